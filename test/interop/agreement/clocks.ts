import { clock } from '../../../src/lib/zwave/command-classes/clock';
import { timeClass } from '../../../src/lib/zwave/command-classes/time';
import { timeParameters } from '../../../src/lib/zwave/command-classes/time-parameters';
import { agree, OUT_OF_RANGE, peerZone, zoned } from './agreement';

const RANGES = { month: [1, 12], day: [1, 31], hour: [0, 23], minute: [0, 59], second: [0, 59] };
const isImpossible = (fields) =>
  Object.entries(RANGES).some(([name, [min, max]]) => fields[name] < min || fields[name] > max);
const possible = { except: { [OUT_OF_RANGE]: isImpossible } };

const thisYear = ({ month, day, hour }) => new Date(Date.UTC(new Date().getUTCFullYear(), month - 1, day, hour));
const moment = {
  ...possible,
  also: ({ year, month, day, hour, minute, second }) => ({
    dateAndTime: new Date(Date.UTC(year, month - 1, day, hour, minute, second)),
  }),
};
const offset = {
  ...zoned,
  also: (fields) => ({
    ...peerZone(fields),
    dstStartDate: thisYear(fields.summerStart),
    dstEndDate: thisYear(fields.summerEnd),
  }),
};
const time = timeClass.commands;

export const clocks = [
  agree(clock.commands.Set, 'weekday hour minute', possible),
  agree(clock.commands.Report, 'weekday hour minute', possible),

  agree(time.Report, 'hour minute second', possible),
  agree(time.DateReport, 'year month day', possible),
  agree(time.OffsetSet, '', offset),
  agree(time.OffsetReport, '', offset),

  agree(timeParameters.commands.Set, '', moment),
  agree(timeParameters.commands.Report, '', moment),
];
