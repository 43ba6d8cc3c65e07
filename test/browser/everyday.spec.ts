import { readFile } from 'node:fs/promises';
import { expect, interviewed, openApp, snapshot, test, visit } from './support';

const HALL_LIGHT = 2;
const ROOM_SENSOR = 6;
const LEAK_SENSOR = 23;

const switchOf = async (page, nodeId) =>
  (await snapshot(page)).nodes.find(({ id }) => id === nodeId).values.find(({ commandClass }) => commandClass === 0x25)
    .value;

test('a first visit: the demo, its list, a device, the journal, the traffic and the settings @main', async ({
  page,
}) => {
  const button = (name) => page.getByRole('button', { name, exact: true });
  const rows = page.getByRole('table').locator('tbody tr');

  await openApp(page);
  await button('Try the demo').click();
  await page.getByRole('link', { name: 'See the devices' }).click();
  await expect(page.getByRole('heading', { name: 'Devices', exact: true })).toBeVisible();
  await expect(page.getByRole('banner')).toContainText('Simulated');
  await interviewed(page, 'identified', [HALL_LIGHT]);

  await test.step('search, filter, sort and rename', async () => {
    await page.getByLabel('Room', { exact: true }).selectOption('Shed');
    await expect(rows).toHaveText([/Pond pump/]);
    await page.getByLabel('Show').selectOption('On battery');
    await button('Show all devices').click();
    await page.getByLabel('Search devices').fill('zen77 lamp');
    await button('Name').click();
    await expect(rows).toHaveText([/Bedside lamp/, /Desk lamp/]);

    await page.getByLabel('Search devices').fill('hall light');
    await button(`Edit name of node ${HALL_LIGHT}`).click();
    await page.keyboard.type('not this');
    await page.keyboard.press('Escape');
    await expect(rows.first()).toContainText('Hall light');
    await page.keyboard.press('Enter');
    await page.keyboard.type('<b>Hall</b> light');
    await page.keyboard.press('Enter');
    await expect(page.getByRole('link', { name: '<b>Hall</b> light' })).toBeVisible();
  });

  await test.step('switch a light, and undo that from the journal', async () => {
    const light = page.getByRole('switch', { name: 'Switch <b>Hall</b> light' });
    await expect(light).toBeChecked();
    await light.click();
    await expect.poll(() => switchOf(page, HALL_LIGHT)).toBe(false);
    await page.getByRole('link', { name: 'Journal' }).click();
    await expect(rows).toHaveText([/On → Off.*Confirmed/s]);
    await rows.getByRole('button', { name: 'Undo' }).click();
    await page.getByRole('dialog').getByRole('button', { name: 'Undo' }).click();
    await expect(rows).toHaveText([/Off → On/, /Undone/]);
    expect(await switchOf(page, HALL_LIGHT)).toBe(true);
  });

  await test.step('ping a device, and send it raw bytes', async () => {
    await rows.first().getByRole('link').click();
    await button('Ping').click();
    await expect(page.getByText(/answered in \d+ ms/)).toBeVisible();
    await page.getByRole('tab', { name: 'Details' }).click();
    await expect(page.getByRole('table', { name: 'Command classes' })).toContainText('Binary Switch');
    await page.keyboard.press('End');
    await page.getByLabel('Command in hex').fill('25 02');
    await button('Send').click();
    await expect(page.getByRole('log')).toContainText('25 03 ff');
  });

  await test.step('find that reply in the traffic, and export it', async () => {
    await page.getByRole('link', { name: 'Its traffic' }).click();
    await page.getByLabel('Search text or bytes').fill('binary switch report');
    const frames = page.getByRole('listbox', { name: 'Frames' });
    await expect(frames.getByRole('option').first()).toBeVisible();
    await expect(
      frames.getByRole('option').filter({ hasNotText: /Hall.*Switch: o(n|ff).*Binary Switch Report/s }),
    ).toHaveCount(0);
    await button('Pause').click();
    await frames.press('End');
    await expect(page.getByRole('region', { name: 'Selected frame' })).toContainText('25 03 ff');
    const [download] = await Promise.all([page.waitForEvent('download'), button('Export').click()]);
    expect(await readFile(await download.path(), 'utf8')).toMatch(/stick 01\w+2503ff/);
  });

  await test.step('queue a change for a sleeper, cancel it, and deliver another', async () => {
    await visit(page, `/devices/${LEAK_SENSOR}/wake-up`);
    await interviewed(page, 'complete', [LEAK_SENSOR]);
    await expect(page.getByText('Asleep')).toBeVisible();
    const [interval, queue] = [page.getByLabel('Interval', { exact: true }), page.getByLabel('Queued changes')];
    await interval.fill('99999999');
    await expect(page.getByText('The nearest interval that it takes')).toBeVisible();
    await interval.fill('7200');
    await button('Save').click();
    await queue.getByRole('button', { name: 'Cancel' }).click();
    await expect(queue).toContainText('Nothing is waiting');
    await interval.fill('3600');
    await button('Save').click();
    await expect(queue).toContainText(/Wake-up interval.*every 3600 s/s);
    await button('Wake the simulated device').click();
    await expect(page.getByText('Every 1 h')).toBeVisible();
    await expect(queue).toContainText('Nothing is waiting');
  });

  await test.step('change the settings, which a reload keeps', async () => {
    await page.getByRole('link', { name: 'Settings', exact: true }).click();
    const master = page.getByRole('switch', { name: 'Master mode' });
    await master.click();
    await page.keyboard.press('Escape');
    await expect(master).not.toBeChecked();
    await master.click();
    await button('Turn it on').click();
    await page.getByLabel('Longest awake time').fill('0');
    await page.getByLabel('Network name').fill('Cottage');
    await page.keyboard.press('Enter');
    await expect(page.getByRole('alert')).toContainText('The longest awake time');
    await page.getByLabel('Add a device to poll').selectOption(String(ROOM_SENSOR));
    await page.getByLabel('Theme').selectOption('Dark');
    await page.getByLabel('Temperatures').selectOption('Fahrenheit (°F)');
    await expect(page.getByLabel('Poll Room sensor')).toHaveValue('1800');

    await interviewed(page, 'usable', [ROOM_SENSOR]);
    await button('Disconnect').click();
    await expect(page.getByRole('banner')).toContainText('Not connected');
    await page.reload();
    await expect(master).toBeChecked();
    await expect(page.getByRole('banner')).toContainText('Cottage');
    await expect(page.getByLabel('Poll Room sensor')).toHaveValue('1800');
    await expect(page.locator('html')).toHaveCSS('color-scheme', 'dark');
    await visit(page, `/devices/${ROOM_SENSOR}`);
    await expect(page.getByRole('tabpanel')).toContainText('°F');
    await expect(page.getByText('Was online')).toBeVisible();
  });

  await test.step('the list fits a small laptop without scrolling sideways', async () => {
    await visit(page, '/devices');
    const table = page.getByRole('table', { name: 'Devices' });
    for (const width of [1100, 920]) {
      await page.setViewportSize({ width, height: 800 });
      await expect.poll(() => table.evaluate((it) => it.offsetWidth - it.parentElement.clientWidth)).toBeLessThan(2);
    }
  });
});

test('a driver that crashes rejects its open calls, says so, and comes back', async ({ page }) => {
  await openApp(page);
  await expect(page.evaluate(() => window.zwave.ping(2))).rejects.toThrow('No stick is connected');
  await page.getByRole('button', { name: 'Try the demo' }).click();
  await expect(page.getByRole('banner')).toContainText('Connected');

  await page.evaluate(() => window.zwave.subscribe(({ live }) => (window.heard = live.connection ?? window.heard)));

  // Once this is set the worker answers nothing, so the next call is still open when it ends.
  const [worker] = page.workers();
  await worker.evaluate(() => void (self.postMessage = () => self.close()));
  await expect(page.evaluate(() => window.zwave.networks())).rejects.toThrow('The driver stopped unexpectedly');

  await expect(page.getByRole('alert')).toContainText('It was started again');
  await expect.poll(async () => (await snapshot(page)).connected).toBe(true);
  await page.evaluate(() => window.zwave.disconnect());
  await page.waitForFunction(() => window.heard.state === 'idle');
});
