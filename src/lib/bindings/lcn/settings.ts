import { invalidInput } from '../../core/errors';
import { oneOf } from '../../core/input';
import type { SystemSettings } from '../../home/binding';
import { tcpAddress } from '../../ports/address';

export const PCK_PORT = 4114;

export interface Settings extends SystemSettings {
  user: string;
  password: string;
  /** How the bus's dimmers were programmed. */
  steps: 50 | 200;
}

function credential(input: unknown, what: string): string {
  if (typeof input === 'string' && /^[^\r\n]+$/.test(input)) return input;
  throw invalidInput(`The gateway needs ${what}, on one line.`);
}

export function checkSettings(given: SystemSettings): Settings {
  return {
    ...given,
    address: tcpAddress(given.address, PCK_PORT),
    user: credential(given.user, 'a user name'),
    password: credential(given.password, 'a password'),
    steps: oneOf(given.steps ?? 50, 'The dimmer steps', [50, 200]),
  };
}
