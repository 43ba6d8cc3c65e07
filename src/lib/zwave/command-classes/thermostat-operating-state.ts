import { bitmask, enumeration, list, mapped, reserved, u8 } from '../codec/fields';
import { struct } from '../codec/layout';
import { defineClass } from './framework/class';
import { commandsOf } from './framework/command';
import { stateMeta } from './shared/mode';
import { nameOf, setTo } from './framework/values';

const STATES = [
  'Idle',
  'Heating',
  'Cooling',
  'Fan only',
  'About to heat',
  'About to cool',
  'Venting',
  'Auxiliary heating',
  'Second-stage heating',
  'Second-stage cooling',
  'Second-stage auxiliary heating',
  'Third-stage auxiliary heating',
];

const state = { _reserved: reserved(4), state: enumeration(STATES, 4) };
const minutes = mapped(
  list(u8, 2),
  ([hours = 0, minutes = 0]) => Math.min(hours, 24) * 60 + Math.min(minutes, 59),
  (total) => [Math.floor(total / 60), total % 60],
);

const command = commandsOf(0x42);
const Report = command(0x03, 'Report', state);
const Get = command(0x02, 'Get', {}, { answer: Report });
const LoggingSupportedReport = command(0x04, 'Logging Supported Report', { loggedStates: bitmask(0) });
const LoggingSupportedGet = command(0x01, 'Logging Supported Get', {}, { answer: LoggingSupportedReport });
const LoggingReport = command(0x06, 'Logging Report', {
  reportsToFollow: u8,
  usage: list(struct({ ...state, minutesToday: minutes, minutesYesterday: minutes })),
});
const LoggingGet = command(
  0x05,
  'Logging Get',
  { states: bitmask(0) },
  { answer: LoggingReport, more: (report) => report.reportsToFollow > 0 },
);

export const thermostatOperatingState = defineClass<{ loggedStates: number[] }>()({
  id: 0x42,
  name: 'Thermostat Operating State',
  version: 2,
  commands: { Get, Report, LoggingSupportedGet, LoggingSupportedReport, LoggingGet, LoggingReport },

  interview: [
    { stage: 'usable', scope: 'state', run: ({ ask }) => ask(Get()) },
    { stage: 'complete', scope: 'model', since: 2, run: ({ ask }) => ask(LoggingSupportedGet()) },
  ],

  changes(message) {
    if (Report.is(message)) return [setTo('state', message.fields.state, stateMeta('Operating state', STATES))];
    if (LoggingSupportedReport.is(message)) {
      return [{ kind: 'facts', facts: { loggedStates: message.fields.loggedStates.filter((state) => state > 0) } }];
    }
    if (!LoggingReport.is(message)) return [];
    return message.fields.usage.flatMap(({ state, minutesToday, minutesYesterday }) =>
      Object.entries({ today: minutesToday, yesterday: minutesYesterday }).map(([day, minutes]) =>
        setTo(`${day}-${state}`, minutes, {
          label: `${nameOf(STATES, state)} ${day}`,
          type: 'number',
          category: 'reading',
          unit: 'min',
        }),
      ),
    );
  },

  readings: (message) => (Report.is(message) ? [{ value: message.fields.state }] : undefined),

  actions: {
    readUsage: {
      label: 'Read running times',
      offered: ({ facts }) => Boolean(facts.loggedStates?.length),
      async run({ askAll, facts }) {
        const reports = await askAll(LoggingGet({ states: facts.loggedStates ?? [] }));
        return reports.flatMap(({ usage }) => usage);
      },
    },
  },
});
