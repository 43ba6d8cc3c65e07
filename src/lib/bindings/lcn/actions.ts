/** What a module can be told that is no state. The first four have the names of openHAB's actions. */
import { invalidInput } from '../../core/errors';
import type { DeviceAction } from '../../home/model';
import { keys, only, outputs, panel, relays, scenes, TABLES, type Command, type KeyAction } from './commands';
import { LONGEST_RAMP_SECONDS, rampOf } from './units';

type Input = NonNullable<DeviceAction['inputs']>[number];

interface Action {
  label: string;
  inputs: Input[];
  commands(number: (id: string) => number, text: string): Command[];
}

const whole = (id: string, label: string, min: number, max: number, unit?: string): Input => ({
  id,
  label,
  type: 'number',
  min,
  max,
  step: 1,
  unit,
});
const choice = (id: string, label: string, names: string[]): Input => ({
  id,
  label,
  type: 'enum',
  options: names.map((name, value) => ({ value, label: name })),
});

const KEY_ACTIONS: KeyAction[] = ['hit', 'make', 'break'];
const TABLE = choice('table', 'Table', [...TABLES]);
const KEY = whole('key', 'Key', 1, 8);
const OUTPUT = whole('output', 'Output', 1, 4);
const ROW_BYTES = 60;
const PART_BYTES = 12;

function textParts(row: number, text: string): Command[] {
  const bytes = new TextEncoder().encode(text);
  // A line end would end the command, and the rest would be taken for another.
  if (bytes.length > ROW_BYTES || /\p{Cc}/u.test(text))
    throw invalidInput(`A row holds one line of up to ${ROW_BYTES} bytes.`);
  return [0, 1, 2, 3, 4].map((part) =>
    panel.text(row, part + 1, bytes.subarray(part * PART_BYTES, (part + 1) * PART_BYTES)),
  );
}

const ACTIONS: Record<string, Action> = {
  hitKey: {
    label: 'Hit a key',
    inputs: [TABLE, KEY, choice('action', 'How', ['Hit', 'Make', 'Break'])],
    commands: (number) => [
      keys.send(
        [...TABLES].map((_, table) => (table === number('table') && KEY_ACTIONS[number('action')]) || 'none'),
        only(number('key'), '1', '0'),
      ),
    ],
  },
  sendDynamicText: {
    label: 'Show text',
    inputs: [whole('row', 'Row', 1, 4), { id: 'text', label: 'Text', type: 'text', optional: true }],
    commands: (number, text) => textParts(number('row'), text),
  },
  flickerOutput: {
    label: 'Flicker an output',
    inputs: [
      OUTPUT,
      choice('depth', 'Depth', ['Slight', 'Medium', 'Strong']),
      choice('ramp', 'Speed', ['Slow', 'Medium', 'Fast']),
      whole('count', 'Times', 1, 15),
    ],
    commands: (number) => [outputs.flicker(number('output'), number('depth'), number('ramp'), number('count'))],
  },
  startRelayTimer: {
    label: 'Run a relay timer',
    inputs: [whole('relay', 'Relay', 1, 8), whole('ms', 'For', 30, 240_000, 'ms')],
    commands: (number) => [relays.timer(number('ms'), only(number('relay'), '1', '0'))],
  },
  dim: {
    label: 'Dim with a ramp',
    inputs: [
      OUTPUT,
      whole('percent', 'Level', 0, 100, '%'),
      { ...whole('ramp', 'Ramp', 0, LONGEST_RAMP_SECONDS, 's'), step: undefined },
    ],
    commands: (number) => [outputs.dim(number('output'), number('percent'), rampOf(number('ramp')))],
  },
  recallScene: {
    label: 'Recall a light scene',
    inputs: [whole('register', 'Register', 0, 9), whole('scene', 'Scene', 0, 9)],
    commands: (number) => [scenes.register(number('register')), scenes.outputs(false, number('scene'))],
  },
  beep: {
    label: 'Beep',
    inputs: [whole('count', 'Times', 1, 15)],
    commands: (number) => [panel.beep(false, number('count'))],
  },
};

export const DEVICE_ACTIONS: DeviceAction[] = Object.entries(ACTIONS).map(([id, { label, inputs }]) => ({
  id,
  label,
  inputs,
}));

/** The home has checked each input's range. `taken` are the channels that a shutter is wired to. */
export function commandsFor(id: string, input: Record<string, unknown>, taken: string[]): Command[] {
  const action = ACTIONS[id];
  if (!action) throw invalidInput(`There is no action ${JSON.stringify(id)}.`);
  for (const { id: name, label, step } of action.inputs)
    if (step === 1 && !Number.isInteger(input[name])) throw invalidInput(`${label} must be a whole number.`);
  if (taken.includes(`output#${input.output}`) || taken.includes(`relay#${input.relay}`))
    throw invalidInput('A shutter is wired to that one. Move the shutter instead.');
  return action.commands((name) => Number(input[name]), String(input.text ?? ''));
}
