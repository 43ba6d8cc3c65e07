import { defineClass } from '../framework/class';
import type { FieldsOf } from '../framework/command';
import * as commands from './commands';
import type { Change, ValueMeta } from '../framework/model';
import { answered, nameOf, numberSetting, setTo, type Names } from '../framework/values';
import { onDemand } from '../framework/on-demand';
import { addressOf, FOR_EVER, valveName, type IrrigationFacts } from './facts';

const { StatusGet, ConfigGet, ValveConfigGet } = commands;

const SYSTEM_ERRORS = ['Not programmed', 'Emergency shutdown', 'Pressure too high', 'Pressure too low', 'Valve fault'];
const VALVE_ERRORS = [
  'Short circuit',
  'Current too high',
  'Current too low',
  'Maximum flow reached',
  'Flow too high',
  'Flow too low',
];
const amount = (label: string, unit: string): ValueMeta => ({
  ...numberSetting(label, 0, 1_000_000, unit),
  step: 0.01,
});
const current = (label: string): ValueMeta => ({ ...numberSetting(label, 0, 2550, 'mA'), step: 10 });
const option = (label: string): ValueMeta => ({ label, type: 'boolean', category: 'setting', writable: true });

const SYSTEM_SETTINGS = {
  mainValveDelay: numberSetting('Delay after the main valve', 0, 255, 's'),
  highPressure: amount('Highest pressure', 'kPa'),
  lowPressure: amount('Lowest pressure', 'kPa'),
  rainActiveHigh: option('Rain sensor is active high'),
  moistureActiveHigh: option('Moisture sensor is active high'),
};
const VALVE_SETTINGS = {
  highCurrent: current('Highest current'),
  lowCurrent: current('Lowest current'),
  maximumFlow: amount('Maximum flow', 'l/h'),
  highFlow: amount('High flow warning', 'l/h'),
  lowFlow: amount('Low flow warning', 'l/h'),
  useRainSensor: option('Stop in rain'),
  useMoistureSensor: option('Stop when moist'),
};

const valveAt = ({ main, valveId }: ReturnType<typeof addressOf>): number => (main ? 0 : valveId);

function settings(metas: Record<string, ValueMeta>, fields: Record<string, unknown>, valve?: number): Change[] {
  return Object.entries(metas).map(([key, meta]) =>
    valve === undefined
      ? setTo(key, fields[key], meta)
      : setTo(`${valve}-${key}`, fields[key], { ...meta, label: `${valveName(valve)}: ${meta.label.toLowerCase()}` }),
  );
}

function faults(key: string, label: string, names: Names, errors: number[], otherwise: string): Change {
  const text = errors.map((error) => nameOf(names, error)).join(', ') || otherwise;
  return setTo(key, text, { label, type: 'text', category: 'diagnostic', alert: errors.length > 0 });
}

function status(report: FieldsOf<typeof commands.StatusReport>): Change[] {
  const { openValve, shutoffHours: hours } = report;
  const reading = (key: 'flow' | 'pressure' | 'voltage', label: string, unit: string): Change =>
    setTo(key, report[key], { label, type: 'number', category: key === 'voltage' ? 'diagnostic' : 'reading', unit });
  const state = (key: string, label: string, value: number, text: string): Change =>
    setTo(key, value, { label, type: 'enum', category: 'reading', options: [{ value, label: text }] });
  return [
    state('openValve', 'Watering', openValve, openValve ? valveName(openValve) : 'Nothing'),
    state('shutoff', 'Paused', hours, hours === FOR_EVER ? 'Until resumed' : hours ? `For ${hours} h` : 'No'),
    ...(report.flowSensor ? [reading('flow', 'Flow', 'l/h')] : []),
    ...(report.pressureSensor ? [reading('pressure', 'Pressure', 'kPa')] : []),
    reading('voltage', 'Valve voltage', 'V'),
    faults('errors', 'Faults', SYSTEM_ERRORS, report.errors, 'None'),
  ];
}

const load = (): Promise<typeof import('./actions')> => import('./actions');

export const irrigation = defineClass<IrrigationFacts>()({
  id: 0x6b,
  name: 'Irrigation',
  version: 1,
  commands: { ...commands },

  interview: [
    { stage: 'usable', scope: 'device', run: ({ ask }) => ask(commands.InfoGet()) },
    { stage: 'usable', scope: 'state', run: ({ ask }) => ask(StatusGet()) },
    { stage: 'complete', scope: 'device', run: ({ ask }) => ask(ConfigGet()) },
  ],

  changes(message, { facts }) {
    if (commands.InfoReport.is(message)) return [{ kind: 'facts', facts: message.fields }];
    if (commands.StatusReport.is(message)) return status(message.fields);
    if (commands.ConfigReport.is(message)) {
      return [{ kind: 'facts', facts: { config: message.fields } }, ...settings(SYSTEM_SETTINGS, message.fields)];
    }
    if (commands.ValveInfoReport.is(message)) {
      const { connected, current, errors } = message.fields;
      const valve = valveAt(message.fields);
      return [
        faults(
          `${valve}-state`,
          valveName(valve),
          VALVE_ERRORS,
          errors,
          connected ? `Connected, ${current} mA` : 'Not connected',
        ),
      ];
    }
    if (!commands.ValveConfigReport.is(message)) return [];
    const valve = valveAt(message.fields);
    const valveConfigs = { ...facts.valveConfigs, [valve]: message.fields };
    return [{ kind: 'facts', facts: { valveConfigs } }, ...settings(VALVE_SETTINGS, message.fields, valve)];
  },

  // One command carries every setting, so the others are sent as they were last read, and all are read again.
  set(key, value, { facts }) {
    const [valve = '', name] = key.split('-');
    const known = facts.valveConfigs?.[Number(valve)];
    if (name && known) {
      return {
        send: [commands.ValveConfigSet({ ...known, [name]: value })],
        readBack: [ValveConfigGet(addressOf(Number(valve)))],
        alwaysReadBack: true,
        carriesOthers: true,
      };
    }
    const config = answered(facts.config);
    const polarityValid = config.polarityValid || typeof value === 'boolean';
    return {
      send: [commands.ConfigSet({ ...config, polarityValid, [key]: value })],
      readBack: [ConfigGet()],
      alwaysReadBack: true,
      carriesOthers: true,
    };
  },

  actions: {
    ...onDemand(
      load,
      {
        readTable: 'Read a valve table',
      },
      { immediate: true },
    ),
    ...onDemand(load, {
      runValve: 'Run a valve',
      shutOff: 'Stop watering',
      readValve: 'Read a valve',
      setTable: 'Set a valve table',
      runTables: 'Run valve tables',
    }),
  },
});
