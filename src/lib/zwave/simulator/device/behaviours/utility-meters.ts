/** The older sensor and meter classes. */
import { alarmSensor } from '../../../command-classes/alarm-sensor';
import type { Message } from '../../../command-classes/framework/command';
import { energyProduction } from '../../../command-classes/energy-production';
import { meterPulse } from '../../../command-classes/meter-pulse';
import { meterTableMonitor, type LocalTime } from '../../../command-classes/meter-table-monitor';
import { keysOf, on, type Behaviour } from '../behaviour';
import type { DeviceEndpoint } from '../endpoint';

/** `alarms` by sensor type, `production` by parameter, and `table` by dataset. */
function numbersIn({ state }: DeviceEndpoint, name: 'alarms' | 'production' | 'table'): Record<number, number> {
  return (state[name] ?? {}) as Record<number, number>;
}

const Alarm = alarmSensor.commands;

function alarmReport(endpoint: DeviceEndpoint, asked: number): Message {
  const alarms = numbersIn(endpoint, 'alarms');
  const sensorType = asked in alarms ? asked : (keysOf(alarms)[0] ?? 0);
  return Alarm.Report({ sourceNodeId: 0, sensorType, state: alarms[sensorType] ?? 0, seconds: 0 });
}

export const alarmSensorBehaviour: Behaviour = {
  classId: alarmSensor.id,
  handlers: [
    on(Alarm.SupportedGet, (_, endpoint) =>
      Alarm.SupportedReport({ sensorTypes: keysOf(numbersIn(endpoint, 'alarms')) }),
    ),
    on(Alarm.Get, ({ sensorType }, endpoint) => alarmReport(endpoint, sensorType)),
  ],
  reports: (endpoint) => keysOf(numbersIn(endpoint, 'alarms')).map((type) => alarmReport(endpoint, type)),
};

const pulseReport = ({ state }: DeviceEndpoint): Message =>
  meterPulse.commands.Report({ pulseCount: Number(state.pulses ?? 0) });

export const meterPulseBehaviour: Behaviour = {
  classId: meterPulse.id,
  handlers: [on(meterPulse.commands.Get, (_, endpoint) => pulseReport(endpoint))],
  reports: (endpoint) => [pulseReport(endpoint)],
};

function productionReport(endpoint: DeviceEndpoint, parameter: number): Message {
  const value = numbersIn(endpoint, 'production')[parameter] ?? 0;
  return energyProduction.commands.Report({ parameter, reading: { value, scale: 0 } });
}

export const energyProductionBehaviour: Behaviour = {
  classId: energyProduction.id,
  handlers: [on(energyProduction.commands.Get, ({ parameter }, endpoint) => productionReport(endpoint, parameter))],
  reports: (endpoint) =>
    keysOf(numbersIn(endpoint, 'production')).map((parameter) => productionReport(endpoint, parameter)),
};

const Table = meterTableMonitor.commands;
const [ELECTRIC, IMPORT, CREDIT, POWER_FAILURE] = [1, 1, 1, 2];
const [ENERGY, POWER] = [0, 4];
const [KWH, KW] = [0, 7];
const HISTORY_DAYS = 7;
const KWH_A_DAY = 9.5;
const DAY_MS = 86_400_000;

/** This meter's local time is UTC. */
function timeAgo({ device }: DeviceEndpoint, days: number): LocalTime {
  const [year = 0, month = 0, day = 0, hour = 0, minute = 0, second = 0] = new Date(
    device.world.clock.now() - days * DAY_MS,
  )
    .toISOString()
    .split(/\D/)
    .map(Number);
  return { year, month, day, hour, minute, second };
}

const order = ({ year, month, day, hour, minute, second }: LocalTime): number =>
  Date.UTC(year, month - 1, day, hour, minute, second);

function tableData(endpoint: DeviceEndpoint, asked: number[], daysAgo = 0): Parameters<typeof Table.DataReport>[0] {
  const table = numbersIn(endpoint, 'table');
  const datasets = asked.filter((dataset) => dataset in table);
  const entries = datasets.map((dataset) => ({
    value: (table[dataset] ?? 0) - (dataset === ENERGY ? daysAgo * KWH_A_DAY : 0),
    scale: dataset === POWER ? KW : KWH,
    precision: 2,
  }));
  return {
    reportsToFollow: 0,
    statusChanged: false,
    rateType: IMPORT,
    datasets,
    time: timeAgo(endpoint, daysAgo),
    entries,
  };
}

export const meterTableBehaviour: Behaviour = {
  classId: meterTableMonitor.id,
  handlers: [
    on(Table.IdGet, (_, { device }) => Table.IdReport({ text: String(40_000_000 + device.id) })),
    on(Table.PointGet, (_, { device }) => Table.PointReport({ text: String(570_000 + device.id) })),
    on(Table.CapabilityGet, (_, endpoint) =>
      Table.CapabilityReport({
        rateType: IMPORT,
        meterType: ELECTRIC,
        payMeter: CREDIT,
        datasets: keysOf(numbersIn(endpoint, 'table')),
        historyDatasets: [ENERGY],
        historyDepth: HISTORY_DAYS,
      }),
    ),
    on(Table.DataGet, ({ datasets }, endpoint) => Table.DataReport(tableData(endpoint, datasets))),
    on(Table.HistoryGet, ({ datasets, start, stop, mostReports }, endpoint) => {
      const days = Array.from({ length: HISTORY_DAYS }, (_, at) => tableData(endpoint, datasets, at + 1))
        .filter(({ time }) => order(time) >= order(start) && order(time) <= order(stop))
        .slice(0, mostReports || undefined);
      const reports = days.length ? days : [tableData(endpoint, [])];
      return reports.map((day, at) => Table.HistoryReport({ ...day, reportsToFollow: reports.length - at - 1 }));
    }),
    on(Table.StatusSupportedGet, () => Table.StatusSupportedReport({ statuses: [POWER_FAILURE], logDepth: 2 })),
    on(Table.StatusDepthGet, ({ depth }, endpoint) => {
      const log = [true, false].map((ended) => ({
        ended,
        status: POWER_FAILURE,
        time: timeAgo(endpoint, ended ? 2.99 : 3),
      }));
      return Table.StatusReport({ reportsToFollow: 0, statuses: [], events: log.slice(0, depth) });
    }),
  ],
  reports: (endpoint) => [Table.DataReport(tableData(endpoint, keysOf(numbersIn(endpoint, 'table'))))],
};
