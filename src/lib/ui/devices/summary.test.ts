import { expect, test } from 'vitest';
import { newEndpoint, newNode } from '../../zwave/network/state';
import { headline, matches, needsAttention, quickSwitch } from './summary';

const relay = {
  endpoint: 0,
  commandClass: 0x25,
  key: 'on',
  type: 'boolean',
  category: 'control',
  writable: true,
  value: true,
};
const dimmer = { ...relay, commandClass: 0x26, key: 'level', type: 'number', value: 40 };
const lock = { ...relay, commandClass: 0x62, key: 'mode', type: 'enum', value: 255 };
const power = { commandClass: 0x32, type: 'number', category: 'reading', unit: 'W', value: 12 };
const leak = { commandClass: 0x71, type: 'enum', category: 'reading', value: 2, alert: true };

const nodeWith = (...values) => ({ ...newNode(7, 0), values: { ...values } });

test('the list switches a lone relay or dimmer, and never a lock, a blind or one channel of several', () => {
  expect(quickSwitch(nodeWith(relay, power))).toBe(relay);
  expect(quickSwitch(nodeWith(dimmer))).toBe(dimmer);
  expect(quickSwitch(nodeWith(lock))).toBeUndefined();
  const dimmerOn = (root) => ({ ...nodeWith(dimmer), endpoints: { 0: { ...newEndpoint(0), ...root } } });
  expect(quickSwitch(dimmerOn({ genericClass: 0x11, specificClass: 0x06 }))).toBeUndefined();
  expect(quickSwitch(dimmerOn({ classes: { 0x26: { facts: { inverted: true } } } }))).toBeUndefined();
  expect(quickSwitch(nodeWith(relay, { ...relay, endpoint: 2 }))).toBeUndefined();
});

test('an alert goes before any reading, and asks for attention', () => {
  expect(headline(nodeWith(relay, power))).toEqual([power]);
  expect(headline(nodeWith(power, leak))).toEqual([leak]);
  expect([nodeWith(power), nodeWith(leak)].map(needsAttention)).toEqual([false, true]);
});

test('a level stands in only where there is no reading, and not once it is inverted', () => {
  expect(headline(nodeWith(dimmer))).toEqual([dimmer]);
  expect(headline(nodeWith({ ...dimmer, value: 0 }))).toEqual([]);
  expect(headline(nodeWith(dimmer, power))).toEqual([power]);
  const endpoints = { 0: { ...newEndpoint(0), classes: { 0x26: { facts: { inverted: true } } } } };
  expect(headline({ ...nodeWith(dimmer), endpoints })).toEqual([]);
});

test('a search needs each of its words', () => {
  const node = { ...newNode(7, 0), name: 'Desk lamp', room: 'Study', product: 'ZEN77' };
  const searches = ['', 'study LAMP', 'zen77', 'node 7', 'hall lamp'];
  expect(searches.map((search) => matches(node, search))).toEqual([true, true, true, true, false]);
});
