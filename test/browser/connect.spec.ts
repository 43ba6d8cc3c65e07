import { houseOf, parametersOf } from '../mock/house';
import { expect, interviewed, openApp, snapshot, test, visit } from './support';

const [METER, SENSOR, LEVEL] = [0x32, 0x31, 0x26];
const readings = (node, commandClass, endpoint = 0) =>
  node.values.filter((v) => v.commandClass === commandClass && v.endpoint === endpoint).map(({ value }) => value);

test.use({ serviceWorkers: 'allow' });

test("connects over Web Serial, reads Z-Wave JS's house, dims a light, and has it all offline @main", async ({
  mock,
  stick,
}) => {
  const house = houseOf((node) => !node.security);
  const peer = await mock(house);
  const { page, context, unplug } = await stick(peer);
  const live = house.nodes.filter(({ dead }) => !dead);
  const row = (id) => page.getByRole('row').filter({ has: page.locator(`a[href="#/devices/${id}"]`) });

  await page.getByRole('button', { name: /connect (a|the) stick/i }).click();
  await page.getByRole('link', { name: 'See the devices' }).click();
  // The Overview counts the devices too.
  await expect(page.getByRole('heading', { level: 1, name: 'Devices' })).toBeVisible();
  await expect(page.getByText(`${house.nodes.length} devices`)).toBeVisible();
  const nodes = await interviewed(
    page,
    'complete',
    live.map(({ id }) => id),
  );

  await test.step('each live node has its product, its readings and its parameters', async () => {
    for (const { id, model: name } of live) {
      const model = house.models[name];
      const node = nodes.find((found) => found.id === id);
      expect(node.status).toBe('online');
      expect(node.product).toContain(model.product.split(' ').at(-1));
      expect(readings(node, SENSOR).sort()).toEqual(Object.values(model.sensors ?? {}).sort());
      for (const endpoint of model.endpoints?.map((_, index) => index + 1) ?? [0]) {
        expect(readings(node, METER, endpoint)).toEqual(expect.arrayContaining(Object.values(model.meter ?? {})));
      }
      const asked = peer.received.filter((got) => got.nodeId === id && got.name === 'ConfigurationCCGet');
      const numbers = parametersOf(model).map(({ number }) => number);
      expect(asked.map(({ cc }) => cc.parameter)).toEqual(expect.arrayContaining(numbers));
    }
    await expect(row(11)).toContainText('ZEN77');
  });

  await test.step('the dead node is shown dead, and cost the others one attempt', async () => {
    await expect(row(6)).toContainText(/dead|not answering/i);
    expect(nodes.find(({ id }) => id === 6).status).toMatch(/dead|failed/);
    const lastAsked = peer.received.at(-1).at;
    const attempts = peer.requests.filter(({ functionId, payload, at }) => {
      const target = { 0x60: payload[0], 0xa9: payload[1] }[functionId];
      return target === 6 && at < lastAsked;
    });
    expect(attempts).toHaveLength(1);
  });

  await test.step('a dimmer moved on the page is the only change to any device', async () => {
    expect(peer.changes).toEqual([]);
    await row(11).getByRole('link').click();
    await page.getByRole('slider').first().fill('42');
    await expect.poll(() => peer.device(11).state().get('MultilevelSwitch_currentValue')).toBe(42);
    await expect
      .poll(async () =>
        readings(
          (await snapshot(page)).nodes.find(({ id }) => id === 11),
          LEVEL,
        ),
      )
      .toContain(42);
    expect(peer.changes).toMatchObject([{ nodeId: 11, name: 'MultilevelSwitchCCSet' }]);
  });

  await test.step('after an offline reload without the stick, the network is still there', async () => {
    await page.evaluate(() => navigator.serviceWorker.ready.then(() => {}));
    const before = await snapshot(page);
    await unplug();
    await expect(page.getByText('Connection lost')).toBeVisible();
    await context.setOffline(true);
    await page.goto('about:blank');
    await openApp(page);
    await expect(row(11)).toContainText('ZEN77');
    const after = await snapshot(page);
    const essence = ({ id, stage, product, values }) => ({ id, stage, product, values });
    expect(after).toMatchObject({ connected: false, homeId: house.homeId });
    expect(after.nodes.map(essence)).toEqual(before.nodes.map(essence));
    await visit(page, '/devices/11');
    await expect(page.getByRole('slider').first()).toHaveValue('42');
  });
});
