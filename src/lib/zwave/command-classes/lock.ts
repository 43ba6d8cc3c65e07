import { checked, mapped, u8 } from '../codec/fields';
import { defineClass, type ClassView } from './framework/class';
import { commandsOf } from './framework/command';
import { ClassId } from './framework/ids';
import type { ValueMeta } from './framework/model';
import { boltChanges } from './shared/implied';
import { announce, optionsOf, setTo } from './framework/values';

/** The value has Door Lock's numbers, so that one control and one script serve both. */
const LOCKED = 0xff;
const BOLT_MS = 10_000;

/** The spec has 0 and 1. 255 is what every other class says for "on". */
const lockState = checked(u8, (raw) => raw > 1 && raw !== LOCKED && `${raw} is a reserved lock state`);
const state = { locked: mapped(lockState, Boolean, Number) };

const command = commandsOf(0x76);
const Set = command(0x01, 'Set', state);
const Report = command(0x03, 'Report', state);
const Get = command(0x02, 'Get', {}, { answer: Report });

const options = optionsOf({ 0: 'Unlocked', [LOCKED]: 'Locked' });
const meta: ValueMeta = { label: 'Lock', type: 'enum', category: 'control', writable: true, options };

/** Door Lock succeeded this class, and a lock that has both has one bolt. */
const isSuperseded = ({ endpoint }: ClassView): boolean => ClassId.DoorLock in endpoint.classes;

export const lock = defineClass()({
  id: 0x76,
  name: 'Lock',
  version: 1,
  commands: { Set, Get, Report },

  interview: [
    {
      stage: 'usable',
      scope: 'state',
      async run(asker) {
        if (isSuperseded(asker)) return;
        asker.apply(announce('mode', meta));
        await asker.ask(Get());
      },
    },
  ],

  changes(message, view) {
    if (!Report.is(message)) return [];
    return [isSuperseded(view) ? { kind: 'refresh' } : setTo('mode', message.fields.locked ? LOCKED : 0, meta)];
  },

  follows: (message, view) =>
    isSuperseded(view) ? [] : boltChanges(message, (locked) => [setTo('mode', locked ? LOCKED : 0, meta)]),

  readings: (message) => (Report.is(message) || Set.is(message) ? [{ value: message.fields.locked }] : undefined),

  set: (_, mode) => ({
    send: [Set({ locked: mode === LOCKED })],
    readBack: [Get()],
    settleMs: BOLT_MS,
    alwaysReadBack: true,
  }),
});
