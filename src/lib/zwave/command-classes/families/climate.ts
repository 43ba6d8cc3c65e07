/** What a thermostat may have beyond its mode and its setpoints. */
import { climateControlSchedule } from '../climate-control-schedule';
import { humidityControlMode } from '../humidity-control-mode';
import { humidityControlOperatingState } from '../humidity-control-operating-state';
import { humidityControlSetpoint } from '../humidity-control-setpoint';
import { thermostatFanMode } from '../thermostat-fan-mode';
import { thermostatFanState } from '../thermostat-fan-state';
import { thermostatOperatingState } from '../thermostat-operating-state';
import { thermostatSetback } from '../thermostat-setback';

export const climate = [
  thermostatOperatingState,
  thermostatFanMode,
  thermostatFanState,
  thermostatSetback,
  humidityControlMode,
  humidityControlSetpoint,
  humidityControlOperatingState,
  climateControlSchedule,
] as const;
