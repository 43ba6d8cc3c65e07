import type { FieldsOf, Message } from '../../../command-classes/framework/command';
import { irrigation } from '../../../command-classes/irrigation';
import * as commands from '../../../command-classes/irrigation/commands';
import { SECOND } from '../../../../core/clock';
import { on, type Behaviour } from '../behaviour';
import type { DeviceEndpoint } from '../endpoint';
import { kept, setting } from './kept';

type Entries = FieldsOf<typeof commands.TableReport>['entries'];
type ValveConfig = FieldsOf<typeof commands.ValveConfigReport>;

const USUAL_VALVE = {
  highCurrent: 500,
  lowCurrent: 50,
  maximumFlow: 1800,
  highFlow: 1500,
  lowFlow: 100,
  useMoistureSensor: false,
  useRainSensor: true,
};
const USUAL_SYSTEM = {
  mainValveDelay: 2,
  highPressure: 550,
  lowPressure: 120,
  polarityValid: true,
  moistureActiveHigh: false,
  rainActiveHigh: false,
};

const tablesOf = (endpoint: DeviceEndpoint): Record<number, Entries> => kept(endpoint, 'valveTables', {});
const valvesOf = (endpoint: DeviceEndpoint): Record<number, ValveConfig> => kept(endpoint, 'valves', {});

function status(endpoint: DeviceEndpoint): Message {
  const openValve = kept<Entries>(endpoint, 'watering', [])[0]?.valveId ?? 0;
  return commands.StatusReport({
    voltage: 24,
    ...{ moistureSensor: false, rainSensor: false, pressureSensor: true, flowSensor: true },
    flow: openValve ? 840 : 0,
    pressure: openValve ? 290 : 340,
    shutoffHours: kept(endpoint, 'shutoffHours', 0),
    errors: [],
    mainValveOpen: openValve > 0,
    openValve,
  });
}

/** Opens each valve in turn. */
function water(endpoint: DeviceEndpoint, entries: Entries): void {
  const { state, device } = endpoint;
  const [first, ...rest] = (state.watering = entries);
  if (!first) return;
  device.after(first.seconds * SECOND, () => {
    if (state.watering !== entries) return;
    water(endpoint, rest);
    void endpoint.report(irrigation.id);
  });
}

export const irrigationBehaviour: Behaviour = {
  classId: irrigation.id,
  handlers: [
    on(commands.InfoGet, () => commands.InfoReport({ mainValve: true, valves: 4, tables: 2, tableSize: 4 })),
    on(commands.StatusGet, (_, endpoint) => status(endpoint)),
    ...setting('irrigation', [commands.ConfigSet, commands.ConfigGet, commands.ConfigReport], () => USUAL_SYSTEM),
    on(commands.ValveInfoGet, (valve) =>
      commands.ValveInfoReport({ ...valve, connected: true, current: 220, errors: [] }),
    ),
    on(commands.ValveConfigGet, (valve, endpoint) =>
      commands.ValveConfigReport(valvesOf(endpoint)[valve.main ? 0 : valve.valveId] ?? { ...valve, ...USUAL_VALVE }),
    ),
    on(
      commands.ValveConfigSet,
      (config, endpoint) => void (valvesOf(endpoint)[config.main ? 0 : config.valveId] = config),
    ),
    on(commands.ValveRun, ({ main, valveId, seconds }, endpoint) =>
      water(endpoint, seconds && !main ? [{ valveId, seconds }] : []),
    ),
    on(commands.TableGet, ({ tableId }, endpoint) =>
      commands.TableReport({ tableId, entries: tablesOf(endpoint)[tableId] ?? [] }),
    ),
    on(commands.TableSet, ({ tableId, entries }, endpoint) => void (tablesOf(endpoint)[tableId] = entries)),
    on(commands.TableRun, ({ tableIds }, endpoint) =>
      water(
        endpoint,
        tableIds.flatMap((id) => tablesOf(endpoint)[id] ?? []),
      ),
    ),
    on(commands.Shutoff, ({ hours }, endpoint) => {
      endpoint.state.shutoffHours = hours;
      water(endpoint, []);
    }),
  ],
  reports: (endpoint) => [status(endpoint)],
};
