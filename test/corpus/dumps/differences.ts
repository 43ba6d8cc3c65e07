/** Every way in which we differ from Z-Wave JS on the dumps, with its reason. docs/reference/kinds.md lists the same. */
import { CommandClasses as C } from '@zwave-js/core';

const isOf = (classId, { commandClass }) => commandClass === classId;
const lacks = (ours) => ours.value === undefined;

/** Each is handed its value, ours, and our node. */
export const REASONS = {
  'Basic is kept only where a device has nothing better': (theirs, ours, node) =>
    isOf(C.Basic, theirs) && lacks(ours) && !node.endpoints[theirs.endpoint].classes[C.Basic],
  "Z-Wave JS repeats a door's state in a variable of its own making": (theirs, ours, node) =>
    theirs.propertyKey === 'Opening state' && lacks(ours) && `${theirs.endpoint ?? 0}-113-6-22` in node.values,
  'The unit is written lux': (theirs, ours) =>
    theirs.value === ours.value && theirs.metadata.unit === 'Lux' && ours.unit === 'lux',
  'An impossible reading replaces nothing': (theirs, ours) => ours.impossible === theirs.value,
  'A low-battery warning carries no level': (theirs, ours, node) =>
    isOf(C.Battery, theirs) && theirs.value === 0 && ours.value === null && node.battery.low,
};

/** What only a dump has, as its age or its editing left it, by dump and by `endpoint-class-property`. */
export const LEFT_OVER = {
  'The parameter is no longer in the definition, and the device describes none': {
    'ha-climate_heatit_z_trm3': /^0-112-(1|9)$/,
    'ha-fan_ge_12730': /^0-112-(7|8|9|10|11|12)$/,
    'ha-fan_generic': /^0-112-(3|4)$/,
  },
  'The definition now takes the class away, or marks the parameter as write-only': {
    'ha-cover_iblinds_v2': /^0-37-/,
    'ha-cover_iblinds_v3': /^0-112-9$/,
  },
  'The dump has a reading twice, from different times': {
    'ha-zen_31': /^1-50-value$/,
  },
  'Only the root has the reading, and we read a meter on its endpoint': {
    'ha-climate_heatit_z_trm3_no_value': /^0-50-value$/,
  },
  'The device sent it unasked, and its version of the class has no question for it': {
    'ha-climate_radio_thermostat_ct101_multiple_temp_units': /^2-49-Air temperature$/,
  },
  'The state does not fit in the four bits of a report': { 'ha-nortek_thermostat': /^0-66-state$/ },
};

export function reasonFor({ theirs, ours }, node, leftOverIn?: string): string | undefined {
  const id = `${theirs.endpoint ?? 0}-${theirs.commandClass}-${theirs.property}`;
  return (
    Object.keys(REASONS).find((reason) => REASONS[reason](theirs, ours, node)) ??
    Object.keys(LEFT_OVER).find((reason) => LEFT_OVER[reason][leftOverIn]?.test(id))
  );
}
