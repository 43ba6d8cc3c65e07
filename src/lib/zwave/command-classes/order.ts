import { applicationStatus } from './application-status';
import { association } from './association';
import { associationGroupInfo } from './association-group-info';
import { basic } from './basic';
import { battery } from './battery';
import { binarySensor } from './binary-sensor';
import { binarySwitch } from './binary-switch';
import { configuration } from './configuration';
import { crc16 } from './crc16';
import { deviceResetLocally } from './device-reset-locally';
import { doorLock } from './door-lock';
import { ClassId } from './framework/ids';
import { inclusionController } from './inclusion-controller';
import { manufacturerSpecific } from './manufacturer-specific';
import { meter } from './meter';
import { multiChannel } from './multi-channel';
import { multiChannelAssociation } from './multi-channel-association';
import { multiCommand } from './multi-command';
import { multilevelSensor } from './multilevel-sensor';
import { multilevelSwitch } from './multilevel-switch';
import { noOperation } from './no-operation';
import { notification } from './notification';
import { security } from './security';
import { security2 } from './security-2';
import { supervision } from './supervision';
import { thermostatMode } from './thermostat-mode';
import { thermostatSetpoint } from './thermostat-setpoint';
import { transportService } from './transport-service';
import { version } from './version';
import { wakeUp } from './wake-up';
import { zwavePlusInfo } from './zwave-plus-info';

export type Family = 'access' | 'appliances' | 'climate' | 'metering' | 'scenes' | 'upkeep';

/**
 * Every class, in the order in which an endpoint is interviewed. The classes of the protocol itself, and those of plain
 * switches, sensors, locks and thermostats, come with the driver. Each other is given as its id and its file in families/.
 */
export const IN_ORDER = [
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
  [ClassId.ColorSwitch, 'appliances'],
  [ClassId.WindowCovering, 'appliances'],
  [ClassId.BasicWindowCovering, 'appliances'],
  [ClassId.ManufacturerProprietary, 'appliances'],
  [ClassId.BarrierOperator, 'access'],
  doorLock,
  [ClassId.Lock, 'access'],
  [ClassId.SoundSwitch, 'appliances'],
  [ClassId.Irrigation, 'appliances'],
  thermostatMode,
  thermostatSetpoint,
  [ClassId.ThermostatOperatingState, 'climate'],
  [ClassId.ThermostatFanMode, 'climate'],
  [ClassId.ThermostatFanState, 'climate'],
  [ClassId.ThermostatSetback, 'climate'],
  [ClassId.HumidityControlMode, 'climate'],
  [ClassId.HumidityControlSetpoint, 'climate'],
  [ClassId.HumidityControlOperatingState, 'climate'],
  binarySensor,
  multilevelSensor,
  meter,
  [ClassId.MeterPulse, 'metering'],
  [ClassId.MeterTableMonitor, 'metering'],
  [ClassId.EnergyProduction, 'metering'],
  [ClassId.AlarmSensor, 'metering'],
  basic,
  battery,
  [ClassId.FirmwareUpdate, 'upkeep'],
  notification,
  zwavePlusInfo,
  [0x27, 'scenes'], // Switch All
  [ClassId.ClimateControlSchedule, 'climate'],
  // User Credential says whether User Code is to be used.
  [ClassId.UserCredential, 'access'],
  [ClassId.UserCode, 'access'],
  [ClassId.EntryControl, 'access'],
  [ClassId.DoorLockLogging, 'access'],
  [ClassId.CentralScene, 'scenes'],
  [ClassId.SceneActivation, 'scenes'],
  [ClassId.SceneActuatorConfiguration, 'scenes'],
  [ClassId.Indicator, 'scenes'],
  [ClassId.Protection, 'scenes'],
  // Whether Time Parameters are in UTC follows from the two classes before them.
  [ClassId.Time, 'upkeep'],
  [ClassId.ScheduleEntryLock, 'access'],
  [ClassId.TimeParameters, 'upkeep'],
  [ClassId.Clock, 'upkeep'],
  [0x77, 'upkeep'], // Node Naming
  [0x89, 'upkeep'], // Language
  applicationStatus,
  [0x82, 'upkeep'], // Hail
  multiChannelAssociation,
  association,
  associationGroupInfo,
  [ClassId.SceneControllerConfiguration, 'scenes'],
  configuration,
  [0x73, 'upkeep'], // Powerlevel
] as const;
