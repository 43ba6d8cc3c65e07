import { centralScene } from '../../../command-classes/central-scene';
import type { FieldsOf } from '../../../command-classes/framework/command';
import { sceneActivation } from '../../../command-classes/scene-activation';
import { sceneActuatorConfiguration } from '../../../command-classes/scene-actuator-configuration';
import { sceneControllerConfiguration } from '../../../command-classes/scene-controller-configuration';
import { on, type Behaviour } from '../behaviour';
import type { DeviceEndpoint } from '../endpoint';
import { kept, setting } from './kept';

const central = centralScene.commands;
const actuator = sceneActuatorConfiguration.commands;
const controller = sceneControllerConfiguration.commands;

export function nextSequenceNumber({ state, device }: DeviceEndpoint): number {
  if (device.faults.stuckSequenceNumber) return 0;
  return (state.sequenceNumber = (Number(state.sequenceNumber ?? -1) + 1) % 256);
}

/** Key attribute 0 is one press, 1 released, 2 held, and 3 to 6 are two to five presses. */
export function pressButton(endpoint: DeviceEndpoint, sceneNumber: number, keyAttribute = 0): Promise<void> {
  const slowRefresh =
    endpoint.version(centralScene.id) >= 3 && kept(endpoint, 'refresh', { slowRefresh: true }).slowRefresh;
  return endpoint.report(
    central.Notification({ sequenceNumber: nextSequenceNumber(endpoint), slowRefresh, keyAttribute, sceneNumber }),
  );
}

export const centralSceneBehaviour: Behaviour = {
  classId: centralScene.id,
  handlers: [
    on(central.SupportedGet, (_, endpoint) => {
      const keys = { maskBytes: 1, identical: true, keyAttributes: [[0, 1, 2, 3, 4, 5, 6]] };
      return central.SupportedReport({
        sceneCount: kept(endpoint, 'buttons', 2),
        ...endpoint.since(centralScene.id, 2, { slowRefresh: endpoint.version(centralScene.id) >= 3, ...keys }),
      });
    }),
    ...setting('refresh', [central.ConfigurationSet, central.ConfigurationGet, central.ConfigurationReport], () => ({
      slowRefresh: true,
    })),
  ],
};

const scenesOf = (endpoint: DeviceEndpoint): Record<number, FieldsOf<typeof actuator.Report>> =>
  kept(endpoint, 'scenes', {});

export const sceneActivationBehaviour: Behaviour = {
  classId: sceneActivation.id,
  handlers: [
    on(sceneActivation.commands.Set, ({ sceneId }, endpoint) => {
      const scene = scenesOf(endpoint)[sceneId];
      if (scene) endpoint.state.level = Math.min(scene.level, 99);
    }),
  ],
};

export const sceneActuatorBehaviour: Behaviour = {
  classId: sceneActuatorConfiguration.id,
  handlers: [
    on(actuator.Get, ({ sceneId }, endpoint) =>
      actuator.Report(scenesOf(endpoint)[sceneId] ?? { sceneId: 0, level: 0, duration: 0 }),
    ),
    on(actuator.Set, ({ sceneId, duration, override, level }, endpoint) => {
      scenesOf(endpoint)[sceneId] = {
        sceneId,
        level: override ? level : (endpoint.state.level ?? 0),
        duration: duration === 'default' ? 1 : duration,
      };
    }),
  ],
};

const groupScenesOf = (endpoint: DeviceEndpoint): Record<number, FieldsOf<typeof controller.Report>> =>
  kept(endpoint, 'groupScenes', {});

export const sceneControllerBehaviour: Behaviour = {
  classId: sceneControllerConfiguration.id,
  handlers: [
    on(controller.Get, ({ groupId }, endpoint) =>
      controller.Report(groupScenesOf(endpoint)[groupId] ?? { groupId, sceneId: 0, duration: 0 }),
    ),
    on(controller.Set, (fields, endpoint) => void (groupScenesOf(endpoint)[fields.groupId] = fields)),
  ],
};
