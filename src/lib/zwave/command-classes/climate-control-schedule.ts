import { bits, enumeration, list, mapped, reserved, u8 } from '../codec/fields';
import { struct } from '../codec/layout';
import { invalidInput } from '../../core/errors';
import { defineClass } from './framework/class';
import { commandsOf, same } from './framework/command';
import type { ValueMeta } from './framework/model';
import {
  checkOverride,
  checkSetbackState,
  override,
  overrideOf,
  overrideText,
  setbackState,
  setbackStateText,
  type SetbackState,
} from './shared/setback';
import { nameOf, numbersOf, setTo } from './framework/values';
import { wholeNumber } from '../../core/input';

export const WEEKDAYS = {
  1: 'Monday',
  2: 'Tuesday',
  3: 'Wednesday',
  4: 'Thursday',
  5: 'Friday',
  6: 'Saturday',
  7: 'Sunday',
};
const SWITCHPOINTS_A_DAY = 9;

export const isFullDay = (switchpoints: unknown[]): boolean => switchpoints.length >= SWITCHPOINTS_A_DAY;

export interface Switchpoint {
  hour: number;
  minute: number;
  state: SetbackState;
}

const UNUSED: Switchpoint = { hour: 0, minute: 0, state: 'unused' };
const switchpoint = struct({
  _reserved: reserved(3),
  hour: bits(5),
  _reserved2: reserved(2),
  minute: bits(6),
  state: setbackState,
});

function dayText(points: Switchpoint[]): string {
  const texts = points.map(
    ({ hour, minute, state }) => `${hour}:${String(minute).padStart(2, '0')} ${setbackStateText(state)}`,
  );
  return texts.join(', ') || 'No changes';
}

/** The wire always has nine; the unused ones are left out here. */
const switchpoints = mapped(
  list(switchpoint, SWITCHPOINTS_A_DAY),
  (all): Switchpoint[] => all.filter(({ state }) => state !== 'unused'),
  (used) => [...used, ...Array<Switchpoint>(Math.max(0, SWITCHPOINTS_A_DAY - used.length)).fill(UNUSED)],
  (used) => `[${dayText(used)}]`,
);
const day = { _reserved: reserved(5), weekday: enumeration(WEEKDAYS, 3) };

const command = commandsOf(0x46);
const Set = command(0x01, 'Set', { ...day, switchpoints });
const Report = command(0x03, 'Report', { ...day, switchpoints });
const Get = command(0x02, 'Get', day, { answer: Report, matches: same('weekday') });
const ChangedReport = command(0x05, 'Changed Report', { changeCounter: u8 });
const ChangedGet = command(0x04, 'Changed Get', {}, { answer: ChangedReport });
const OverrideSet = command(0x06, 'Override Set', override);
const OverrideReport = command(0x08, 'Override Report', override);
const OverrideGet = command(0x07, 'Override Get', {}, { answer: OverrideReport });

const metaOf = (label: string): ValueMeta => ({ label, type: 'data', category: 'control', writable: true });
const minuteOfDay = ({ hour, minute }: Switchpoint): number => hour * 60 + minute;

/** Gives them in order of time, as the spec asks. */
function checkSwitchpoints(input: unknown): Switchpoint[] {
  if (!Array.isArray(input) || input.length > SWITCHPOINTS_A_DAY) {
    throw invalidInput(`A day's schedule is a list of at most ${SWITCHPOINTS_A_DAY} switchpoints.`);
  }
  const points = input.map((item: unknown) => {
    const { hour, minute, state } = Object(item) as Record<string, unknown>;
    return {
      hour: wholeNumber(hour, 'The hour', 0, 23),
      minute: wholeNumber(minute, 'The minute', 0, 59),
      state: checkSetbackState(state),
    };
  });
  const times = points.map(minuteOfDay);
  if (times.some((time, at) => times.indexOf(time) !== at)) throw invalidInput('Two switchpoints have the same time.');
  return points.sort((a, b) => minuteOfDay(a) - minuteOfDay(b));
}

export const climateControlSchedule = defineClass()({
  id: 0x46,
  name: 'Climate Control Schedule',
  version: 1,
  commands: { Set, Get, Report, ChangedGet, ChangedReport, OverrideSet, OverrideGet, OverrideReport },

  interview: [
    {
      stage: 'complete',
      scope: 'device',
      async run({ ask }) {
        await ask(OverrideGet());
        // Some valves list the class only to fetch a schedule, and keep none: one silence stands for the week.
        for (const weekday of numbersOf(WEEKDAYS)) if (!(await ask(Get({ weekday })))) return;
      },
    },
  ],

  changes(message) {
    if (OverrideReport.is(message)) return [setTo('override', overrideOf(message.fields), metaOf('Schedule override'))];
    if (!Report.is(message) || !(message.fields.weekday in WEEKDAYS)) return [];
    const { weekday, switchpoints } = message.fields;
    return [setTo(String(weekday), switchpoints, metaOf(nameOf(WEEKDAYS, weekday)))];
  },

  readings(message) {
    if (Report.is(message) || Set.is(message)) return [{ value: message.fields.switchpoints }];
    if (OverrideReport.is(message) || OverrideSet.is(message))
      return [{ value: message.fields.state }, { value: message.fields.type }];
  },

  set(key, target) {
    if (key === 'override') {
      const override = checkOverride(target);
      return { send: [OverrideSet(override)], readBack: [OverrideGet()], expect: override, describe: overrideText };
    }
    const [weekday, switchpoints] = [Number(key), checkSwitchpoints(target)];
    return {
      send: [Set({ weekday, switchpoints })],
      readBack: [Get({ weekday })],
      expect: switchpoints,
      describe: dayText,
    };
  },

  // A counter of 0 tells the device that there is no new schedule to fetch, so it keeps its own.
  reply: (message) => (ChangedGet.is(message) ? ChangedReport({ changeCounter: 0 }) : undefined),
});
