/** Holds what we show of a node against Z-Wave JS's values: those of a dump, or those of its driver. */
import { CommandClasses as C } from '@zwave-js/core';
import { meterOf, setpointTypeOf } from './dump';

const EXPORT = 2;
const one = (property, key) => (value) => value.property === property && key;

/** Our key for one of its values. Nothing for what is no state of the device, such as a target or a duration. */
const KEYS = {
  [C.Basic]: one('currentValue', 'level'),
  [C['Binary Switch']]: one('currentValue', 'on'),
  [C['Multilevel Switch']]: one('currentValue', 'level'),
  [C['Binary Sensor']]: ({ metadata }) => metadata.ccSpecific?.sensorType,
  [C['Multilevel Sensor']]: ({ metadata }) => metadata.ccSpecific?.sensorType,
  [C.Meter](value) {
    const { meterType, scale, rateType } = meterOf(value);
    return value.property === 'value' && `${meterType}-${scale}${rateType === EXPORT ? '-export' : ''}`;
  },
  [C['Color Switch']]: ({ property, propertyKey }) => property === 'currentColor' && propertyKey?.toString(),
  [C['Thermostat Mode']]: one('mode', 'mode'),
  [C['Thermostat Operating State']]: one('state', 'state'),
  [C['Thermostat Setpoint']]: setpointTypeOf,
  [C['Thermostat Fan Mode']]: one('mode', 'mode'),
  [C['Thermostat Fan State']]: one('state', 'state'),
  [C['Humidity Control Mode']]: one('mode', 'mode'),
  [C['Humidity Control Operating State']]: one('state', 'state'),
  [C['Humidity Control Setpoint']]: (value) => value.property === 'setpoint' && setpointTypeOf(value),
  [C['Door Lock']]: one('currentMode', 'mode'),
  [C['Barrier Operator']]: one('currentState', 'state'),
  [C['Window Covering']]: ({ property, propertyKey }) => property === 'currentValue' && propertyKey,
  [C['Sound Switch']]: ({ property }) => ({ defaultVolume: 'volume', defaultToneId: 'defaultTone' })[property],
  [C.Protection]: one('local', 'local'),
  [C.Battery]: one('level', 'level'),
};

const isState = (state) => state > 0 && state < 0xfe;

/** A notification's variable is known by the states that it shares with ours. */
function sameVariable({ metadata }, { key, options }) {
  const states = Object.keys(metadata.states ?? {})
    .map(Number)
    .filter(isState);
  return (
    parseInt(key) === metadata.ccSpecific?.notificationType && options?.some(({ value }) => states.includes(value))
  );
}

function partOf({ raw, size }, { propertyKey: mask, value }) {
  const [bits, shift] = mask ? [mask, 31 - Math.clz32(mask & -mask)] : [2 ** (size * 8) - 1, 0];
  // As bytes, since the two may disagree on the sign.
  return (raw & bits) === ((value << shift) & bits) ? value : (raw & bits) >>> shift;
}

/** Ours for one of its values: undefined where that is not compared, and with no `value` where we have none. */
function counterpart(node, theirs) {
  const { commandClass, endpoint = 0 } = theirs;
  if (commandClass === C.Configuration) {
    const parameter = node.endpoints[endpoint]?.parameters[theirs.property];
    return parameter?.raw === undefined ? {} : { value: partOf(parameter, theirs) };
  }
  const isVariable = commandClass === C.Notification && theirs.metadata.ccSpecific?.notificationType;
  const key = KEYS[commandClass]?.(theirs);
  if (!key && !isVariable) return undefined;
  const same = Object.values(node.values).filter(
    (ours) => ours.commandClass === commandClass && (isVariable ? sameVariable(theirs, ours) : ours.key === `${key}`),
  );
  // We keep a state once, where Z-Wave JS may have it on the root and on an endpoint.
  const kept = endpoint === 0 ? same[0] : same.find((ours) => ours.endpoint === 0 && endpoint === 1);
  return same.find((ours) => ours.endpoint === endpoint) ?? kept ?? {};
}

const MEASURED = [C['Multilevel Sensor'], C.Meter, C['Thermostat Setpoint']];

/** How many of its values were compared, and those in which we differ. */
export function compare(node, values) {
  const pairs = values
    .filter(({ value }) => value !== undefined && value !== null)
    .map((theirs) => ({ theirs, ours: counterpart(node, theirs) }))
    .filter(({ ours }) => ours);
  const agrees = ({ theirs: { value, metadata, commandClass }, ours }) =>
    ours.value === value && (!MEASURED.includes(commandClass) || !metadata.unit || ours.unit === metadata.unit);
  return { compared: pairs.length, differences: pairs.filter((pair) => !agrees(pair)) };
}

/** A node of Z-Wave JS's driver, in the form of a dump's values. */
export function valuesOfPeer(node) {
  return node
    .getDefinedValueIDs()
    .map((id) => ({ ...id, value: node.getValue(id), metadata: node.getValueMetadata(id) }));
}
