import { readFileSync } from 'node:fs';
import { expect, test, vi } from 'vitest';
import { startApp } from '../../../test/support/app';
import { interviewedHouse, simulated } from '../../../test/support/simulated';
import { dimmer, largeHouse, multisensor, wallSwitch } from '../zwave/simulator/builders';
import { MINUTE, SECOND } from '../core/clock';

test('docs/reference/api.md documents every member', () => {
  const docs = readFileSync('docs/reference/api.md', 'utf8');
  const { raw, rawWaveport } = startApp();
  expect(Object.keys({ ...raw, ...rawWaveport }).filter((name) => !docs.includes(`\`${name}(`))).toEqual([]);
});

test('with nothing stored there are no nodes, and each call says what is missing', async () => {
  const { api } = startApp();
  expect(await api.snapshot()).toEqual({ connected: false, nodes: [] });
  await expect(api.connect()).rejects.toMatchObject({ name: 'no-port' });
  await expect(api.setValue(2, 'x', 1)).rejects.toThrow(/No stick is connected/);
  await expect(api.connect({ keys: { S0_Legacy: 'abc123' } })).rejects.toThrow(/^S0_Legacy: (?!.*abc123)/);
});

test('after a reload the last network is there without its stick, and its keys serve the next connect', async () => {
  const first = await interviewedHouse([dimmer(2, { security: 'S2_Authenticated', state: { level: 33 } })]);
  await first.api.rename(2, { name: ' Lamp ', room: 'Hall' });
  const before = await first.api.snapshot();
  const second = await first.reload();
  expect(await second.api.snapshot()).toEqual({ ...before, connected: false });
  expect(before.nodes[1]).toMatchObject({ name: 'Lamp', room: 'Hall' });
  await second.api.connect();
  expect(await second.api.setValue(2, '0-38-level', 5)).toEqual({ state: 'confirmed' });
});

test('keys set with no stick serve the next one only', async () => {
  const app = simulated([dimmer(2, { security: 'S2_Authenticated' })]);
  await app.clock.until(app.session.setKeys(app.house.keys));
  await app.api.connect();
  await app.interviewed();
  expect(app.node(2).security).toBe('S2_Authenticated');
  expect((await app.store.keys(0)).keys).toEqual({});
});

test('patches rebuild the network on the page, in small batches', async () => {
  const app = simulated(largeHouse(45));
  const patches = [];
  await app.api.subscribe((patch) => patches.push(structuredClone(patch)));
  await app.api.connect();
  await app.clock.until(() => app.session.network.devices().every(({ stage }) => stage !== 'found'));
  await app.api.disconnect();
  for (const node of app.session.network.nodes.values()) app.session.network.touch(node);
  await app.clock.run(SECOND);
  const copy = new Map(patches.flatMap(({ nodes }) => nodes).map((node) => [node.id, node]));
  expect([...copy.values()].map(({ id, productId }) => [id, productId])).toEqual(
    [...app.session.network.nodes.values()].map(({ id, productId }) => [id, productId]),
  );
  const largest = (some) => Math.max(...some.map(({ nodes }) => nodes.length));
  expect(largest(patches.filter(({ reset }) => reset))).toBe(46);
  expect(largest(patches.filter(({ reset }) => !reset))).toBe(40);
});

test('while storage refuses, the page is told and the driver works; nothing is lost when it takes data again', async () => {
  const app = await interviewedHouse([wallSwitch(2)]);
  const save = vi.spyOn(app.store, 'save').mockRejectedValue(new Error('The disk is full'));
  await app.api.rename(2, { name: 'Lamp' });
  await app.api.setValue(2, '0-37-on', true);
  expect(app.session.publisher.live.storageError).toMatch(/disk is full/);
  save.mockRestore();
  await app.clock.run(MINUTE);
  expect(app.session.publisher.live.storageError).toBeUndefined();
  const again = await app.reload();
  expect(await again.api.journal()).toMatchObject([{ outcome: 'confirmed' }]);
  expect(again.node(2).name).toBe('Lamp');
});

test('readings get a history, and traffic shows what an encrypted frame held', async () => {
  const { api, clock, house } = await interviewedHouse([multisensor(2, { security: 'S2_Authenticated' })]);
  await clock.run(MINUTE);
  await api.clearTraffic();
  house.device(2).state.sensors = { 1: 23 };
  await clock.until(house.device(2).report(0x31));
  await clock.run(SECOND);
  expect((await api.history(2, '0-49-1')).map(({ value }) => value)).toEqual([21.5, 23]);
  expect((await api.traffic({ nodeId: 2, text: 'sensor report' })).rows).toMatchObject([
    { from: 'stick', commandClass: 0x31 },
  ]);
  expect(await api.exportTraffic()).toMatch(/stick 01[0-9a-f]+ +# Multilevel Sensor Report/);
});

test('a setting that is unknown or out of range changes nothing', async () => {
  const { api, session } = await interviewedHouse([]);
  await expect(api.setSettings({ mode: 'master', longestAwake: 0 })).rejects.toThrow(/1 to 600/);
  await expect(api.setSettings({ constructor: 1 })).rejects.toThrow(/The settings are/);
  expect(session.network.info.settings.mode).toBe('visitor');
});
