import { enumeration, flag, reserved, tail, u8 } from '../codec/fields';
import { reportDuration, setDuration } from '../codec/quantities';
import { WaveportError } from '../../core/errors';
import { defineClass, type Performer, type ClassView } from './framework/class';
import { commandsOf, type FieldsOf } from './framework/command';
import { readAfterCutOut } from './shared/implied';
import {
  DIRECTIONS,
  durationOf,
  FADE_MS,
  FULL,
  LAST_LEVEL,
  level,
  levelOf,
  RAMP_MS,
  TRAVEL_MS,
  underWay,
} from './shared/level';
import { isMotor } from './shared/motor';
import type { Change, ValueMeta } from './framework/model';
import { announce, refused, setTo } from './framework/values';
import { oneOf, trueOrFalse, wholeNumber } from '../../core/input';

const NO_CHANGE = 3;
const FIRST_PAUSE_MS = 500;
const STEPS = ['increment', 'decrement'] as const;

const switchType = enumeration(
  {
    0: 'none',
    1: 'off/on',
    2: 'down/up',
    3: 'close/open',
    4: 'counter-clockwise/clockwise',
    5: 'left/right',
    6: 'reverse/forward',
    7: 'pull/push',
  },
  5,
);

const command = commandsOf(0x26);
const Set = command(0x01, 'Set', { targetValue: level, duration: tail(setDuration) });
const Report = command(0x03, 'Report', {
  currentValue: level,
  targetValue: tail(u8, 2),
  duration: tail(reportDuration),
});
const Get = command(0x02, 'Get', {}, { answer: Report });
const StartLevelChange = command(
  0x04,
  'Start Level Change',
  {
    direction: enumeration({ ...DIRECTIONS, [NO_CHANGE]: 'none' }, 2),
    ignoreStartLevel: flag,
    /** Reserved, and so 0, before version 3. */
    secondary: enumeration({ ...STEPS, [NO_CHANGE]: 'none' }, 2),
    _reserved: reserved(3),
    startLevel: tail(u8),
    duration: tail(setDuration),
    stepSize: tail(u8),
  },
  { addsUp: ({ stepSize }) => Boolean(stepSize) },
);
const StopLevelChange = command(0x05, 'Stop Level Change', {});
const SupportedReport = command(0x07, 'Supported Report', {
  _reserved: reserved(3),
  primaryType: switchType,
  _reserved2: tail(reserved(3)),
  secondaryType: tail(switchType),
});
const SupportedGet = command(0x06, 'Supported Get', {}, { answer: SupportedReport });

export interface MultilevelSwitchFacts {
  primaryType: number;
  secondaryType: number;
  /** The user's wish that pages show 0 as fully open or on. The value itself stays the device's. */
  inverted: boolean;
  /** Whether "on" returns to the last level, as it does unless the user has asked for full. */
  restoreLastLevel: boolean;
}

function metaOf({ endpoint }: ClassView): ValueMeta {
  const label = isMotor(endpoint) ? 'Position' : 'Level';
  return { label, type: 'number', category: 'control', writable: true, min: 0, max: FULL, step: 1 };
}

function levelChanges(report: FieldsOf<typeof Report>, view: ClassView): Change<never>[] {
  const resting: Change<never>[] = report.targetValue === report.currentValue ? [{ kind: 'resting' }] : [];
  return [setTo('level', levelOf(report.currentValue), metaOf(view)), ...underWay(report), ...resting];
}

/** A dimmer answers 0 until its ramp has begun. Gives false where it doesn't answer. */
async function untilLit({ ask, apply, next }: Performer, rampMs: number): Promise<boolean> {
  for (let waitedMs = 0, pauseMs = FIRST_PAUSE_MS; ; waitedMs += pauseMs, pauseMs *= 2) {
    const report = await ask(Get());
    if (report?.currentValue) {
      // Before version 4 it doesn't say whether this is where it will stay.
      if (report.targetValue === undefined && report.currentValue < FULL) apply({ kind: 'moving', forMs: FADE_MS });
      return true;
    }
    // A slow fade is on its way, though still dark.
    if (report?.targetValue && waitedMs >= FIRST_PAUSE_MS) return true;
    if (waitedMs >= rampMs) {
      if (report) throw refused('it is still off');
      return false;
    }
    await next(Report.is, pauseMs);
  }
}

