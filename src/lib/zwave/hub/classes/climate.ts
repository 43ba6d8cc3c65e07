/** Thermostats and humidifiers. */
import { climateControlSchedule } from '../../command-classes/climate-control-schedule';
import type { Message } from '../../command-classes/framework/command';
import { humidityControlMode } from '../../command-classes/humidity-control-mode';
import { humidityControlOperatingState } from '../../command-classes/humidity-control-operating-state';
import { humidityControlSetpoint } from '../../command-classes/humidity-control-setpoint';
import type { SetbackState } from '../../command-classes/shared/setback';
import { thermostatFanMode } from '../../command-classes/thermostat-fan-mode';
import { thermostatFanState } from '../../command-classes/thermostat-fan-state';
import { thermostatMode } from '../../command-classes/thermostat-mode';
import { thermostatOperatingState } from '../../command-classes/thermostat-operating-state';
import { thermostatSetback } from '../../command-classes/thermostat-setback';
import { thermostatSetpoint } from '../../command-classes/thermostat-setpoint';
import { byte, bytes, distinct, list, number, record } from '../loose';
import type { HubValue } from '../model';
import { byProperty, detail, type ClassValues, type Said, type Translator } from './translator';

const SPECIAL_SETBACKS: Record<string, SetbackState> = {
  'Frost Protection': 'frost-protection',
  'Energy Saving': 'energy-saving',
};

function modes(supported: (fields: { modes: number[] }) => Message, report: (values: ClassValues) => Said): Translator {
  return {
    supported(values) {
      const modes = bytes(values.get('supportedModes')) ?? values.states('mode');
      return [modes && supported({ modes })];
    },
    report: ({ property }, values) => (property === 'mode' || property === 'off') && report(values),
  };
}

function withMode(report: (mode: number, values: ClassValues) => Message): (values: ClassValues) => Said {
  return (values) => {
    const mode = byte(values.get('mode'));
    return mode !== undefined && report(mode, values);
  };
}

const states = (report: (fields: { state: number }) => Message): Translator => ({
  // Old versions of Z-Wave JS kept the reserved upper bits.
  report: byProperty({ state: (state) => report({ state: state & 0x0f }) }),
});

const typeOf = (value: HubValue): number | undefined =>
  value.property === 'setpoint' ? (byte(value.propertyKey) ?? detail(value, 'setpointType')) : undefined;

/** `units` are in the order of the class's scales. */
function setpoints(
  { Report, CapabilitiesReport }: Pick<typeof thermostatSetpoint.commands, 'Report' | 'CapabilitiesReport'>,
  units: string[],
): Translator {
  function scaleOf(value: HubValue, values: ClassValues): number | undefined {
    const named = units.indexOf(String(value.metadata?.unit));
    return named >= 0 ? named : byte(values.get('setpointScale', typeOf(value)));
  }
  return {
    supported(values) {
      const setpointTypes = bytes(values.get('supportedSetpointTypes')) ?? distinct(values.all.map(typeOf));
      const limits = values.all.map((value) => {
        const [setpointType, scale] = [typeOf(value), scaleOf(value, values)];
        const [min, max] = [number(value.metadata?.min), number(value.metadata?.max)];
        if (!setpointType || scale === undefined || min === undefined || max === undefined) return undefined;
        return CapabilitiesReport({ setpointType, min: { value: min, scale }, max: { value: max, scale } });
      });
      return [{ kind: 'facts', facts: { setpointTypes } }, ...limits];
    },
    report(given, values) {
      const [setpointType, scale, value] = [typeOf(given), scaleOf(given, values), number(given.value)];
      if (!setpointType || scale === undefined || value === undefined) return undefined;
      return Report({ setpointType, setpoint: { value, scale } });
    },
  };
}

const setbackOf = (state: unknown): SetbackState => number(state) ?? SPECIAL_SETBACKS[String(state)] ?? 'unused';

const schedules: Translator = {
  report({ property, propertyKey, value }, values) {
    const { Report, OverrideReport } = climateControlSchedule.commands;
    const [weekday, type] = [byte(propertyKey), byte(values.get('overrideType'))];
    if (property === 'schedule' && weekday) {
      const switchpoints = list(value)
        .map(record)
        .map(({ hour, minute, state }) => ({
          hour: byte(hour) ?? 0,
          minute: byte(minute) ?? 0,
          state: setbackOf(state),
        }))
        .filter(({ state }) => state !== 'unused');
      return Report({ weekday, switchpoints });
    }
    const isOverride = property === 'overrideType' || property === 'overrideState';
    return isOverride && type !== undefined && OverrideReport({ type, state: setbackOf(values.get('overrideState')) });
  },
};

export const CLIMATE: Record<number, Translator> = {
  [thermostatMode.id]: modes(
    thermostatMode.commands.SupportedReport,
    withMode((mode) => thermostatMode.commands.Report({ mode })),
  ),
  [thermostatFanMode.id]: modes(
    thermostatFanMode.commands.SupportedReport,
    withMode((mode, values) => thermostatFanMode.commands.Report({ mode, off: values.get('off') === true })),
  ),
  [humidityControlMode.id]: modes(
    humidityControlMode.commands.SupportedReport,
    withMode((mode) => humidityControlMode.commands.Report({ mode })),
  ),
  [thermostatOperatingState.id]: states(thermostatOperatingState.commands.Report),
  [thermostatFanState.id]: states(thermostatFanState.commands.Report),
  [humidityControlOperatingState.id]: states(humidityControlOperatingState.commands.Report),
  [thermostatSetpoint.id]: setpoints(thermostatSetpoint.commands, ['°C', '°F']),
  [humidityControlSetpoint.id]: setpoints(humidityControlSetpoint.commands, ['%', 'g/m³']),
  [climateControlSchedule.id]: schedules,
  [thermostatSetback.id]: {
    report(_, values) {
      const type = byte(values.get('setbackType'));
      return (
        type !== undefined && thermostatSetback.commands.Report({ type, state: setbackOf(values.get('setbackState')) })
      );
    },
  },
};
