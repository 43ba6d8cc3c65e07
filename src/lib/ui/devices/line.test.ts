import { expect, test } from 'vitest';
import { KINDS } from '../../home/model';
import { loadsOf, quickSwitches } from '../../home/loads';
import { headline, unknownState } from './line';

const control = (role, value, part?) => ({
  id: role + (part ?? ''),
  role,
  value,
  part,
  writable: true,
  category: 'control',
});
const reading = (role, value, more = {}) => ({ id: role, role, value, category: 'reading', unit: 'x', ...more });
const ids = (values) => values.map(({ id }) => id);

test('only a light, a switch or a fan has a toggle, and not one that also opens a door', () => {
  const values = [control('switch', false)];
  expect(KINDS.filter((kind) => quickSwitches({ kind, values }).length > 0)).toEqual(['light', 'switch', 'fan']);
  expect(quickSwitches({ kind: 'switch', guarded: true, values })).toEqual([]);
});

test('a relay with two loads shows and switches both, but not a gate on one of them', () => {
  const device = {
    kind: 'switch',
    values: [control('switch', true), control('switch', true, '1'), control('switch', false, '2')],
  };
  expect([quickSwitches(device), headline(device)].map(ids)).toEqual(Array(2).fill(['switch1', 'switch2']));
  const parts = [{ id: '2', kind: 'garage' }];
  expect(ids(quickSwitches({ ...device, parts, values: device.values.slice(1) }))).toEqual(['switch1']);
});

test("a dimmer's spare input and a colour's channels are no loads, and a strip's sockets get no toggle", () => {
  const levels = ['1', '2', '3'].map((part) => control('level', 0, part));
  const metered = [...levels.slice(0, 2), reading('power', 0, { part: '1' })];
  expect(ids(quickSwitches({ kind: 'light', values: metered }))).toEqual(['level1']);
  expect(ids(quickSwitches({ kind: 'light', values: [...levels, control('color', null, '1')] }))).toEqual(['level1']);
  const strip = { kind: 'switch', values: levels };
  expect([loadsOf(strip).length, quickSwitches(strip)]).toEqual([3, []]);
});

test("a cover's line is its position, and a thermostat's its temperature and the setpoint in use", () => {
  const meter = [reading('energy', 0), reading('power', 0)];
  expect(ids(headline({ kind: 'cover', values: [...meter, control('position', 30)] }))).toEqual(['position']);
  const values = [
    ...meter,
    reading('temperature', 0, { id: 'missing probe' }),
    reading('temperature', 22.9, { main: true }),
    control('setpoint', 25, 'cool'),
    { ...control('setpoint', 21), main: true },
  ];
  expect(ids(headline({ kind: 'thermostat', values }))).toEqual(['temperature', 'setpoint']);
});

test('of two ways to tell one state, the later counts, unless the other is an alert', () => {
  const [old, fresh] = [
    reading('leak', true, { id: 'old', updated: 1 }),
    reading('leak', false, { id: 'new', updated: 2 }),
  ];
  expect(ids(headline({ kind: 'sensor', values: [old, fresh] }))).toEqual(['new']);
  expect(ids(headline({ kind: 'sensor', values: [{ ...old, alert: true }, fresh] }))).toEqual(['old']);
});

test.each([
  ['lock', [control('lock', null), reading('contact', true, { type: 'boolean' })], 'Lock state unknown'],
  ['cover', [], 'Position unknown'],
  ['garage', [control('position', null)], 'Position unknown'],
])('a %s that has not told its state says so, and nothing else stands in for it', (kind, values, text) => {
  expect([unknownState({ kind, values }), headline({ kind, values })]).toEqual([text, []]);
});
