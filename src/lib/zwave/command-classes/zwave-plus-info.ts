import { enumeration, id, u8 } from '../codec/fields';
import { defineClass } from './framework/class';
import { commandsOf } from './framework/command';
import { ClassId } from './framework/ids';

export const ROLE_TYPES = [
  'Central static controller',
  'Sub static controller',
  'Portable controller',
  'Reporting portable controller',
  'Portable end node',
  'Always-on end node',
  'Reporting sleeping end node',
  'Listening sleeping end node',
  'Network-aware end node',
  'Wake-on-event end node',
];

const CONTROLLER_ICON = 0x0100;

const command = commandsOf(0x5e);
const Report = command(0x02, 'Report', {
  version: u8,
  roleType: enumeration(ROLE_TYPES),
  nodeType: enumeration({ 0: 'node', 2: 'IP gateway' }),
  installerIcon: id(16),
  userIcon: id(16),
});
const Get = command(0x01, 'Get', {}, { answer: Report });

export const zwavePlusInfo = defineClass<{ installerIcon: number; userIcon: number }>()({
  id: 0x5e,
  name: 'Z-Wave Plus Info',
  version: 2,
  commands: { Get, Report },

  interview: [
    {
      stage: 'complete',
      scope: 'model',
      describes: true,
      // Only an endpoint's icon can differ from the root's, and it is worth a question only where it tells a fan from a light.
      run: async ({ ask, endpoint }) =>
        (endpoint.index === 0 || ClassId.MultilevelSwitch in endpoint.classes) && ask(Get()),
    },
  ],

  changes(message, { endpoint }) {
    if (!Report.is(message)) return [];
    const { installerIcon, userIcon, ...zwavePlus } = message.fields;
    const icons = { kind: 'facts', facts: { installerIcon, userIcon } } as const;
    if (endpoint.index !== 0) return [icons];
    return [
      { kind: 'device', facts: { zwavePlus } },
      icons,
      // Only version 2 of the class has the icons.
      { kind: 'version', classId: 0x5e, version: 2 },
    ];
  },

  reply(message, _, { stick }) {
    if (!Get.is(message)) return undefined;
    const isCentral = stick.suc || (stick.primary && !stick.sisPresent);
    const icons = { installerIcon: CONTROLLER_ICON, userIcon: CONTROLLER_ICON };
    return Report({ version: 2, roleType: isCentral ? 0 : 1, nodeType: 0, ...icons });
  },
});
