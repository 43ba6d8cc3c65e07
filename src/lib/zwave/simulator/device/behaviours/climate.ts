/** What a thermostat has beyond its mode and setpoints. What it is doing follows from those and from its sensors. */
import { climateControlSchedule, type Switchpoint } from '../../../command-classes/climate-control-schedule';
import type { Message } from '../../../command-classes/framework/command';
import { humidityControlMode } from '../../../command-classes/humidity-control-mode';
import { humidityControlOperatingState } from '../../../command-classes/humidity-control-operating-state';
import { humidityControlSetpoint } from '../../../command-classes/humidity-control-setpoint';
import type { Override } from '../../../command-classes/shared/setback';
import { thermostatFanMode } from '../../../command-classes/thermostat-fan-mode';
import { thermostatFanState } from '../../../command-classes/thermostat-fan-state';
import { thermostatOperatingState } from '../../../command-classes/thermostat-operating-state';
import { thermostatSetback } from '../../../command-classes/thermostat-setback';
import { keysOf, on, type Behaviour } from '../behaviour';
import type { DeviceEndpoint } from '../endpoint';

const [TEMPERATURE, HUMIDITY] = [1, 5];
/** Modes, setpoint types and operating states number these alike: heating or humidifying, then the reverse. */
const [IDLE, RAISE, LOWER, AUTO] = [0, 1, 2, 3];
const FAN_MODES = [0, 1, 3];
const NO_OVERRIDE: Override = { type: 0, state: 0 };
const PER_CENT = 0;

function activity(mode: unknown, reading: number | undefined, setpoints: Record<number, number> = {}): number {
  if (reading === undefined) return IDLE;
  if ((mode === RAISE || mode === AUTO) && reading < (setpoints[RAISE] ?? reading)) return RAISE;
  return (mode === LOWER || mode === AUTO) && reading > (setpoints[LOWER] ?? reading) ? LOWER : IDLE;
}

const heating = ({ state }: DeviceEndpoint): number =>
  activity(state.thermostatMode, state.sensors?.[TEMPERATURE], state.setpoints);

/** A class with one report, which answers its Get. */
function reporting(
  { id, commands }: { id: number; commands: { Get: Parameters<typeof on<object>>[0] } },
  report: (endpoint: DeviceEndpoint) => Message,
  ...handlers: Behaviour['handlers']
): Behaviour {
  return {
    classId: id,
    handlers: [on(commands.Get, (_, endpoint) => report(endpoint)), ...handlers],
    reports: (endpoint) => [report(endpoint)],
  };
}

const Operating = thermostatOperatingState.commands;
export const operatingStateBehaviour = reporting(
  thermostatOperatingState,
  (endpoint) => Operating.Report({ state: heating(endpoint) }),
  on(Operating.LoggingSupportedGet, () => Operating.LoggingSupportedReport({ loggedStates: [RAISE, LOWER] })),
  on(Operating.LoggingGet, ({ states }, { state: { minutesRun = {} } }) =>
    states.map((state, at) => {
      const [minutesToday = 0, minutesYesterday = 0] = (minutesRun as Record<number, number[]>)[state] ?? [];
      return Operating.LoggingReport({
        reportsToFollow: states.length - at - 1,
        usage: [{ state, minutesToday, minutesYesterday }],
      });
    }),
  ),
);

const Fan = thermostatFanMode.commands;
export const fanModeBehaviour = reporting(
  thermostatFanMode,
  ({ state }) => Fan.Report({ mode: Number(state.fanMode ?? 0), off: state.fanOff === true }),
  on(Fan.SupportedGet, () => Fan.SupportedReport({ modes: FAN_MODES })),
  on(Fan.Set, ({ mode, off }, { state }) =>
    FAN_MODES.includes(mode) ? void Object.assign(state, { fanMode: mode, fanOff: off }) : 'fail',
  ),
);

export const fanStateBehaviour = reporting(thermostatFanState, (endpoint) => {
  const { fanMode, fanOff } = endpoint.state;
  const runs = !fanOff && (Boolean(fanMode) || heating(endpoint) !== IDLE);
  return thermostatFanState.commands.Report({ state: runs ? 1 : 0 });
});

