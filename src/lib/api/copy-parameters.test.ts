import { expect, test } from 'vitest';
import { interviewedHouse } from '../../../test/support/simulated';
import { device, wallSwitch } from '../zwave/simulator/builders';

const twin = (id, values) =>
  device(id, {
    classes: { 0x70: 4 },
    parameters: Object.fromEntries(values.map((value, at) => [at + 1, { size: 1, min: 0, max: 99, value }])),
  });
const valuesOf = ({ house }, id) => Object.values(house.device(id).root.parameters).map(({ value }) => value);
const twins = () => interviewedHouse([twin(2, [1, 2, 3]), twin(3, [1, 0, 0]), twin(4, [0, 0, 0]), wallSwitch(5)]);
const states = (copied) => copied.map(({ nodeId, number, state }) => `${nodeId}/${number} ${state}`);

test('a preview writes nothing, and a copy only what differs and was chosen', async () => {
  const app = await twins();
  expect(states(await app.api.copyParameters(2, [3], { preview: true }))).toEqual(['3/2 waiting', '3/3 waiting']);
  expect(app.house.device(3).writes).toEqual([]);

  const copied = await app.api.copyParameters(2, [3, { nodeId: 4, only: [{ number: 3 }] }]);
  expect(states(copied)).toEqual(['3/2 confirmed', '3/3 confirmed', '4/3 confirmed']);
  expect([valuesOf(app, 3), valuesOf(app, 4)]).toEqual([
    [1, 2, 3],
    [0, 0, 3],
  ]);
  expect(await app.api.journal()).toHaveLength(3);
});

test('a device that is gone fails alone', async () => {
  const app = await twins();
  app.house.device(3).powered = false;
  const copied = await app.api.copyParameters(2, [3, 4]);
  expect(states(copied).slice(0, 2)).toEqual(['3/2 failed', '3/3 failed']);
  expect(valuesOf(app, 4)).toEqual([1, 2, 3]);
});

test('a cancel lets the write under way finish, and sends no other', async () => {
  const app = await twins();
  const copying = app.raw.copyParameters(2, [4]);
  await app.clock.until(() => app.house.device(4).writes.length > 0);
  await app.api.cancelJob('copy-parameters');
  expect(states(await app.clock.until(copying))).toEqual(['4/1 confirmed', '4/2 skipped', '4/3 skipped']);
  expect(valuesOf(app, 4)).toEqual([1, 0, 0]);
});

test('bad input writes nothing, to any device', async () => {
  const { api } = await twins();
  await expect(api.copyParameters(2, [3, 5])).rejects.toThrow(/Node 5 is another model/);
  await expect(api.copyParameters(2, [3, 9])).rejects.toThrow(/no node 9/);
  await expect(api.copyParameters(2, 3)).rejects.toThrow(/must be a list/);
  await expect(api.copyParameters(5, [3])).rejects.toThrow(/no settings/);
  await expect(api.copyParameters(2, [3], { dryRun: true })).rejects.toThrow(/no option "dryRun"/);
  await expect(api.copyParameters(2, [{ nodeId: 3, except: [] }])).rejects.toThrow(/no option "except"/);
  expect(await api.journal()).toEqual([]);
});
