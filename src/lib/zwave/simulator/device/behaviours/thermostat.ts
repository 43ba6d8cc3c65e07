import type { Message } from '../../../command-classes/framework/command';
import { thermostatMode } from '../../../command-classes/thermostat-mode';
import { thermostatSetpoint } from '../../../command-classes/thermostat-setpoint';
import { keysOf, on, type Behaviour } from '../behaviour';
import type { DeviceEndpoint } from '../endpoint';

const Mode = thermostatMode.commands;
const Setpoint = thermostatSetpoint.commands;

const OFF_AND_HEAT = [0, 1];
const CELSIUS = 0;
const LIMITS = { min: 5, max: 35 };
/** Types 3 to 6 don't exist, and the mask of supported types leaves no room for them. */
const MISSING_TYPES = 4;

const modeReport = ({ state }: DeviceEndpoint): Message =>
  Mode.Report({ mode: state.thermostatMode ?? 0, manufacturerData: new Uint8Array() });

export const thermostatModeBehaviour: Behaviour = {
  classId: thermostatMode.id,
  handlers: [
    on(Mode.Get, (_, endpoint) => modeReport(endpoint)),
    on(Mode.Set, ({ mode }, { state }) => {
      if (!(state.thermostatModes ?? OFF_AND_HEAT).includes(mode)) return 'fail';
      state.thermostatMode = mode;
    }),
    on(Mode.SupportedGet, (_, { state }) => Mode.SupportedReport({ modes: state.thermostatModes ?? OFF_AND_HEAT })),
  ],
  reports: (endpoint) => [modeReport(endpoint)],
};

function setpointReport({ state }: DeviceEndpoint, setpointType: number): Message | Uint8Array {
  const value = state.setpoints?.[setpointType];
  if (value === undefined) return Uint8Array.of(thermostatSetpoint.id, Setpoint.Report.id, 0, 0x01, 0);
  return Setpoint.Report({ setpointType, setpoint: { value, scale: CELSIUS, precision: 1, size: 2 } });
}

export const thermostatSetpointBehaviour: Behaviour = {
  classId: thermostatSetpoint.id,
  handlers: [
    on(Setpoint.Get, ({ setpointType }, endpoint) => setpointReport(endpoint, setpointType)),
    on(Setpoint.Set, ({ setpointType, setpoint: { value, scale } }, { state: { setpoints = {} } }) => {
      const celsius = scale === CELSIUS ? value : Math.round(((value - 32) * 50) / 9) / 10;
      if (!(setpointType in setpoints) || celsius < LIMITS.min || celsius > LIMITS.max) return 'fail';
      setpoints[setpointType] = celsius;
    }),
    on(Setpoint.SupportedGet, (_, { state }) =>
      Setpoint.SupportedReport({
        bits: keysOf(state.setpoints).map((type) => (type > 2 ? type - MISSING_TYPES : type)),
      }),
    ),
    on(Setpoint.CapabilitiesGet, ({ setpointType }, { state }) =>
      Setpoint.CapabilitiesReport({
        setpointType: state.setpoints?.[setpointType] === undefined ? 0 : setpointType,
        min: { value: LIMITS.min, scale: CELSIUS },
        max: { value: LIMITS.max, scale: CELSIUS },
      }),
    ),
  ],
  reports: (endpoint) => keysOf(endpoint.state.setpoints).map((type) => setpointReport(endpoint, type)),
};
