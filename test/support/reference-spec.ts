import { group, lifeline } from '../../src/lib/zwave/simulator/builders';
import { className } from '../../src/lib/zwave/command-classes/framework/class-names';
import reference from '../reference-house.json' with { type: 'json' };

const classIds = new Map(Array.from({ length: 256 }, (_, id) => [className(id), id]));

const classesOf = (named) =>
  Object.fromEntries(Object.entries(named).map(([name, version]) => [classIds.get(name), version]));

function deviceOf({ model: name, ...node }) {
  const { commandClasses, groups, parameters, endpoints, meter, sensors, notifications, ...identity } =
    reference.models[name];
  const state = { meter, sensors, notifications, thermostatMode: 1, setpoints: { 1: 21 } };
  const triples = parameters.split(' ').map((triple) => triple.split(':').map(Number));
  return {
    ...identity,
    ...node,
    classes: classesOf(commandClasses),
    parameters: Object.fromEntries(triples.map(([number, size, value]) => [number, { size, value }])),
    groups: Array.from({ length: groups }, (_, at) => (at ? group(`Group ${at + 1}`) : lifeline(1))),
    endpoints: endpoints?.map((named) => ({ deviceClass: identity.deviceClass, classes: classesOf(named), state })),
    state,
  };
}

/** The benchmark network as a spec for our own simulator. */
export const referenceSpec = () => ({
  homeId: reference.homeId,
  keys: reference.keys,
  devices: reference.nodes.map(deviceOf),
});
