import type { StickHandler } from '../handler';
import { control } from './control';
import { identity } from './identity';
import { maintenance } from './maintenance';
import { membership } from './membership';
import { routing } from './routing';
import { setup } from './setup';
import { transport } from './transport';

/** Every function that a simulated stick can have. A stick lists those that are offered to it. */
export const STICK_HANDLERS: readonly StickHandler[] = [
  // One module a line.
  ...identity,
  ...control,
  ...setup,
  ...transport,
  ...routing,
  ...membership,
  ...maintenance,
];
