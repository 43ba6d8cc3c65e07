import { bitmask, bits, bytes, enumeration, flag, list, mapped, reserved, u16, u24, u8 } from '../../codec/fields';
import { struct, type Field, type Fields } from '../../codec/layout';
import { formatOf, type Scaled } from '../../codec/quantities';
import { invalidInput, WaveportError } from '../../../core/errors';
import { defineClass, type ClassView } from '../framework/class';
import { commandsOf, type FieldsOf } from '../framework/command';
import { rateType } from '../shared/meter-fields';
import { METER_FAMILIES, OPERATING_STATUSES } from './names';
import type { Change } from '../framework/model';
import { nameOf, setTo } from '../framework/values';
import { wholeNumber } from '../../../core/input';

const EXPORT = 2;

const timeLayout = { year: u16, month: u8, day: u8, hour: u8, minute: u8, second: u8 };
export type LocalTime = Fields<typeof timeLayout>;

/** The meter's own local time, such as `2026-01-31T08:00:00`. */
function timeText({ year, month, day, hour, minute, second }: LocalTime): string {
  const two = (parts: number[]): string[] => parts.map((part) => String(part).padStart(2, '0'));
  return `${two([year, month, day]).join('-')}T${two([hour, minute, second]).join(':')}`;
}

const time: Field<LocalTime> = { ...struct(timeLayout), text: timeText };
const mask = bitmask(0, 3);
/** One byte for each character. */
const digits = mapped(
  bytes(bits(5)),
  (raw) => String.fromCharCode(...raw),
  (text) => Uint8Array.from(text, (character) => character.charCodeAt(0)),
);
const characters = { _reserved: reserved(3), text: digits };

/** Like `scaled`, but with five bits of scale and always four bytes. */
const entry: Field<Scaled> = {
  read(reader) {
    const [precision, scale] = [reader.uint(3), reader.uint(5)];
    return { value: reader.int(32) / 10 ** precision, scale, precision };
  },
  write(writer, number) {
    const { precision } = formatOf([number.value], number);
    writer.uint(3, precision);
    writer.uint(5, number.scale);
    writer.int(32, Math.round(number.value * 10 ** precision));
  },
  text: ({ value, scale }) => `${value} (scale ${scale})`,
};

/** As many as there are whole: meters pad their reports. */
function whole<T>(item: Field<T>, size: number): Field<T[]> {
  return {
    ...list(item),
    read: (reader, siblings) => list(item, Math.floor(reader.remaining / size)).read(reader, siblings),
  };
}

const data = {
  reportsToFollow: u8,
  statusChanged: flag,
  _reserved: reserved(5),
  rateType,
  datasets: mask,
  time,
  entries: whole(entry, 5),
};
const inParts = { more: (report: { reportsToFollow: number }) => report.reportsToFollow > 0 };

const command = commandsOf(0x3d);
const PointReport = command(0x02, 'Point Adm Number Report', characters);
const PointGet = command(0x01, 'Point Adm Number Get', {}, { answer: PointReport });
const IdReport = command(0x04, 'ID Report', characters);
const IdGet = command(0x03, 'ID Get', {}, { answer: IdReport });
const CapabilityReport = command(0x06, 'Capability Report', {
  rateType,
  meterType: bits(6),
  _reserved: reserved(4),
  payMeter: enumeration({ 1: 'credit', 2: 'prepayment', 3: 'prepayment with debt recovery' }, 4),
  datasets: mask,
  historyDatasets: mask,
  historyDepth: u24,
});
const CapabilityGet = command(0x05, 'Capability Get', {}, { answer: CapabilityReport });
const StatusSupportedReport = command(0x08, 'Status Supported Report', { statuses: mask, logDepth: u8 });
const StatusSupportedGet = command(0x07, 'Status Supported Get', {}, { answer: StatusSupportedReport });
const StatusReport = command(0x0b, 'Status Report', {
  reportsToFollow: u8,
  statuses: mask,
  events: whole(struct({ ended: flag, _reserved: reserved(2), status: enumeration(OPERATING_STATUSES, 5), time }), 8),
});
const StatusDepthGet = command(0x09, 'Status Depth Get', { depth: u8 }, { answer: StatusReport, ...inParts });
const StatusDateGet = command(
  0x0a,
  'Status Date Get',
  { mostReports: u8, start: time, stop: time },
  { answer: StatusReport, ...inParts },
);
const DataReport = command(0x0d, 'Current Data Report', data);
const DataGet = command(0x0c, 'Current Data Get', { datasets: mask }, { answer: DataReport, ...inParts });
const HistoryReport = command(0x0f, 'Historical Data Report', data);
const HistoryGet = command(
  0x0e,
  'Historical Data Get',
  { mostReports: u8, datasets: mask, start: time, stop: time },
  { answer: HistoryReport, ...inParts },
);

type Facts = FieldsOf<typeof CapabilityReport> & FieldsOf<typeof StatusSupportedReport>;

export interface TableReading {
  key: string;
  label: string;
  value: number;
  unit?: string;
  time: string;
}

