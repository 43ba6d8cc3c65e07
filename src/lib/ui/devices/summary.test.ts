import { expect, test } from 'vitest';
import { newEndpoint, newNode } from '../../zwave/network/state';
import { decideKinds } from '../../zwave/network/state/kinds';
import { deviceOf } from '../../zwave/home/device';
import { quickSwitches } from '../../home/loads';
import * as line from './line';
import { matches } from './summary';

const relay = {
  id: 'relay',
  endpoint: 0,
  commandClass: 0x25,
  key: 'on',
  type: 'boolean',
  category: 'control',
  writable: true,
  value: true,
};
const dimmer = { ...relay, id: 'dimmer', commandClass: 0x26, key: 'level', type: 'number', value: 40 };
const lock = { ...relay, id: 'lock', commandClass: 0x62, key: 'mode', type: 'enum', value: 255 };
const power = {
  id: 'power',
  endpoint: 0,
  key: '1-2',
  commandClass: 0x32,
  type: 'number',
  category: 'reading',
  unit: 'W',
  value: 12,
};
const leak = {
  id: 'leak',
  endpoint: 0,
  key: '',
  commandClass: 0x71,
  type: 'enum',
  category: 'reading',
  value: 2,
  alert: true,
};

function nodeWith(...values) {
  const node = { ...newNode(7, 0), values: Object.fromEntries(values.map((value) => [value.id, value])) };
  for (const { endpoint, commandClass } of values)
    (node.endpoints[endpoint] ??= newEndpoint(endpoint)).classes[commandClass] = {};
  return node;
}
function inHome(node) {
  const named = Object.values(node.values).some(({ id }) => id === 'relay') ? 'switch' : 'light';
  decideKinds(Object.assign(node, { modelKinds: { 0: named } }));
  return deviceOf({ homeId: 1 }, node, true);
}
const quickSwitch = (node) => node.values[quickSwitches(inHome(node))[0]?.id];
const headline = (node) => line.headline(inHome(node)).map(({ id }) => node.values[id]);
const needsAttention = (node) => line.needsAttention({ device: inHome(node), node });

test('the list switches a lone relay or dimmer, and never a lock, a blind or one channel of many', () => {
  expect(quickSwitch(nodeWith(relay, power))).toBe(relay);
  expect(quickSwitch(nodeWith(dimmer))).toBe(dimmer);
  expect(quickSwitch(nodeWith(lock))).toBeUndefined();
  const dimmerOn = (root) => ({ ...nodeWith(dimmer), endpoints: { 0: { ...newEndpoint(0), ...root } } });
  expect(quickSwitch(dimmerOn({ genericClass: 0x11, specificClass: 0x06 }))).toBeUndefined();
  // The device's own "on" would go the wrong way.
  expect(inHome(dimmerOn({ classes: { 0x26: { facts: { inverted: true } } } })).actions).toEqual([]);
  const channels = [1, 2, 3].map((endpoint) => ({ ...relay, id: `channel ${endpoint}`, endpoint }));
  expect(quickSwitch(nodeWith(relay, ...channels))).toBeUndefined();
});

test('an alert goes before any reading, and asks for attention', () => {
  expect(headline(nodeWith(relay, power))).toEqual([power]);
  expect(headline(nodeWith(power, leak))).toEqual([leak]);
  expect([nodeWith(power), nodeWith(leak)].map(needsAttention)).toEqual([false, true]);
});

test("a light's level goes before its power, and the right way round once it is inverted", () => {
  expect(headline(nodeWith(dimmer))).toEqual([dimmer]);
  expect(headline(nodeWith({ ...dimmer, value: 0 }))).toEqual([]);
  expect(headline(nodeWith(dimmer, power))).toEqual([dimmer, power]);
  const endpoints = { 0: { ...newEndpoint(0), classes: { 0x26: { facts: { inverted: true } } } } };
  expect(line.headline(inHome({ ...nodeWith(dimmer), endpoints }))).toMatchObject([{ value: 59 }]);
});

test('a search needs each of its words', () => {
  const node = { ...newNode(7, 0), name: 'Desk lamp', room: 'Study', product: 'ZEN77' };
  const searches = ['', 'study LAMP', 'zen77', 'node 7', 'hall lamp'];
  expect(searches.map((search) => matches(node, search))).toEqual([true, true, true, true, false]);
});
