import type { Behaviour } from '../behaviour';
import { associationBehaviour, associationGroupInfoBehaviour, multiChannelAssociationBehaviour } from './associations';
import { configurationBehaviour } from './configuration';
import { doorLockBehaviour } from './door-lock';
import { firmwareUpdateBehaviour } from './firmware-update';
import {
  manufacturerSpecificBehaviour,
  multiChannelBehaviour,
  versionBehaviour,
  zwavePlusInfoBehaviour,
} from './identity';
import { notificationBehaviour } from './notification';
import { powerlevelBehaviour } from './powerlevel';
import { batteryBehaviour, binarySensorBehaviour, meterBehaviour, multilevelSensorBehaviour } from './sensors';
import { basicBehaviour, binarySwitchBehaviour, multilevelSwitchBehaviour } from './switches';
import { thermostatModeBehaviour, thermostatSetpointBehaviour } from './thermostat';
import { wakeUpBehaviour } from './wake-up';
import {
  climateScheduleBehaviour,
  fanModeBehaviour,
  fanStateBehaviour,
  humidityModeBehaviour,
  humiditySetpointBehaviour,
  humidityStateBehaviour,
  operatingStateBehaviour,
  setbackBehaviour,
} from './climate';
import {
  barrierOperatorBehaviour,
  basicWindowCoveringBehaviour,
  venetianBlindBehaviour,
  windowCoveringBehaviour,
} from './covers';
import { colorSwitchBehaviour, switchAllBehaviour } from './lights';
import {
  alarmSensorBehaviour,
  energyProductionBehaviour,
  meterPulseBehaviour,
  meterTableBehaviour,
} from './utility-meters';
import {
  userCodeBehaviour,
  lockBehaviour,
  doorLockLoggingBehaviour,
  scheduleEntryLockBehaviour,
  entryControlBehaviour,
} from './access';
import {
  indicatorBehaviour,
  soundSwitchBehaviour,
  protectionBehaviour,
  nodeNamingBehaviour,
  languageBehaviour,
} from './appliances';
import {
  centralSceneBehaviour,
  sceneActivationBehaviour,
  sceneActuatorBehaviour,
  sceneControllerBehaviour,
} from './buttons';
import { clockBehaviour, timeBehaviour, timeParametersBehaviour } from './clocks';
import { irrigationBehaviour } from './irrigation';
import { applicationStatusBehaviour, hailBehaviour } from './status';
import { userCredentialBehaviour } from './user-credential';

/** Every class that a simulated device can play. A device plays those that its spec lists. */
export const BEHAVIOURS: readonly Behaviour[] = [
  zwavePlusInfoBehaviour,
  manufacturerSpecificBehaviour,
  versionBehaviour,
  multiChannelBehaviour,
  basicBehaviour,
  binarySwitchBehaviour,
  multilevelSwitchBehaviour,
  multilevelSensorBehaviour,
  binarySensorBehaviour,
  meterBehaviour,
  batteryBehaviour,
  notificationBehaviour,
  thermostatModeBehaviour,
  thermostatSetpointBehaviour,
  climateScheduleBehaviour,
  fanModeBehaviour,
  fanStateBehaviour,
  humidityModeBehaviour,
  humiditySetpointBehaviour,
  humidityStateBehaviour,
  operatingStateBehaviour,
  setbackBehaviour,
  barrierOperatorBehaviour,
  basicWindowCoveringBehaviour,
  venetianBlindBehaviour,
  windowCoveringBehaviour,
  colorSwitchBehaviour,
  switchAllBehaviour,
  alarmSensorBehaviour,
  energyProductionBehaviour,
  meterPulseBehaviour,
  meterTableBehaviour,
  doorLockBehaviour,
  userCodeBehaviour,
  lockBehaviour,
  doorLockLoggingBehaviour,
  scheduleEntryLockBehaviour,
  entryControlBehaviour,
  indicatorBehaviour,
  soundSwitchBehaviour,
  protectionBehaviour,
  nodeNamingBehaviour,
  languageBehaviour,
  centralSceneBehaviour,
  sceneActivationBehaviour,
  sceneActuatorBehaviour,
  sceneControllerBehaviour,
  clockBehaviour,
  timeBehaviour,
  timeParametersBehaviour,
  irrigationBehaviour,
  userCredentialBehaviour,
  configurationBehaviour,
  associationBehaviour,
  multiChannelAssociationBehaviour,
  associationGroupInfoBehaviour,
  wakeUpBehaviour,
  firmwareUpdateBehaviour,
  powerlevelBehaviour,
  applicationStatusBehaviour,
  hailBehaviour,
];

const byClass = new Map(BEHAVIOURS.map((behaviour) => [behaviour.classId, behaviour]));

export function behaviourOf(classId: number): Behaviour | undefined {
  return byClass.get(classId);
}