function readingsIn(report: FieldsOf<typeof DataReport>, { facts }: ClassView<Facts>): TableReading[] {
  const family = METER_FAMILIES[facts.meterType ?? 0];
  const exported = report.rateType === EXPORT;
  return report.datasets.flatMap((dataset, at) => {
    const entry = report.entries[at];
    if (!entry) return [];
    const label = family?.datasets[dataset] ?? `Dataset ${dataset}`;
    return {
      key: `${dataset}${exported ? '-export' : ''}`,
      label: exported ? `${label} produced` : label,
      value: entry.value,
      unit: family?.units[entry.scale],
      time: timeText(report.time),
    };
  });
}

function statusChange({ statuses }: FieldsOf<typeof StatusReport>): Change {
  const text = statuses.map((status) => nameOf(OPERATING_STATUSES, status)).join(', ') || 'Normal';
  return setTo('status', text, {
    label: 'Meter status',
    type: 'text',
    category: 'reading',
    alert: statuses.length > 0,
  });
}

function localTime(input: unknown, what: string): LocalTime {
  const parts = typeof input === 'string' ? /^(\d{4})-(\d\d)-(\d\d)(?:T(\d\d):(\d\d)(?::(\d\d))?)?$/.exec(input) : null;
  if (!parts || Number.isNaN(Date.parse(parts[0])))
    throw invalidInput(`${what} must be a date, such as 2026-01-31 or 2026-01-31T08:00.`);
  const [year = 0, month = 0, day = 0, hour = 0, minute = 0, second = 0] = parts
    .slice(1)
    .map((part) => Number(part ?? 0));
  return { year, month, day, hour, minute, second };
}

export const meterTableMonitor = defineClass<Facts>()({
  id: 0x3d,
  name: 'Meter Table Monitor',
  version: 3,
  commands: {
    PointGet,
    PointReport,
    IdGet,
    IdReport,
    CapabilityGet,
    CapabilityReport,
    StatusSupportedGet,
    StatusSupportedReport,
    StatusDepthGet,
    StatusDateGet,
    StatusReport,
    DataGet,
    DataReport,
    HistoryGet,
    HistoryReport,
  },

  interview: [
    // One model of reader serves several kinds of meter, so each device is asked.
    { stage: 'usable', scope: 'device', run: ({ ask }) => ask(CapabilityGet()) },
    {
      stage: 'usable',
      scope: 'state',
      async run({ askAll, facts: { datasets } }) {
        if (datasets?.length) await askAll(DataGet({ datasets }));
      },
    },
    {
      stage: 'complete',
      scope: 'device',
      async run({ ask }) {
        for (const question of [IdGet, PointGet, StatusSupportedGet]) await ask<object>(question());
      },
    },
    {
      stage: 'complete',
      scope: 'state',
      async run({ askAll, facts }) {
        if (facts.statuses?.length) await askAll(StatusDepthGet({ depth: 0 }));
      },
    },
  ],

  changes(message, view) {
    if (CapabilityReport.is(message) || StatusSupportedReport.is(message))
      return [{ kind: 'facts', facts: message.fields }];
    if (StatusReport.is(message)) return [statusChange(message.fields)];
    if (IdReport.is(message) || PointReport.is(message)) {
      const [key, label] = message.command === IdReport ? ['id', 'Meter number'] : ['point', 'Metering point'];
      return [setTo(key, message.fields.text, { label, type: 'text', category: 'diagnostic' })];
    }
    if (!DataReport.is(message)) return [];
    return readingsIn(message.fields, view).map(({ key, label, value, unit }) =>
      setTo(key, value, { label, type: 'number', category: 'reading', unit }),
    );
  },

  readings(message) {
    // The unit depends on the meter's type, which the report doesn't hold.
    if (DataReport.is(message) || HistoryReport.is(message))
      return message.fields.entries.map(({ value }) => ({ value }));
  },

  actions: {
    readHistory: {
      label: "Read the meter's own history",
      immediate: true,
      async run(actor, { from, to, mostReports = 50 }): Promise<TableReading[]> {
        const datasets = actor.facts.historyDatasets ?? [];
        if (!datasets.length) throw new WaveportError('unsupported', 'This meter keeps no history.');
        const question = HistoryGet({
          mostReports: wholeNumber(mostReports, 'The number of reports', 1, 255),
          datasets,
          start: localTime(from, 'The start'),
          stop: localTime(to, 'The end'),
        });
        return (await actor.askAll(question)).flatMap((report) => readingsIn(report, actor));
      },
    },
    readLog: {
      label: "Read the meter's event log",
      immediate: true,
      async run({ askAll, facts }) {
        const reports = await askAll(StatusDepthGet({ depth: facts.logDepth ?? 0 }));
        return reports
          .flatMap(({ events }) => events)
          .map(({ status, ended, time }) => ({
            time: timeText(time),
            status: nameOf(OPERATING_STATUSES, status),
            ended,
          }));
      },
    },
  },
});
