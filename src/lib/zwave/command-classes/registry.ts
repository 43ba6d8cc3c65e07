import { association } from './association';
import { associationGroupInfo } from './association-group-info';
import { configuration } from './configuration';
import { multiChannelAssociation } from './multi-channel-association';
import { firmwareUpdate } from './firmware-update';
import { binarySwitch } from './binary-switch';
import type { CommandClass } from './framework/class';
import { manufacturerSpecific } from './manufacturer-specific';
import { version } from './version';
import { multiChannel } from './multi-channel';
import { wakeUp } from './wake-up';
import { noOperation } from './no-operation';
import { powerlevel } from './powerlevel';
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
import { colorSwitch } from './color-switch';
import { windowCovering } from './window-covering';
import { basicWindowCovering } from './basic-window-covering';
import { manufacturerProprietary } from './manufacturer-proprietary';
import { barrierOperator } from './barrier-operator';
import { thermostatOperatingState } from './thermostat-operating-state';
import { thermostatFanMode } from './thermostat-fan-mode';
import { thermostatFanState } from './thermostat-fan-state';
import { thermostatSetback } from './thermostat-setback';
import { humidityControlMode } from './humidity-control-mode';
import { humidityControlSetpoint } from './humidity-control-setpoint';
import { humidityControlOperatingState } from './humidity-control-operating-state';
import { meterPulse } from './meter-pulse';
import { meterTableMonitor } from './meter-table-monitor';
import { energyProduction } from './energy-production';
import { alarmSensor } from './alarm-sensor';
import { switchAll } from './switch-all';
import { climateControlSchedule } from './climate-control-schedule';
import { inclusionController } from './inclusion-controller';
import { deviceResetLocally } from './device-reset-locally';
import { lock } from './lock';
import { userCode } from './user-code';
import { userCredential } from './user-credential';
import { entryControl } from './entry-control';
import { doorLockLogging } from './door-lock-logging';
import { soundSwitch } from './sound-switch';
import { irrigation } from './irrigation';
import { centralScene } from './central-scene';
import { sceneActivation } from './scene-activation';
import { sceneActuatorConfiguration } from './scene-actuator-configuration';
import { indicator } from './indicator';
import { protection } from './protection';
import { timeClass } from './time';
import { scheduleEntryLock } from './schedule-entry-lock';
import { timeParameters } from './time-parameters';
import { clock } from './clock';
import { nodeNaming } from './node-naming';
import { language } from './language';
import { applicationStatus } from './application-status';
import { hail } from './hail';
import { sceneControllerConfiguration } from './scene-controller-configuration';

const DECLARED = [
  manufacturerSpecific,
  version,
  multiChannel,
  wakeUp,
  noOperation,
  supervision,
  inclusionController,
  deviceResetLocally,
  security,
  security2,
  transportService,
  crc16,
  multiCommand,
  binarySwitch,
  multilevelSwitch,
  colorSwitch,
  windowCovering,
  basicWindowCovering,
  manufacturerProprietary,
  barrierOperator,
  doorLock,
  lock,
  soundSwitch,
  irrigation,
  thermostatMode,
  thermostatSetpoint,
  thermostatOperatingState,
  thermostatFanMode,
  thermostatFanState,
  thermostatSetback,
  humidityControlMode,
  humidityControlSetpoint,
  humidityControlOperatingState,
  binarySensor,
  multilevelSensor,
  meter,
  meterPulse,
  meterTableMonitor,
  energyProduction,
  alarmSensor,
  basic,
  battery,
  firmwareUpdate,
  notification,
  zwavePlusInfo,
  switchAll,
  climateControlSchedule,
  userCode,
  userCredential,
  entryControl,
  doorLockLogging,
  centralScene,
  sceneActivation,
  sceneActuatorConfiguration,
  indicator,
  protection,
  // Whether Time Parameters are in UTC follows from the two classes before them.
  timeClass,
  scheduleEntryLock,
  timeParameters,
  clock,
  nodeNaming,
  language,
  applicationStatus,
  hail,
  multiChannelAssociation,
  association,
  associationGroupInfo,
  sceneControllerConfiguration,
  configuration,
  powerlevel,
] as const;

/** Every class that the driver knows, in the order in which an endpoint is interviewed. */
export const COMMAND_CLASSES: readonly CommandClass[] = DECLARED;

type Declared = (typeof DECLARED)[number];

export type KnownClassId = Declared['id'];

/** The names of a class's actions. Of several ids, those that all of the classes have. */
export type ActionName<Id extends KnownClassId> = keyof NonNullable<Extract<Declared, { id: Id }>['actions']> & string;
