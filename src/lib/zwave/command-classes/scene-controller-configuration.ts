import { u8 } from '../codec/fields';
import { reportDuration, setDuration } from '../codec/quantities';
import { defineClass } from './framework/class';
import { commandsOf } from './framework/command';
import { groupsCounted } from './shared/groups';
import { ClassId } from './framework/ids';
import { LONGEST_FADE } from './scene-activation';
import { numberSetting, setTo, upTo } from './framework/values';

const command = commandsOf(0x2d);
const Set = command(0x01, 'Set', { groupId: u8, sceneId: u8, duration: setDuration });
const Report = command(0x03, 'Report', { groupId: u8, sceneId: u8, duration: reportDuration });
const Get = command(
  0x02,
  'Get',
  { groupId: u8 },
  { answer: Report, matches: (get, report) => !get.groupId || get.groupId === report.groupId },
);

export const sceneControllerConfiguration = defineClass()({
  id: 0x2d,
  name: 'Scene Controller Configuration',
  version: 1,
  commands: { Set, Get, Report },

  interview: [
    {
      stage: 'complete',
      scope: 'device',
      async run({ ask, endpoint, quirks }) {
        const count = quirks.sceneControllerGroups ?? groupsCounted(endpoint, ClassId.Association).length;
        for (const groupId of upTo(count)) await ask(Get({ groupId }));
      },
    },
  ],

  changes(message) {
    if (!Report.is(message) || !message.fields.groupId) return [];
    const { groupId, sceneId, duration } = message.fields;
    const fade = typeof duration === 'number' ? duration : null;
    return [
      setTo(`scene-${groupId}`, sceneId, numberSetting(`Group ${groupId} sends scene (0 is none)`, 0, 255)),
      setTo(`duration-${groupId}`, fade, numberSetting(`Group ${groupId} fades in`, 0, LONGEST_FADE, 's')),
    ];
  },

  readings: (message) => (Report.is(message) || Set.is(message) ? [{ value: message.fields.sceneId }] : undefined),

  set(key, value, view) {
    const groupId = Number(key.split('-')[1]);
    const [sceneId, seconds] = ['scene', 'duration']
      .map((part) => `${part}-${groupId}`)
      .map((each) => (each === key ? value : view.value(each)));
    const duration = typeof seconds === 'number' ? seconds : 'default';
    // Beyond 127 seconds a duration counts whole minutes.
    const expect = key.startsWith('duration') && Number(value) > 127 ? Math.round(Number(value) / 60) * 60 : value;
    return {
      send: [Set({ groupId, sceneId: Number(sceneId), duration })],
      readBack: [Get({ groupId })],
      expect,
      carriesOthers: true,
    };
  },
});
