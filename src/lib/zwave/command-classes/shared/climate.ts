/** How the values of a thermostat's or a humidistat's several classes belong together. */
import { ClassId } from '../framework/ids';
import type { Value } from '../framework/model';

const THERMOSTAT = { mode: ClassId.ThermostatMode, setpoint: ClassId.ThermostatSetpoint, sensorType: '1' };
const HUMIDISTAT = { mode: ClassId.HumidityControlMode, setpoint: ClassId.HumidityControlSetpoint, sensorType: '5' };
const HUMIDITY_CLASSES: number[] = [HUMIDISTAT.mode, HUMIDISTAT.setpoint, ClassId.HumidityControlOperatingState];

/** By thermostat mode, where the numbers differ: auto and auxiliary heat show the heating setpoint. */
const SETPOINT_OF_MODE: Record<number, number> = { 3: 1, 4: 1 };
const MANUFACTURER_SPECIFIC = 0x1f;

export interface Climate {
  humidistat: boolean;
  mode?: Value;
  setpoints: Value[];
  /** The room's temperature or humidity. */
  measured?: Value;
  /** It has a mode that only its manual explains. */
  hasOwnMode: boolean;
}

/** `own` are the values of one endpoint's climate classes, and `all` those of the whole node. */
export function climateOf(own: Value[], all: Value[]): Climate {
  const humidistat = own.some(({ commandClass }) => HUMIDITY_CLASSES.includes(commandClass));
  const classes = humidistat ? HUMIDISTAT : THERMOSTAT;
  const mode = own.find(({ commandClass, key }) => commandClass === classes.mode && key === 'mode');
  const setpoints = own.filter(({ commandClass }) => commandClass === classes.setpoint);
  const sensors = all
    .filter(({ commandClass, key }) => commandClass === ClassId.MultilevelSensor && key === classes.sensorType)
    .filter(({ unit }) => !humidistat || unit === setpoints[0]?.unit)
    .sort((a, b) => a.endpoint - b.endpoint);
  // A floor thermostat has its probes on endpoints of their own, and one that is not connected reads 0.
  const measured =
    sensors.find(({ endpoint }) => endpoint === own[0]?.endpoint) ?? sensors.find(({ value }) => value) ?? sensors[0];
  const hasOwnMode = !humidistat && (mode?.options?.some(({ value }) => value === MANUFACTURER_SPECIFIC) ?? false);
  return { humidistat, mode, setpoints, measured, hasOwnMode };
}

export function setpointInUse({ humidistat, setpoints }: Climate, mode: unknown): Value | undefined {
  const type = (humidistat ? undefined : SETPOINT_OF_MODE[Number(mode)]) ?? Number(mode);
  return setpoints.find(({ key }) => key === String(type)) ?? setpoints[0];
}
