import { centralScene } from '../../../src/lib/zwave/command-classes/central-scene';
import { sceneActivation } from '../../../src/lib/zwave/command-classes/scene-activation';
import { sceneActuatorConfiguration } from '../../../src/lib/zwave/command-classes/scene-actuator-configuration';
import { sceneControllerConfiguration } from '../../../src/lib/zwave/command-classes/scene-controller-configuration';
import { agree, duration, OUT_OF_RANGE, reportedDuration } from './agreement';

const [central, actuator, controller] = [
  centralScene.commands,
  sceneActuatorConfiguration.commands,
  sceneControllerConfiguration.commands,
] as const;

const fade = (fields) => ({ dimmingDuration: duration(fields.duration) });
const reportedFade = (fields) => ({ dimmingDuration: reportedDuration(fields.duration) });

export const buttons = [
  agree(central.Notification, 'sequenceNumber keyAttribute sceneNumber', {
    also: ({ keyAttribute, slowRefresh }) => ({ slowRefresh: keyAttribute === 2 ? slowRefresh : undefined }),
  }),
  agree(central.SupportedReport, 'sceneCount slowRefresh:supportsSlowRefresh', {
    also: ({ keyAttributes, sceneCount, identical }) => ({
      supportedKeyAttributes:
        keyAttributes?.length && sceneCount
          ? Array.from({ length: sceneCount }, (_, at) => [at + 1, keyAttributes[identical ? 0 : at]])
          : undefined,
    }),
    except: {
      'We read the scene count alone, which is all that version 1 has; the peer refuses it.': ({ keyAttributes }) =>
        !keyAttributes,
    },
  }),
  agree(central.ConfigurationSet, 'slowRefresh'),
  agree(central.ConfigurationReport, 'slowRefresh'),

  agree(sceneActivation.commands.Set, 'sceneId', {
    also: (fields) => ({ dimmingDuration: duration(fields.duration) }),
  }),

  agree(actuator.Set, 'sceneId', {
    also: (fields) => ({ ...fade(fields), level: fields.override ? fields.level : undefined }),
    except: { [OUT_OF_RANGE]: ({ sceneId }) => !sceneId },
  }),
  agree(actuator.Get, 'sceneId'),
  agree(actuator.Report, 'sceneId', {
    also: (fields) => (fields.sceneId ? { ...reportedFade(fields), level: fields.level } : {}),
  }),

  agree(controller.Set, 'groupId sceneId', { also: fade }),
  agree(controller.Get, 'groupId'),
  agree(controller.Report, 'groupId sceneId', { also: reportedFade }),
];
