/** A device stays usable whatever it says, or doesn't say, of its classes' versions and of its state. */
import { expect, test } from 'vitest';
import { SECOND } from '../../src/lib/core/clock';
import { fromHex } from '../../src/lib/zwave/codec/bytes';
import { device, dimmer, relay, wallSwitch } from '../../src/lib/zwave/simulator/builders';
import { interviewedHouse } from '../support/simulated';

async function alone(spec) {
  const app = await interviewedHouse([spec]);
  const own = app.house.device(2);
  const says = async (hex) => {
    await app.clock.until(own.send(fromHex(hex)));
    await app.clock.run(SECOND);
  };
  return { ...app, own, says };
}

test.each([
  ['gives no versions', { faults: { ignores: [[0x86, 0x13]] } }],
  ['has no Version class', { classes: { 0x86: 0 } }],
])('an endpoint of a device that %s can be switched', async (_, options) => {
  const { api, own } = await alone(relay(2, options));
  expect(await api.setValue(2, '2-37-on', true)).toMatchObject({ state: 'confirmed' });
  expect(own.endpoint(2).state.on).toBe(true);
});

test('a class that only an endpoint has is asked for its version', async () => {
  const { node } = await alone(device(2, { endpoints: [{ deviceClass: [0x10, 0x01], classes: { 0x25: 2 } }] }));
  expect(node(2).endpoints[1].classes[0x25].version).toBe(2);
});

test.each([
  ['S0_Legacy', '98'],
  ['S2_Authenticated', '9f'],
])('field fault: a device with %s gives version 0 for that class', async (security, classId) => {
  const { api, node, says } = await alone(wallSwitch(2, { security }));
  await says(`86 14 ${classId} 00`);
  expect(node(2).endpoints[0].classes).toHaveProperty(String(parseInt(classId, 16)));
  expect(await api.setValue(2, '0-37-on', true)).toMatchObject({ state: 'confirmed' });
});

test('a short Battery Report makes up none of the later versions’ values', async () => {
  const { node, says } = await alone(device(2, { classes: { 0x80: 1, 0x86: 0 }, state: { battery: 50 } }));
  const before = Object.keys(node(2).values);
  await says('80 03 00');
  expect(Object.keys(node(2).values)).toEqual(before);
  expect(before.filter((id) => !/-(level|low)$/.test(id))).toEqual([]);
});

test.each([
  [wallSwitch(2), '25', '0-37-on'],
  [dimmer(2), '26', '0-38-level'],
  [device(2, { classes: { 0x20: 2 } }), '20', '0-32-level'],
])('a state of 254 is unknown, and neither on nor a level (%#)', async (spec, classId, valueId) => {
  const { node, says } = await alone(spec);
  expect(node(2).values[valueId].value).not.toBeNull();
  await says(`${classId} 03 fe fe 00`);
  expect(node(2).values[valueId].value).toBeNull();
});
