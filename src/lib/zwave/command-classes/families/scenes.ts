/** Buttons, scenes and a device's own lamps. */
import { centralScene } from '../central-scene';
import { indicator } from '../indicator';
import { protection } from '../protection';
import { sceneActivation } from '../scene-activation';
import { sceneActuatorConfiguration } from '../scene-actuator-configuration';
import { sceneControllerConfiguration } from '../scene-controller-configuration';
import { switchAll } from '../switch-all';

export const scenes = [
  centralScene,
  sceneActivation,
  sceneActuatorConfiguration,
  sceneControllerConfiguration,
  indicator,
  protection,
  switchAll,
] as const;
