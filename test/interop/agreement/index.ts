import { actuators } from './actuators';
import type { Agreement } from './agreement';
import { climate } from './climate';
import { firmware } from './firmware';
import { management } from './management';
import { security } from './security';
import { sensors } from './sensors';

export const AGREEMENTS: Agreement[] = [...actuators, ...climate, ...sensors, ...management, ...security, ...firmware];