export const multilevelSwitch = defineClass<MultilevelSwitchFacts>()({
  id: 0x26,
  name: 'Multilevel Switch',
  version: 4,
  commands: { Set, Get, Report, StartLevelChange, StopLevelChange, SupportedGet, SupportedReport },

  userFacts: ['inverted', 'restoreLastLevel'],

  interview: [
    {
      stage: 'usable',
      scope: 'state',
      run(asker) {
        asker.apply(announce('level', metaOf(asker)));
        return asker.ask(Get());
      },
    },
    { stage: 'complete', scope: 'model', since: 3, run: ({ ask }) => ask(SupportedGet()) },
  ],

  changes(message, view) {
    if (Report.is(message)) return levelChanges(message.fields, view);
    if (SupportedReport.is(message)) return [{ kind: 'facts', facts: message.fields }];
    if (Set.is(message)) {
      const { targetValue } = message.fields;
      if (view.quirks.setIsReport?.includes(0x26)) return [setTo('level', levelOf(targetValue), metaOf(view))];
      return [
        { kind: 'event', event: { key: 'set', text: `Sent level ${targetValue}`, data: { level: targetValue } } },
      ];
    }
    if (StartLevelChange.is(message)) {
      const direction = DIRECTIONS[message.fields.direction];
      const text = direction ? `Started dimming ${direction}` : 'Started a step';
      return [{ kind: 'event', event: { key: 'start', text, data: { direction } } }];
    }
    return StopLevelChange.is(message) ? [{ kind: 'event', event: { key: 'stop', text: 'Stopped dimming' } }] : [];
  },

  follows: readAfterCutOut,

  readings(message) {
    if (Report.is(message)) return [{ value: levelOf(message.fields.currentValue) }];
    if (Set.is(message)) return [{ value: message.fields.targetValue }];
  },

  set: (_key, target, { version, endpoint }, { duration }) => ({
    send: [
      Set({
        targetValue: wholeNumber(target, 'The level', 0, FULL),
        duration: version >= 2 ? (duration ?? 'default') : undefined,
      }),
    ],
    readBack: [Get()],
    settleMs: (duration ?? 0) * 1000 + (isMotor(endpoint) ? TRAVEL_MS : RAMP_MS),
    movesForMs: isMotor(endpoint) ? RAMP_MS : undefined,
  }),

  actions: {
    turnOn: {
      label: 'Turn on',
      overrules: () => 'level',
      async run(actor, input) {
        const { write, version, facts } = actor;
        const restore = facts.restoreLastLevel ?? true;
        const duration = version >= 2 ? durationOf(input.duration) : undefined;
        const after = restore ? 'the last level' : String(FULL);
        const rampMs = RAMP_MS + (typeof duration === 'number' ? (duration * 1000) / FULL : 0);
        const on = Set({ targetValue: restore ? LAST_LEVEL : FULL, duration });
        await write(on, { what: 'Turn on', after }, () => untilLit(actor, rampMs));
      },
    },
    startChange: {
      label: 'Start moving',
      overrules: () => 'level',
      async run({ write, apply, version }, input) {
        const direction = oneOf(input.direction, 'The direction', DIRECTIONS);
        const start = StartLevelChange({
          direction: DIRECTIONS.indexOf(direction),
          ignoreStartLevel: true,
          secondary: version >= 3 ? NO_CHANGE : 0,
          startLevel: 0,
          duration: version >= 2 ? durationOf(input.duration) : undefined,
          stepSize: version >= 3 ? 0 : undefined,
        });
        await write(start, { what: `Start moving ${direction}` });
        apply({ kind: 'moving', forMs: FADE_MS });
      },
    },
    stopChange: {
      label: 'Stop',
      overrules: () => 'level',
      async run({ write, ask }) {
        await write(StopLevelChange(), { what: 'Stop moving' });
        await ask(Get());
      },
    },
    step: {
      label: 'Step the second function',
      async run({ write, facts }, input) {
        if (!facts.secondaryType) throw new WaveportError('unsupported', 'This switch has no second function.');
        const step = oneOf(input.direction, 'The direction', STEPS);
        const start = StartLevelChange({
          direction: NO_CHANGE,
          ignoreStartLevel: true,
          secondary: STEPS.indexOf(step),
          startLevel: 0,
          duration: 'default',
          stepSize: wholeNumber(input.size, 'The step size', 1, FULL),
        });
        await write(start, { what: `Step the second function (${step})` });
      },
    },
    prefer: {
      label: 'Change how it is shown and turned on',
      local: true,
      async run(
        { apply, facts },
        { inverted = facts.inverted ?? false, restoreLastLevel = facts.restoreLastLevel ?? true },
      ) {
        apply({
          kind: 'facts',
          facts: {
            inverted: trueOrFalse(inverted, 'Inverted'),
            restoreLastLevel: trueOrFalse(restoreLastLevel, 'Restore last level'),
          },
        });
      },
    },
  },
});