const Setback = thermostatSetback.commands;
export const setbackBehaviour = reporting(
  thermostatSetback,
  ({ state }) => Setback.Report((state.setback as Override | undefined) ?? NO_OVERRIDE),
  on(Setback.Set, (setback, { state }) => void (state.setback = setback)),
);

const Schedule = climateControlSchedule.commands;
/** By weekday. */
const scheduleOf = ({ state }: DeviceEndpoint): Record<number, Switchpoint[]> =>
  (state.schedule ??= {}) as Record<number, Switchpoint[]>;

export const climateScheduleBehaviour: Behaviour = {
  classId: climateControlSchedule.id,
  handlers: [
    on(Schedule.Get, ({ weekday }, endpoint) =>
      Schedule.Report({ weekday, switchpoints: scheduleOf(endpoint)[weekday] ?? [] }),
    ),
    on(Schedule.Set, ({ weekday, switchpoints }, endpoint) => void (scheduleOf(endpoint)[weekday] = switchpoints)),
    on(Schedule.OverrideGet, (_, { state }) =>
      Schedule.OverrideReport((state.override as Override | undefined) ?? NO_OVERRIDE),
    ),
    on(Schedule.OverrideSet, (override, { state }) => void (state.override = override)),
  ],
};

/** Per cent by setpoint type. */
const humiditiesOf = ({ state }: DeviceEndpoint): Record<number, number> =>
  (state.humiditySetpoints ??= {}) as Record<number, number>;

const HumidityMode = humidityControlMode.commands;
export const humidityModeBehaviour = reporting(
  humidityControlMode,
  ({ state }) => HumidityMode.Report({ mode: Number(state.humidityMode ?? 0) }),
  on(HumidityMode.SupportedGet, (_, endpoint) =>
    HumidityMode.SupportedReport({ modes: keysOf(humiditiesOf(endpoint)) }),
  ),
  on(HumidityMode.Set, ({ mode }, { state }) => void (state.humidityMode = mode)),
);

export const humidityStateBehaviour = reporting(humidityControlOperatingState, (endpoint) => {
  const { humidityMode, sensors } = endpoint.state;
  return humidityControlOperatingState.commands.Report({
    state: activity(humidityMode, sensors?.[HUMIDITY], humiditiesOf(endpoint)),
  });
});

const Humidity = humidityControlSetpoint.commands;
const [DRIEST, DAMPEST] = [20, 80];

function humidityReport(endpoint: DeviceEndpoint, setpointType: number): Message {
  const value = humiditiesOf(endpoint)[setpointType];
  return Humidity.Report({
    setpointType: value === undefined ? 0 : setpointType,
    setpoint: { value: value ?? 0, scale: PER_CENT },
  });
}

export const humiditySetpointBehaviour: Behaviour = {
  classId: humidityControlSetpoint.id,
  handlers: [
    on(Humidity.SupportedGet, (_, endpoint) =>
      Humidity.SupportedReport({ setpointTypes: keysOf(humiditiesOf(endpoint)) }),
    ),
    on(Humidity.ScaleGet, () => Humidity.ScaleReport({ scaleMask: 1 << PER_CENT })),
    on(Humidity.CapabilitiesGet, ({ setpointType }) =>
      Humidity.CapabilitiesReport({
        setpointType,
        min: { value: DRIEST, scale: PER_CENT },
        max: { value: DAMPEST, scale: PER_CENT },
      }),
    ),
    on(Humidity.Get, ({ setpointType }, endpoint) => humidityReport(endpoint, setpointType)),
    on(Humidity.Set, ({ setpointType, setpoint: { value } }, endpoint) => {
      if (!(setpointType in humiditiesOf(endpoint)) || value < DRIEST || value > DAMPEST) return 'fail';
      humiditiesOf(endpoint)[setpointType] = value;
    }),
  ],
  reports: (endpoint) => keysOf(humiditiesOf(endpoint)).map((type) => humidityReport(endpoint, type)),
};
