/** From a definition's `compat` flag to what the driver does. Flags that only one class reads are tested beside it. */
import { expect, test } from 'vitest';
import { device, plug, relay, sleepingSensor } from '../../src/lib/zwave/simulator/builders';
import { MINUTE, SECOND } from '../../src/lib/core/clock';
import { deviceFile } from '../support/definition-files';
import { simulated, timesReceived, wakeOnce } from '../support/simulated';

async function withCompat(spec, compat, paramInformation?) {
  const app = simulated([spec]);
  const devices = [{ productType: '0x0001', productId: `0x000${spec.productId}` }];
  const definition = deviceFile({ devices, paramInformation, compat });
  await app.api.importFile(new File([JSON.stringify(definition)], 'q1.json'));
  await app.api.connect();
  await app.interviewed();
  const odd = app.house.device(2);
  return { ...app, odd, asked: (...ids) => timesReceived(odd, ...ids), values: () => Object.keys(app.node(2).values) };
}

test('commandClasses adds a class that is not listed, and keeps the driver off one that is', async () => {
  const commandClasses = {
    add: { 'Multilevel Switch': { isSupported: true, version: 1 } },
    remove: { Meter: { endpoints: '*' } },
  };
  const { values, asked } = await withCompat(plug(2), { commandClasses });
  expect([values().sort(), asked(0x32)]).toEqual([['0-37-on', '0-38-level'], 0]);
});

test("the root's values are kept beside the endpoints', and an endpoint is left out", async () => {
  const { values } = await withCompat(relay(2), { preserveRootApplicationCCValueIDs: true, removeEndpoints: [2] });
  expect(
    values()
      .filter((id) => id.endsWith('-on'))
      .sort(),
  ).toEqual(['0-37-on', '1-37-on']);
});

test.each([
  ['skipConfigurationNameQuery', [0, 1]],
  ['skipConfigurationInfoQuery', [1, 0]],
])('%s leaves out just that question', async (flag, counts) => {
  const parameters = { 1: { size: 1, value: 0, name: 'Mode', description: 'How it works' } };
  const { asked } = await withCompat(device(2, { classes: { 0x70: 4 }, parameters }), { [flag]: true });
  expect([asked(0x70, 0x0a), asked(0x70, 0x0c)]).toEqual(counts);
});

test('a switch that tells of a change only by its node information is read after its delay, and never polled', async () => {
  const { api, clock, node, odd, asked } = await withCompat(plug(2), {
    manualValueRefreshDelayMs: 5000,
    disableAutoRefresh: true,
  });
  odd.state.on = false;
  await clock.until(odd.sendNodeInfo());
  await clock.run(4 * SECOND);
  expect(node(2).values['0-37-on'].value).toBe(true);
  await clock.run(2 * SECOND);
  expect(node(2).values['0-37-on'].value).toBe(false);

  await api.setPolling(2, 15);
  await api.setSettings({ mode: 'master' });
  await clock.run(MINUTE);
  expect(asked(0x25, 0x02)).toBe(2);
});

test('reportTimeout waits for a slow answer', async () => {
  const { api, odd } = await withCompat(plug(2), { reportTimeout: 9000 });
  odd.spec.answerMs = 6000;
  expect(await api.readParameter(2, 111)).toEqual({ value: 0, size: 4 });
});

test('queryOnWakeup reads those classes at each wake-up', async () => {
  const { clock, node, odd } = await withCompat(sleepingSensor(2), { queryOnWakeup: [['Battery', 'get']] });
  await wakeOnce(odd, clock);
  odd.state.battery = 41;
  await wakeOnce(odd, clock);
  expect(node(2).battery.level).toBe(41);
});

test('a parameter that the definition hides is not asked for', async () => {
  const parameters = { 1: { size: 1, value: 5 }, 2: { size: 1, value: 6 } };
  const defined = (number) => ({ '#': number, label: 'Mode', valueSize: 1, minValue: 0, maxValue: 9, defaultValue: 0 });
  const { node, asked } = await withCompat(device(2, { parameters }), {}, [
    defined('1'),
    { ...defined('2'), hidden: true },
  ]);
  expect([Object.keys(node(2).endpoints[0].parameters), asked(0x70, 0x05)]).toEqual([['1'], 1]);
});
