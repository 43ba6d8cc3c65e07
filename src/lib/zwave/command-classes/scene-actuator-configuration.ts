import { flag, reserved, u8 } from '../codec/fields';
import { reportDuration, setDuration } from '../codec/quantities';
import { defineClass } from './framework/class';
import { commandsOf } from './framework/command';
import { fadeIn, sceneIn } from './scene-activation';
import { answered, refused } from './framework/values';
import { wholeNumber } from '../../core/input';

const command = commandsOf(0x2c);
const Set = command(0x01, 'Set', {
  sceneId: u8,
  duration: setDuration,
  override: flag,
  _reserved: reserved(7),
  level: u8,
});
const Report = command(0x03, 'Report', { sceneId: u8, level: u8, duration: reportDuration });
const Get = command(
  0x02,
  'Get',
  { sceneId: u8 },
  // Scene 0 asks for the active scene, and answers for one that is not set.
  { answer: Report, matches: (get, { sceneId }) => !get.sceneId || !sceneId || get.sceneId === sceneId },
);

/** A device has 255 scenes, so each is read only on request. */
export const sceneActuatorConfiguration = defineClass()({
  id: 0x2c,
  name: 'Scene Actuator Configuration',
  version: 1,
  commands: { Set, Get, Report },

  readings: (message) => (Report.is(message) || Set.is(message) ? [{ value: message.fields.level }] : undefined),

  actions: {
    readScene: {
      label: 'Read a scene',
      immediate: true,
      async run({ ask }, input) {
        const { sceneId, level, duration } = answered(await ask(Get({ sceneId: sceneIn(input) })));
        return sceneId ? { level, duration } : null;
      },
    },
    setScene: {
      label: 'Store a scene',
      async run({ ask, write }, input) {
        const sceneId = sceneIn(input);
        const override = input.level !== undefined;
        const level = override && input.level !== 0xff ? wholeNumber(input.level, 'The level', 0, 99) : 0xff;
        const note = { what: `Scene ${sceneId}`, after: override ? `Level ${level}` : 'The present level' };
        await write(Set({ sceneId, duration: fadeIn(input), override, level }), note, async () => {
          const stored = await ask(Get({ sceneId }));
          // A switch keeps any level as on.
          const same = !override || stored?.level === level || (level > 0 && stored?.level === 0xff);
          if (stored && !(stored.sceneId && same)) throw refused('it did not store the scene');
          return stored;
        });
      },
    },
  },
});
