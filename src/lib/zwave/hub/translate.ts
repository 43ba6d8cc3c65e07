/** The classes whose values are taken from a hub. */
import { userCode } from '../command-classes/user-code';
import { ACCESS, USER_CODE_PROPERTIES } from './classes/access';
import { ACTUATORS } from './classes/actuators';
import { CLIMATE } from './classes/climate';
import { MANAGEMENT } from './classes/management';
import { NOTIFICATIONS } from './classes/notifications';
import { SENSORS } from './classes/sensors';
import type { Translator } from './classes/translator';
import type { HubValueId } from './model';

export const TRANSLATORS: Readonly<Record<number, Translator | undefined>> = {
  ...ACTUATORS,
  ...SENSORS,
  ...NOTIFICATIONS,
  ...CLIMATE,
  ...ACCESS,
  ...MANAGEMENT,
};

export function isTranslated({ commandClass, property }: HubValueId): boolean {
  return commandClass === userCode.id ? USER_CODE_PROPERTIES.includes(property) : commandClass in TRANSLATORS;
}
