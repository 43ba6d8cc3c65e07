import { checked, tail, u8 } from '../codec/fields';
import { setDuration, type Duration } from '../codec/quantities';
import { defineClass, event } from './framework/class';
import { commandsOf } from './framework/command';
import type { ValueMeta } from './framework/model';
import { announce, setTo } from './framework/values';
import { wholeNumber } from '../../core/input';

export const LONGEST_FADE = 126 * 60;

export const sceneIn = (input: Record<string, unknown>): number => wholeNumber(input.scene, 'The scene', 1, 255);

export function fadeIn({ duration }: Record<string, unknown>): Duration {
  return duration === undefined ? 'default' : wholeNumber(duration, 'The duration in seconds', 0, LONGEST_FADE);
}

const Set = commandsOf(0x2b)(0x01, 'Set', {
  sceneId: checked(u8, (id) => id === 0 && 'there is no scene 0'),
  duration: tail(setDuration),
});

const LAST_SCENE: ValueMeta = { label: 'Last scene', type: 'enum', category: 'reading', options: [] };

export const sceneActivation = defineClass()({
  id: 0x2b,
  name: 'Scene Activation',
  version: 1,
  commands: { Set },

  whereSent: [{ kind: 'facts', facts: {} }, announce('scene', LAST_SCENE)],

  changes(message, { definition }) {
    if (!Set.is(message)) return [];
    const { sceneId: scene, duration } = message.fields;
    const text = `${definition?.scenes?.[scene]?.label ?? `Scene ${scene}`} activated`;
    return [
      setTo('scene', scene, { ...LAST_SCENE, options: [{ value: scene, label: `Scene ${scene}` }] }),
      event({ key: 'scene', text, data: typeof duration === 'number' ? { scene, duration } : { scene } }),
    ];
  },

  readings: (message) => (Set.is(message) ? [{ value: message.fields.sceneId }] : undefined),

  actions: {
    activate: {
      label: 'Activate a scene',
      async run({ write, apply }, input) {
        const sceneId = sceneIn(input);
        await write(Set({ sceneId, duration: fadeIn(input) }), { what: 'Activate a scene', after: `Scene ${sceneId}` });
        apply({ kind: 'refresh' });
      },
    },
  },
});
