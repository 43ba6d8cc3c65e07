import { expect, test } from 'vitest';
import { newEndpoint, newNode } from '.';
import { decideKinds } from './kinds';

const [BINARY, LEVEL, COLOUR, SENSOR, SETPOINT, SCENES, LOCK, BARRIER] = [
  0x25, 0x26, 0x33, 0x31, 0x43, 0x5b, 0x62, 0x66,
];

function endpoint([genericClass, specificClass], classIds, installerIcon?) {
  const classes = Object.fromEntries(classIds.map((id) => [id, {}]));
  return { genericClass, specificClass, classes: { ...classes, 0x5e: { facts: { installerIcon } } } };
}

/** The node's kind, then each further endpoint's. */
function kindsOf(endpoints, more = {}) {
  const node = { ...newNode(2, 0), stage: 'complete', ...more };
  endpoints.forEach((each, index) => (node.endpoints[index] = { ...newEndpoint(index), ...each }));
  decideKinds(node);
  return [
    node.kind,
    ...Object.values(node.endpoints)
      .slice(1)
      .map(({ kind }) => kind),
  ];
}

const dimmer = endpoint([0x11, 1], [LEVEL]);
const vague = endpoint([0x11, 0], [LEVEL]);

test.each([
  ['a dimmer', dimmer, undefined, 'light'],
  ['a level of which nothing is known', vague, undefined, 'other'],
  ['one with a colour', endpoint([0x11, 0], [LEVEL, COLOUR]), undefined, 'light'],
  ['a fan that calls itself a dimmer', dimmer, 'fan', 'fan'],
  ['a siren that only the database knows', vague, 'siren', 'siren'],
  ['a gate that only its icon tells', endpoint([0x11, 0], [LEVEL], 0x1e00), 'other', 'garage'],
  ['a motor with the icon of a dimmer', endpoint([0x11, 7], [LEVEL, BINARY], 0x0600), 'light', 'cover'],
  ['a window covering', endpoint([0x09, 0], [LEVEL]), undefined, 'cover'],
  ['a garage door with a switch', endpoint([0x40, 7], [BINARY, BARRIER]), 'switch', 'garage'],
  ['a water valve', endpoint([0x10, 6], [BINARY]), undefined, 'valve'],
  ['a radiator thermostat with a level', endpoint([0x08, 6], [LEVEL, SETPOINT]), 'valve', 'thermostat'],
  ['a plug whose LED dims', endpoint([0x10, 1], [BINARY, LEVEL, COLOUR]), 'switch', 'switch'],
  ['a relay that the database calls a meter', endpoint([0x10, 1], [BINARY]), 'sensor', 'switch'],
  ['a lock', endpoint([0x40, 3], [LOCK]), undefined, 'lock'],
  ['the sensor of a garage door', endpoint([0x07, 1], [SENSOR]), 'garage', 'sensor'],
  ['a "wall switch" with no load', endpoint([0x18, 1], [SCENES]), 'switch', 'button'],
])('%s', (_, root, named, kind) => expect(kindsOf([root], { modelKinds: { 0: named } })).toEqual([kind]));

test('endpoints are what their device is, unless their label or their classes say otherwise', () => {
  const probe = endpoint([0x21, 1], [SENSOR]);
  const modelKinds = { 0: 'fan', 1: 'light' };
  expect(kindsOf([vague, dimmer, dimmer, probe], { modelKinds })).toEqual(['fan', 'light', 'fan', 'sensor']);
});

test('a wall controller with a load is that load', () => {
  const key = endpoint([0x18, 1], [BINARY]);
  expect(kindsOf([key, key, dimmer])).toEqual(['light', 'button', 'light']);
});

test('a lock that no key opens is a lock all the same', () => {
  expect(kindsOf([endpoint([0x40, 3], [])], { keyProblem: { kind: 'missing' } })).toEqual(['lock']);
});

test("the user's word goes first, and for the whole device reaches each load that has none of its own", () => {
  const relay = endpoint([0x10, 1], [BINARY]);
  const shownAs = { 0: 'garage', 2: 'light' };
  expect(kindsOf([relay, relay, relay], { shownAs })).toEqual(['garage', 'garage', 'light']);
});

test.each([
  ['that sleeps, before anything else is known', { stage: 'found', protocol: { listening: false } }, [], 'button'],
  ['that the database calls a keypad', { stage: 'identified', modelKinds: { 0: 'button' } }, [], 'button'],
  ['that the database calls a reader, with a buzzer', { modelKinds: { 0: 'sensor' } }, [BINARY], 'button'],
  ['with a bolt, whatever it is called', { modelKinds: { 0: 'button' } }, [LOCK], 'lock'],
  ['that listens and has a switch, which may be a strike', { protocol: { listening: true } }, [BINARY], 'lock'],
])('an entry device of no specific class %s', (_, more, classIds, kind) => {
  expect(kindsOf([endpoint([0x40, 0], classIds)], more)).toEqual([kind]);
});

test.each([
  ['Relay Switch 1x2.5kW', 'button'],
  ['Single Switch 2', 'button'],
  ['Double Relay Switch 2x1.5kW', 'switch'],
  ['Single-Pole Switch', 'switch'],
])('the second channel of a "%s" is a %s', (description, second) => {
  const relay = endpoint([0x10, 1], [BINARY]);
  expect(kindsOf([relay, relay, relay], { description })).toEqual(['switch', 'switch', second]);
});
