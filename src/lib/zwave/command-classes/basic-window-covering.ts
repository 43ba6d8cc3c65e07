import { enumeration, reserved } from '../codec/fields';
import { defineClass } from './framework/class';
import { commandsOf } from './framework/command';
import { DIRECTIONS } from './shared/level';
import { oneOf } from '../../core/input';

const MOVES = ['opening', 'closing'];

const command = commandsOf(0x50);
const StartLevelChange = command(0x01, 'Start Level Change', {
  _reserved: reserved(1),
  direction: enumeration(MOVES, 1),
  _reserved2: reserved(6),
});
const StopLevelChange = command(0x02, 'Stop Level Change', {});

/** It has no state to ask for: such a cover can only be started and stopped. */
export const basicWindowCovering = defineClass()({
  id: 0x50,
  name: 'Basic Window Covering',
  version: 1,
  commands: { StartLevelChange, StopLevelChange },

  changes(message) {
    if (!StartLevelChange.is(message)) return [{ kind: 'event', event: { key: 'stop', text: 'Sent stop' } }];
    const { direction } = message.fields;
    const data = { direction: DIRECTIONS[direction] };
    return [{ kind: 'event', event: { key: 'start', text: `Sent start ${MOVES[direction]}`, data } }];
  },

  actions: {
    startChange: {
      label: 'Start moving',
      async run({ write }, input) {
        const direction = DIRECTIONS.indexOf(oneOf(input.direction, 'The direction', DIRECTIONS));
        await write(StartLevelChange({ direction }), { what: `Start ${MOVES[direction]}` });
      },
    },
    stopChange: {
      label: 'Stop',
      async run({ write }) {
        await write(StopLevelChange(), { what: 'Stop moving' });
      },
    },
  },
});
