import { actuators } from './actuators';
import type { Agreement } from './agreement';
import { access } from './access';
import { appliances } from './appliances';
import { buttons } from './buttons';
import { clocks } from './clocks';
import { credentials } from './credentials';
import { climate } from './climate';
import { firmware } from './firmware';
import { management } from './management';
import { security } from './security';
import { sensors } from './sensors';

export const AGREEMENTS: Agreement[] = [
  ...actuators,
  ...climate,
  ...sensors,
  ...management,
  ...security,
  ...firmware,
  ...buttons,
  ...access,
  ...credentials,
  ...clocks,
  ...appliances,
];
