import { checked, enumeration, flag, reserved, tail, u8 } from '../codec/fields';
import type { Field } from '../codec/layout';
import { scaled, type Scaled } from '../codec/quantities';
import { defineClass, type ClassView } from './framework/class';
import { commandsOf, type FieldsOf } from './framework/command';
import type { Change } from './framework/model';
import { readAfterBatteryNews } from './shared/implied';
import { optionsOf, setTo } from './framework/values';

const LOW_WARNING = 0xff;
const UNKNOWN_CAPACITY = 0xff;
const LOW_PERCENT = 10;

const CHARGING = ['Discharging', 'Charging', 'Maintaining'];
const REPLACE = { 0: 'No', 1: 'Soon', 2: 'Now', 3: 'Now' };
const FAULTS = {
  overheating: 'Battery overheating',
  lowFluid: 'Battery fluid low',
  disconnected: 'Battery disconnected',
  lowTemperature: 'Battery too cold to charge',
} as const;

const level = checked(u8, (raw) => raw > 100 && raw !== LOW_WARNING && `${raw} is a reserved battery level`);

/** A size of 0 says that the temperature is not known. */
const temperature: Field<Scaled | undefined> = {
  ...scaled,
  read: (reader, siblings) => ((reader.peek() ?? 0) & 0b111 ? scaled.read(reader, siblings) : undefined),
  write: (writer, value, siblings) => (value ? scaled.write(writer, value, siblings) : writer.uint(8, 0)),
};

const command = commandsOf(0x80);
const Report = command(0x03, 'Report', {
  level,
  chargingStatus: tail(enumeration(CHARGING, 2), 2),
  rechargeable: tail(flag),
  backup: tail(flag),
  overheating: tail(flag),
  lowFluid: tail(flag),
  replace: tail(enumeration(REPLACE, 2)),
  _reserved: reserved(6),
  lowTemperature: tail(flag),
  disconnected: tail(flag),
});
const Get = command(0x02, 'Get', {}, { answer: Report });
const HealthReport = command(0x05, 'Health Report', { maximumCapacity: u8, temperature });
const HealthGet = command(0x04, 'Health Get', {}, { answer: HealthReport });

const diagnostic = { category: 'diagnostic' } as const;

function charge({ level: raw, replace = 0, disconnected }: FieldsOf<typeof Report>, view: ClassView): Change[] {
  const warned = raw === LOW_WARNING;
  // The warning carries no level, so the last one stands. With no battery in, the level is a mere 0.
  const known = warned ? view.value('level') : raw;
  const level = typeof known === 'number' && !disconnected ? known : undefined;
  const low = !disconnected && (warned || replace > 0 || raw <= LOW_PERCENT);
  const changes: Change[] = [
    setTo('level', level ?? null, { label: 'Battery', type: 'number', category: 'reading', unit: '%', alert: low }),
    setTo('low', low, { ...diagnostic, label: 'Battery low', type: 'boolean', options: optionsOf(['No', 'Yes']) }),
  ];
  if (view.endpoint.index === 0) changes.push({ kind: 'device', facts: { battery: { level, low } } });
  if (low && view.value('low') !== true) {
    changes.push({ kind: 'event', event: { key: 'low', text: 'The battery is low', alert: true } });
  }
  return changes;
}

function condition(report: FieldsOf<typeof Report>, view: ClassView): Change[] {
  const { rechargeable, chargingStatus, replace } = report;
  if (replace === undefined) return [];
  const label = rechargeable ? 'Recharge battery' : 'Replace battery';
  const options = optionsOf(REPLACE, [0, 1, 2]);
  const changes = [
    setTo('replace', Math.min(replace, 2), { ...diagnostic, label, type: 'enum', options, alert: replace > 0 }),
  ];
  if (rechargeable) {
    changes.push(
      setTo('charging', report.disconnected ? null : chargingStatus, {
        ...diagnostic,
        label: 'Charging',
        type: 'enum',
        options: optionsOf(CHARGING),
      }),
    );
  }
  for (const [key, label] of Object.entries(FAULTS)) {
    const alert = report[key as keyof typeof FAULTS] === true;
    // A fault is listed from the first time that it occurs.
    if (alert || view.value(key)) {
      changes.push(
        setTo(key, alert, { ...diagnostic, label, type: 'boolean', options: optionsOf(['No', 'Yes']), alert }),
      );
    }
  }
  return changes;
}

function health({ maximumCapacity, temperature }: FieldsOf<typeof HealthReport>): Change[] {
  const number = { ...diagnostic, type: 'number' } as const;
  const changes: Change[] = [];
  if (maximumCapacity !== UNKNOWN_CAPACITY && maximumCapacity <= 100) {
    changes.push(setTo('capacity', maximumCapacity, { ...number, label: 'Battery capacity', unit: '%' }));
  }
  if (temperature) {
    changes.push(setTo('temperature', temperature.value, { ...number, label: 'Battery temperature', unit: '°C' }));
  }
  return changes;
}

export const battery = defineClass()({
  id: 0x80,
  name: 'Battery',
  version: 3,
  commands: { Get, Report, HealthGet, HealthReport },

  interview: [
    { stage: 'usable', scope: 'state', run: ({ ask }) => ask(Get()) },
    { stage: 'complete', scope: 'device', since: 2, run: ({ ask }) => ask(HealthGet()) },
  ],

  changes(message, view) {
    if (Report.is(message)) return [...charge(message.fields, view), ...condition(message.fields, view)];
    return HealthReport.is(message) ? health(message.fields) : [];
  },

  follows: readAfterBatteryNews,

  readings(message) {
    if (HealthReport.is(message)) {
      const { maximumCapacity, temperature } = message.fields;
      const capacity = { value: maximumCapacity === UNKNOWN_CAPACITY ? null : maximumCapacity, unit: '%' };
      return temperature ? [capacity, { value: temperature.value, unit: '°C' }] : [capacity];
    }
    if (!Report.is(message)) return undefined;
    const { level } = message.fields;
    return [level === LOW_WARNING ? { value: level } : { value: level, unit: '%' }];
  },
});
