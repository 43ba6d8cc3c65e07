import { createServer } from 'node:http';
import { systemClock } from '../../src/lib/core/clock';
import { dimmer, houseOf as simulatedHouseOf } from '../../src/lib/zwave/simulator/builders';
import { House } from '../../src/lib/zwave/simulator/house';
import { buildGbl } from '../../src/lib/formats/firmware/gbl';
import { houseOf } from '../mock/house';
import { closeAll, atEnd, listening, tcpServer } from '../support/loopback';
import { serveStick } from '../support/stick-server';
import { expect, expectAccessible, interviewed, openApp, snapshot, test, visit } from './support';

test.afterEach(closeAll);

const KEY = Buffer.alloc(32, 0xfb).toString('base64');
const switchOf = async (page) =>
  (await snapshot(page)).nodes.find(({ id }) => id === 2).values.find(({ commandClass }) => commandClass === 0x25);

async function add(page, what: string, address: string) {
  await page.getByRole('button', { name: `Add ${what}` }).click();
  await page.getByLabel('Address').fill(address);
  return page.getByRole('dialog');
}

async function startServer(mock, house) {
  const { ZwavejsServer } = await import('@zwave-js/server');
  const { QUIET, startHubDriver } = await import('../mock/hub');
  const { driver, stop } = await startHubDriver(mock, house);
  atEnd(stop);
  // The server takes port 0 for its default, so a free one is found first.
  const { port, close } = await tcpServer();
  await close();
  const server = new ZwavejsServer(driver, {
    host: '127.0.0.1',
    port,
    enableDNSServiceDiscovery: false,
    logger: QUIET,
  });
  await server.start();
  atEnd(() => server.destroy());
  return { server, driver, port };
}

test('works a stick over TCP, and gets it back after an outage @main', async ({ mock, relayed }, info) => {
  const house = houseOf([2, 11]);
  const stick = await mock(house);
  const [served, other] = [await serveStick(stick), await tcpServer()];
  const page = await relayed([served.port]);
  await page.getByRole('link', { name: 'Connect over the network' }).click();

  const dialog = await add(page, 'Z-Wave stick on the network', other.where);
  await dialog.getByRole('button', { name: 'Connect', exact: true }).click();
  await expect(dialog.locator('code')).toHaveText(
    `npx waveport --port ${new URL(page.url()).port} --allow ${served.where} --allow ${other.where}`,
  );
  await page.screenshot({ path: info.outputPath('refused.png') });
  await expectAccessible(page);
  await dialog.getByLabel('Address').fill(served.where);
  await dialog.getByRole('button', { name: 'Connect', exact: true }).click();
  await expect(dialog).toBeHidden();
  await interviewed(page, 'usable');

  await served.cutOff();
  await expect(page.getByText('The connection to the stick was lost')).toBeVisible();
  await page.screenshot({ path: info.outputPath('lost.png') });
  served.restart();
  await expect(page.getByText('The connection to the stick was lost')).toBeHidden();
  await interviewed(page, 'complete');
  const { id } = await switchOf(page);
  expect(await page.evaluate((id) => window.zwave.setValue(2, id, true), id)).toMatchObject({ state: 'confirmed' });
  expect(stick.changes).toHaveLength(1);
  expect(other.sockets).toEqual([]);
});

test("works a stick behind ESPHome's proxy, and keeps its key for next time", async ({ mock, relayed }) => {
  const served = await serveStick(await mock(houseOf([2])), { key: KEY });
  const page = await relayed([served.port], '/connections');
  const dialog = await add(page, 'Z-Wave stick on the network', served.where);
  await dialog.getByLabel('Kind').selectOption({ index: 1 });
  await dialog.getByRole('button', { name: 'Connect', exact: true }).click();
  await expect(dialog).toContainText('needs its encryption key');
  await dialog.getByLabel('Encryption key').fill(KEY);
  await dialog.getByRole('button', { name: 'Connect', exact: true }).click();
  await expect(dialog).toBeHidden();
  await interviewed(page, 'usable');
  await served.cutOff();
  await expect(page.getByText('The connection to the stick was lost')).toBeVisible();
  served.restart();
  await expect(page.getByText('The connection to the stick was lost')).toBeHidden();

  await page.reload();
  await page.getByRole('button', { name: `Connect esphome://${served.where}`, exact: true }).click();
  await expect.poll(async () => (await snapshot(page)).connected).toBe(true);
  expect(await page.content()).not.toContain(KEY.slice(0, 20));
});

