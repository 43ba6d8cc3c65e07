import { closeAll } from '../support/loopback';
import { LOGIN, startMosquitto } from '../support/mosquitto';
import { expect, expectAccessible, openApp, test, visit } from './support';

test.afterEach(closeAll);

const PLUG = { '~': 'plug', cmd_t: '~/set', stat_t: '~/state', dev: { ids: 'plug', name: 'Kettle' } };

const namesOf = (page, system) =>
  page.evaluate(
    async (id) => (await window.waveport.devices()).filter((each) => each.system === id).map(({ name }) => name),
    system,
  );

async function withPlug(broker) {
  const client = await broker.client('plug/#');
  client.other.on('message', (topic, payload) => topic === 'plug/set' && client.tell('plug/state', String(payload)));
  await client.tell('homeassistant/switch/plug/config', PLUG);
  await client.tell('plug/state', 'OFF');
  return client;
}

test('finds a device on a real Mosquitto over WebSocket, and works it through a restart', async ({ page }) => {
  const broker = await startMosquitto();
  let plug = await withPlug(broker);
  await openApp(page, '/connections');
  await page.getByRole('button', { name: 'Add MQTT' }).click();
  await page.getByLabel('Address').fill(`ws://127.0.0.1:${broker.wsPort}`);
  await page.getByLabel('User').fill(LOGIN.user);
  await page.getByRole('switch', { name: /inbox/ }).click();
  const connect = async (password) => {
    await page.getByLabel('Password').fill(password);
    await page.getByRole('button', { name: 'Connect', exact: true }).click();
  };
  await connect('wrong');
  await expect(page.getByRole('dialog')).toContainText('The broker refused the login');
  await page.screenshot({ path: test.info().outputPath('form.png') });
  await connect(LOGIN.password);
  await page.getByRole('button', { name: 'Add Kettle' }).click();

  await plug.tell('shed/air', { t: 4.5 });
  await page.getByRole('button', { name: 'Add a device by hand' }).click();
  await page.getByLabel('Device name').fill('Shed');
  await page.getByLabel('What it is').selectOption({ label: 'Sensor with a reading' });
  await page.getByLabel('State topic').fill('shed/air');
  await page.getByLabel('Template').fill('{{ value_json.t }}');
  await page.getByLabel('Unit').fill('bar');
  await page.getByRole('button', { name: 'Add the device' }).click();
  await expect(page.getByRole('button', { name: 'Forget Shed' })).toBeVisible();
  await expectAccessible(page);
  await page.screenshot({ path: test.info().outputPath('connections.png'), fullPage: true });

  await page.getByRole('link', { name: '2 devices' }).click();
  await expect(page.getByText('4.5 bar')).toBeVisible();
  const kettle = page.getByRole('switch', { name: /Kettle/ });
  await kettle.click();
  await expect.poll(() => plug.seen.get('plug/state')).toBe('ON');

  await broker.stop();
  const online = () => page.evaluate(async () => (await window.waveport.devices()).map((each) => each.online));
  await expect.poll(online).toEqual([false, false]);
  await broker.start();
  plug = await withPlug(broker);
  await expect.poll(online, { timeout: 20_000 }).toEqual([true, true]);
  await expect(kettle).not.toBeChecked();
  await kettle.click();
  await expect.poll(() => plug.seen.get('plug/state')).toBe('ON');

  await plug.tell('shed/air', '{"t":');
  await visit(page, '/traffic');
  await expect(page.getByText(/A message on shed\/air was refused/)).toBeVisible();
});

test('the demo has MQTT devices, and is announced to a real Mosquitto through the relay', async ({ relayed }) => {
  const broker = await startMosquitto();
  const { seen, tell } = await broker.client('#');
  const page = await relayed([broker.port]);
  await page.evaluate(() => window.zwave.connectDemo());
  await expect
    .poll(() => namesOf(page, 'mqtt-demo'))
    .toEqual(['Courtyard fountain', 'Pergola lantern', 'Weather mast']);
  await visit(page, '/devices');
  await page.getByLabel('Search devices').fill('Pergola');
  await page.getByRole('link', { name: 'Pergola lantern' }).click();
  await expect(page.getByText('Colour temperature').first()).toBeVisible();
  await expectAccessible(page);
  await page.screenshot({ path: test.info().outputPath('lantern.png'), fullPage: true });

  const settings = { type: 'mqtt', address: `mqtt://127.0.0.1:${broker.port}`, ...LOGIN, publish: true };
  await page.evaluate((given) => window.waveport.addSystem(given), settings);
  await expect.poll(() => seen.get('waveport/status')).toBe('online');
  const configs = () => [...seen].filter(([topic]) => topic.endsWith('/config')).map(([, text]) => JSON.parse(text));
  const fountain = configs().find(({ device }) => device.name === 'Courtyard fountain');
  const refusals = () =>
    page.evaluate(async () => (await window.waveport.systemTraffic('mqtt', 'refused')).rows.map(({ text }) => text));

  await tell(fountain.command_topic, 'ON', false);
  await expect.poll(refusals).toEqual([expect.stringContaining('Automation is off')]);
  await page.evaluate(() => window.waveport.setAutomation(true));
  await tell(fountain.command_topic, 'ON');
  await expect.poll(async () => (await refusals())[1]).toContain('it is retained');
  await tell(fountain.command_topic, '');
  expect(seen.get(fountain.state_topic)).toBe('OFF');
  await tell(fountain.command_topic, 'ON', false);
  await expect.poll(() => seen.get(fountain.state_topic)).toBe('ON');
  expect(await namesOf(page, 'mqtt')).toEqual([]);

  await page.evaluate(() => window.zwave.disconnect());
  await expect.poll(() => namesOf(page, 'mqtt-demo')).toEqual([]);
  await expect.poll(() => configs().some(({ device }) => device.name === 'Courtyard fountain')).toBe(false);
  await page.close();
  await expect.poll(() => seen.get('waveport/status')).toBe('offline');
});

test('a list of 300 devices has only the rows near the reader, wherever that is', async ({ page }) => {
  const broker = await startMosquitto();
  const { tell } = await broker.client();
  for (let number = 100; number < 400; number++)
    await tell(`homeassistant/sensor/${number}/config`, {
      stat_t: 's',
      dev: { ids: `${number}`, name: `Probe ${number}` },
    });
  await openApp(page, '/devices');
  const settings = { type: 'mqtt', address: `ws://127.0.0.1:${broker.wsPort}`, ...LOGIN };
  await page.evaluate((given) => window.waveport.addSystem(given), settings);
  const [first, last] = ['Probe 100', 'Probe 399'].map((name) => page.locator('td a', { hasText: name }));
  const rows = page.locator('tbody tr');
  await expect(first).toBeVisible();
  await expect(page.getByText('300 devices')).toBeVisible();

  await page.waitForFunction(
    () => (scrollTo(0, 1e6), document.querySelector('table').textContent.includes('Probe 399')),
  );
  await expect(first).toHaveCount(0);
  await expect.poll(() => rows.count()).toBeLessThan(100);
  await expectAccessible(page);
  await page.evaluate(() => scrollTo(0, 0));
  await expect(first).toBeInViewport();
  await expect(last).toHaveCount(0);

  await page.getByLabel('Search devices').fill('Probe 39');
  await expect(last).toBeVisible();
});
