import { readFile } from 'node:fs/promises';
import { expect, expectAccessible, interviewed, snapshot, test, visit } from './support';

const [LAMP, THERMOSTAT, LOCK, BULB, GARAGE, BLIND, RADIATOR, METER] = [3, 11, 12, 26, 27, 29, 30, 31];

test('each kind of device is worked through its own control', async ({ demo: page }) => {
  const valueOf = async (nodeId, id) =>
    (await snapshot(page)).nodes.find((node) => node.id === nodeId).values.find((value) => value.id === id)?.value;
  const reaches = (nodeId, id, value) => expect.poll(() => valueOf(nodeId, id), { timeout: 20_000 }).toEqual(value);
  const button = (name) => page.getByRole('button', { name, exact: true });
  async function open(nodeId, stage = 'usable') {
    await visit(page, `/devices/${nodeId}`);
    await interviewed(page, stage, [nodeId]);
  }

  await test.step('a garage door opens, which goes on while the rest is tried', async () => {
    await open(GARAGE);
    await button('Open').click();
    await page.getByRole('dialog').getByRole('button', { name: 'Cancel' }).click();
    expect(await page.evaluate(() => window.zwave.journal())).toEqual([]);
    await button('Open').click();
    await button('Open it').click();
    await expect(page.getByRole('status').filter({ hasText: 'Opening' })).toBeVisible();
  });

  await test.step('a dimmer returns to its last level, and can be inverted', async () => {
    await open(LAMP);
    await page.getByRole('switch', { name: 'On', exact: true }).click();
    await reaches(LAMP, '0-38-level', 0);
    await page.getByRole('switch', { name: 'On', exact: true }).click();
    await reaches(LAMP, '0-38-level', 60);
    await page.getByText('More controls').click();
    await page.getByRole('switch', { name: 'Invert' }).click();
    await expect(page.getByRole('slider', { name: 'Level' })).toHaveValue('39');
  });

  await test.step('its levels are charted and exported', async () => {
    await visit(page, `/devices/${LAMP}/history`);
    await expect(page.getByRole('img', { name: /^Chart of Level.*latest 39/ }).locator('canvas')).toBeVisible();
    const [download] = await Promise.all([page.waitForEvent('download'), button('Export CSV').click()]);
    expect(await readFile(await download.path(), 'utf8')).toContain('Desk lamp,Level,39,');
  });

  await test.step('it gets a read-back delay of its own', async () => {
    await visit(page, `/devices/${LAMP}/details`);
    await page.getByLabel('Read-back delay').fill('900');
    await page.keyboard.press('Enter');
    await expect.poll(() => page.evaluate(async (id) => (await window.zwave.node(id)).readBackDelay, LAMP)).toBe(900);
  });

  await test.step('a bulb takes a colour, then a white', async () => {
    await open(BULB);
    await button('Blue').click();
    await reaches(BULB, '0-51-color', '#0000ff');
    await page.getByRole('slider', { name: 'White temperature' }).fill('25');
    await reaches(BULB, '0-51-temperature', 25);
    await expectAccessible(page);
  });

  await test.step('a blind stops on its way', async () => {
    await open(BLIND);
    const edge = page.getByRole('group', { name: 'Move Outbound bottom edge' });
    await edge.getByRole('button', { name: 'Close' }).click();
    await expect.poll(() => valueOf(BLIND, '0-106-13')).toBeLessThan(65);
    await edge.getByRole('button', { name: 'Stop' }).click();
    await expect(page.getByRole('slider', { name: 'Outbound bottom edge' })).not.toHaveValue('0');
  });

  await test.step('a lock unlocks', async () => {
    await open(LOCK);
    await button('Unlock').click();
    await page.getByRole('dialog').getByRole('button', { name: 'Unlock' }).click();
    await reaches(LOCK, '0-98-mode', 0);
  });

  await test.step('a dimmer that is shown as a fan has speeds, and as a siren asks first and has no toggle', async () => {
    async function showAs(label) {
      await button('Show as').click();
      await page.getByLabel('This device', { exact: true }).selectOption({ label });
      await expect(page.getByRole('dialog')).toContainText(`Now: ${label}`);
      await button('Done').click();
    }
    await open(BULB);
    await showAs('Fan');
    await button('Medium').click();
    await reaches(BULB, '0-38-level', 50);
    await showAs('Siren');
    await button('Sound').click();
    await button('Sound it').click();
    await reaches(BULB, '0-38-level', 99);
    await visit(page, '/devices');
    const row = page.getByRole('row').filter({ hasText: 'Sounding' });
    await expect(row).toBeVisible();
    await expect(row.getByRole('switch')).toHaveCount(0);
  });

  await test.step('a dial turned in °F sets a thermostat that counts in °C', async () => {
    await visit(page, '/settings');
    await page.getByLabel('Temperatures').selectOption({ label: 'Fahrenheit (°F)' });
    await open(THERMOSTAT);
    const dial = page.getByRole('slider', { name: 'Heating setpoint' });
    await expect(dial).toHaveAttribute('aria-valuetext', '69.8 °F');
    await dial.press('ArrowUp');
    await button('Raise Heating setpoint').click();
    await reaches(THERMOSTAT, '0-67-1', 22.2);
    await page.getByText('The manufacturer’s own mode').click();
    await page.getByLabel('Mode data').fill('ab cd');
    await button('Set this mode').click();
    await reaches(THERMOSTAT, '0-64-mode', 0x1f);
    await expectAccessible(page);
  });

  await test.step("a radiator's Saturday is edited and copied to Sunday", async () => {
    await page.evaluate((id) => window.zwave.demo('wake', id), RADIATOR);
    await open(RADIATOR, 'complete');
    await button('Edit Saturday').click();
    await button('Remove change 2').click();
    await page.getByLabel('Time of change 1').fill('09:15');
    await page.getByRole('checkbox', { name: 'Sunday' }).check();
    await expectAccessible(page);
    await button('Save').click();
    await page.evaluate((id) => window.zwave.demo('wake', id), RADIATOR);
    await reaches(RADIATOR, '0-70-7', [{ hour: 9, minute: 15, state: 0 }]);
  });

  await test.step("a meter's own log is read", async () => {
    await open(METER, 'complete');
    await button('Read event log').click();
    await expect(page.getByRole('cell', { name: 'Power failure' })).toHaveCount(2);
  });

  await test.step('the garage door has told of its arrival', async () => {
    await visit(page, `/devices/${GARAGE}/events`);
    await expect(page.getByRole('cell', { name: 'Open', exact: true })).toBeVisible({ timeout: 20_000 });
  });
});