test("backs up, restores and updates a stick behind ESPHome's proxy", async ({ relayed }) => {
  // The bootloader waits a second for each block, which a faster clock would make a race.
  const house = new House(simulatedHouseOf([dimmer(2)], { stick: { series: 700, sdk: '7.17.1' } }), systemClock);
  atEnd(() => house.stop());
  const served = await serveStick({ open: () => house.connect() }, { key: KEY });
  const page = await relayed([served.port]);
  await page.evaluate((address) => window.zwave.connect({ address }), `esphome://${served.where}?key=${KEY}`);
  await interviewed(page);
  const { homeId } = house.stick.memory;

  const outcome = await page.evaluate(async () => {
    const backup = new File([await window.zwave.backup()], 'backup.bin');
    await window.zwave.factoryReset({ confirmed: true, backup: false });
    return window.zwave.restore(backup, { confirmed: true });
  });
  expect([outcome, house.stick.memory.homeId]).toEqual(['restored', homeId]);

  const image = [...buildGbl(new Uint8Array(2000).fill(7))];
  await page.evaluate(
    (bytes) => window.zwave.updateStickFirmware(new File([Uint8Array.from(bytes)], 'new.gbl'), { confirmed: true }),
    image,
  );
  expect([...house.stick.bootloader.image.subarray(0, image.length)]).toEqual(image);
  expect((await snapshot(page)).connected).toBe(true);
});

test('reads a running hub with no relay, checks it up, and follows it through a restart', async ({
  mock,
  page,
}, info) => {
  const house = houseOf([2, 3]);
  const stick = await mock(house);
  const { server, driver, port } = await startServer(stick, house);
  const { controller } = driver;
  await controller.removeAssociations({ nodeId: 3 }, 1, controller.getAssociations({ nodeId: 3 }).get(1));
  const turn = (on) =>
    controller.nodes
      .get(2)
      .commandClasses['Binary Switch'].set(on)
      .then(() => controller.nodes.get(2).refreshCCValues(0x25));

  await openApp(page, '/connections');
  const frames = stick.received.length;
  const dialog = await add(page, 'Running Z-Wave hub', `127.0.0.1:${port}`);
  await dialog.getByRole('button', { name: 'Read the hub' }).click();
  await expect(dialog).toBeHidden();
  await page.screenshot({ path: info.outputPath('connections.png') });
  expect((await snapshot(page)).nodes.map(({ id }) => id)).toEqual([1, 2, 3]);
  for (const route of ['/devices', '/map', '/associations']) {
    await visit(page, route);
    await expect(page.getByText('Following the hub')).toBeVisible();
    await expect.poll(() => page.locator('main').innerHTML()).toContain('ZEN71');
    await page.screenshot({ path: info.outputPath(`${route.slice(1)}.png`) });
  }
  await visit(page, '/overview');
  const steps = page.getByRole('list', { name: 'Steps' });
  await expect(steps.getByRole('button', { name: 'Run a check-up' })).toBeEnabled();
  await expect(steps).not.toContainText(/Hand back|Back up/);
  expect(stick.received).toHaveLength(frames);

  const writes = stick.changes.length;
  await visit(page, '/check-up');
  await page.getByRole('switch', { name: 'Quick' }).click();
  await page.getByRole('button', { name: 'Run a check-up' }).click();
  await expect(page.getByText('In the hub, or with the stick').first()).toBeVisible();
  await page.screenshot({ path: info.outputPath('check-up.png') });
  expect(stick.changes).toHaveLength(writes);

  await turn(true);
  await expect.poll(async () => (await switchOf(page)).value).toBe(true);
  await server.destroy();
  await expect(page.getByText('The hub is not answering')).toBeVisible();
  await turn(false);
  await server.start();
  await expect(page.getByText('Following the hub')).toBeVisible();
  expect((await switchOf(page)).value).toBe(false);
});

test('contacts nothing that the user did not enter @main', async ({ mock, relayed, page, problems }) => {
  const [served, allowed] = [await serveStick(await mock(houseOf([2]))), await listening(createServer())];
  const sockets = [];
  page.on('websocket', (socket) => sockets.push(socket.url().split('?')[0]));
  await relayed([served.port, allowed.port], '/connections');
  await page.evaluate(() => window.zwave.connectDemo());
  await visit(page, '/devices');
  expect([sockets, served.sockets]).toEqual([[], []]);

  await page.evaluate((address) => window.zwave.connect({ address }), `tcp://${served.where}`);
  await page.reload();
  await page.getByRole('button', { name: 'Reconnect over the network' }).waitFor();
  await page.evaluate(() => window.zwave.addresses());
  expect(sockets).toEqual([`ws://${new URL(page.url()).host}/relay`]);
  expect(served.sockets).toHaveLength(1);

  // The page itself can open no socket, so text that became a script could not either.
  await page.evaluate(
    (url) => new Promise((done) => (new WebSocket(url).onerror = () => done(1))),
    `ws://${allowed.where}`,
  );
  await expect.poll(() => problems.join()).toContain(allowed.where);
  problems.splice(0, Infinity, ...problems.filter((problem) => !problem.includes(allowed.where)));
  expect(allowed.sockets).toEqual([]);
});
