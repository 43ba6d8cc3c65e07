import { association } from './association';
import { associationGroupInfo } from './association-group-info';
import { configuration } from './configuration';
import { multiChannelAssociation } from './multi-channel-association';
import { binarySwitch } from './binary-switch';
import type { CommandClass } from './class';
import { manufacturerSpecific } from './manufacturer-specific';
import { version } from './version';
import { multiChannel } from './multi-channel';
import { wakeUp } from './wake-up';
import { noOperation } from './no-operation';
import { supervision } from './supervision';
import { security } from './security';
import { security2 } from './security-2';
import { transportService } from './transport-service';
import { crc16 } from './crc16';
import { multiCommand } from './multi-command';
import { multilevelSwitch } from './multilevel-switch';
import { doorLock } from './door-lock';
import { thermostatMode } from './thermostat-mode';
import { thermostatSetpoint } from './thermostat-setpoint';
import { binarySensor } from './binary-sensor';
import { multilevelSensor } from './multilevel-sensor';
import { meter } from './meter';
import { basic } from './basic';
import { battery } from './battery';
import { notification } from './notification';
import { zwavePlusInfo } from './zwave-plus-info';

/** Every class that the driver knows, in the order in which an endpoint is interviewed. */
export const COMMAND_CLASSES: readonly CommandClass[] = [
  manufacturerSpecific,
  version,
  multiChannel,
  wakeUp,
  noOperation,
  supervision,
  security,
  security2,
  transportService,
  crc16,
  multiCommand,
  binarySwitch,
  multilevelSwitch,
  doorLock,
  thermostatMode,
  thermostatSetpoint,
  binarySensor,
  multilevelSensor,
  meter,
  basic,
  battery,
  notification,
  zwavePlusInfo,
  multiChannelAssociation,
  association,
  associationGroupInfo,
  configuration,
];
