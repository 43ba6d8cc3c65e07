import { expect, it } from 'vitest';
import { benchFor } from '../../../../test/support/class-bench';
import { basic, needsBasic } from './basic';

const endpointOf = (genericClass, ...ids) => ({ genericClass, classes: Object.fromEntries(ids.map((id) => [id, {}])) });

function heard(hex, endpoint, quirks = {}) {
  const bench = benchFor(basic, { endpoint, quirks });
  bench.receive(hex);
  return bench;
}

it.each([
  ['a dimmer', endpointOf(0x11, 0x25, 0x26), { level: 40 }],
  ['a switch', endpointOf(0x10, 0x25, 0x26), { on: true }],
  ['a sensor', endpointOf(0x20, 0x25, 0x30), { 255: true }],
])('maps a Report to the real function of %s', (_, endpoint, state) => {
  expect(heard('20 03 28', endpoint).state()).toEqual(state);
});

it("takes a sensor's Set for its state", () => {
  expect(heard('20 01 ff', endpointOf(0x20, 0x30)).state()).toEqual({ 255: true });
});

it("asks again on an actuator's Set, which may come from a spare button", () => {
  const bench = heard('20 01 ff', endpointOf(0x10, 0x25));
  expect(bench.state()).toEqual({});
  expect(bench.others).toEqual([{ kind: 'refresh' }]);
  expect(bench.events).toMatchObject([{ text: 'Sent on' }]);
});

it.each([
  ['auto', { on: true }],
  ['report', { level: 99 }],
  ['binary-sensor', { 255: true }],
  ['event', {}],
])('follows the quirk %s for a Set', (basicSet, state) =>
  expect(heard('20 01 ff', endpointOf(0x10, 0x25), { basicSet }).state()).toEqual(state),
);

it('is a control only where the endpoint has nothing better', async () => {
  const endpoints = [
    endpointOf(0x10, 0x20, 0x32),
    endpointOf(0xff),
    endpointOf(0x10, 0x25),
    endpointOf(0x21, 0x31),
    endpointOf(0x0f),
  ];
  expect(endpoints.map(needsBasic)).toEqual([true, true, false, false, false]);
  expect(heard('20 03 00', endpoints[0]).values.level.writable).toBe(true);
  expect(heard('20 03 00', endpoints[3]).values.level.writable).toBeUndefined();
  expect(await benchFor(basic, { endpoint: endpoints[2] }).interview()).toEqual([]);
  expect(benchFor(basic).set('level', 50).send).toEqual(['20 01 32']);
});

it.each([0x07, 0x20, 0x21, 0x31])(
  'a sensor of class %i that has only Basic is read, and is no control',
  async (generic) => {
    const bench = benchFor(basic, { endpoint: endpointOf(generic, 0x20), answers: { '20 02': '20 03 ff' } });
    await bench.interview();
    expect(bench.values.level).toMatchObject({ value: 99, category: 'reading' });
    expect(bench.values.level.writable).toBeUndefined();
  },
);

it('a sensor whose Set is a binary state has no second value for its Report', () => {
  expect(heard('20 03 ff', endpointOf(0x21, 0x20), { basicSet: 'binary-sensor' }).state()).toEqual({ 255: true });
});

it("a thermostat's Report, which maps to nothing, can only be read", () => {
  const { level } = heard('20 03 ff', endpointOf(0x08, 0x20, 0x40, 0x43), { basicReport: 'report' }).values;
  expect([level.value, level.writable]).toEqual([99, undefined]);
});

it("field fault: a smoke alarm's siren has only Basic, which its definition adds", async () => {
  const quirks = { addClasses: [{ classId: 0x20, endpoint: 0 }] };
  const endpoint = endpointOf(0x07, 0x20, 0x30, 0x71);
  const bench = benchFor(basic, { endpoint, quirks, answers: { '20 02': '20 03 00' } });
  expect(await bench.interview()).toEqual(['20 02']);
  expect(bench.values).toMatchObject({ level: { value: 0, writable: true } });
  bench.receive('20 01 ff');
  expect(bench.state()).toEqual({ level: 99 });
});
