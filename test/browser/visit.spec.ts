import { readFile } from 'node:fs/promises';
import { expect, expectAccessible, openApp, snapshot, test } from './support';

const [HALL_LIGHT, MOTION_SENSOR] = [2, 24];

test('a whole visit, from dropping the hub’s backup to handing back', async ({ page }) => {
  const button = (name) => page.getByRole('button', { name, exact: true });
  const link = (name) => page.getByRole('main').getByRole('link', { name, exact: true });
  const step = (name) => page.getByRole('listitem').filter({ has: page.getByRole('heading', { name }) });
  const done = (name) => expect(step(name).getByRole('img', { name: 'Done' })).toBeVisible({ timeout: 60_000 });
  async function saved(click) {
    const [download] = await Promise.all([page.waitForEvent('download'), click()]);
    return readFile(await download.path());
  }

  await openApp(page);
  await button('Practise a first visit').click();
  await expect(page).toHaveURL(/#\/overview$/);
  await expect(step(/Keys are missing/)).toBeVisible({ timeout: 60_000 });

  await test.step('the backup brings names and keys', async () => {
    const backup = await saved(() => button('Save the sample backup').click());
    const dataTransfer = await page.evaluateHandle(
      (bytes) => {
        const transfer = new DataTransfer();
        transfer.items.add(new File([Uint8Array.from(bytes)], 'store-backup.zip'));
        return transfer;
      },
      [...backup],
    );
    await page.getByRole('main').dispatchEvent('drop', { dataTransfer });
    await button('Import').click();
    await done('Names are here, and no key is missing');
    await saved(() => button('Back up now').click());
    await done(/^Backed up/);
  });

  await test.step('the wake-up round ticks a sleeper off', async () => {
    await link('Start the wake-up round').click();
    await expect(page.getByRole('heading', { name: 'Bedroom' })).toBeVisible();
    await expect(step('Motion sensor').getByRole('img', { name: 'To do' })).toBeVisible();
    await expect(step('Motion sensor')).toContainText('FGMS-001. Only its hub has said what it is.');
    await button('Press its button: Motion sensor').click();
    await done('Motion sensor');
    await link('Overview').click();
  });

  await test.step('the overview shows the worst findings and the changes', async () => {
    await page.evaluate(
      async ([light, sensor]) => {
        await window.zwave.checkUp({ quick: true });
        await window.zwave.setValue(light, '0-37-on', false);
        await window.zwave.rename(light, { name: 'Stairs' });
        await window.zwave.setWakeUp(sensor, { interval: 7200 });
      },
      [HALL_LIGHT, MOTION_SENSOR],
    );
    await expect(page.getByRole('list', { name: 'Findings' })).toContainText(/Old heater|Washing machine/);
    await expect(page.getByRole('list', { name: 'Latest changes' })).toContainText('Stairs');
    await button('Report a problem').click();
    const report = String(await saved(() => button('Save the file').click()));
    expect(report).toMatch(/# Version: \d.*# Browser: .*Chrome.*# Stick: .*"series".* host +01/s);
    const keys = Object.values(await page.evaluate(() => window.zwave.revealKeys()));
    expect(keys.map((key) => report.includes(key))).toEqual(Array(6).fill(false));
  });

  await link('Hand back').click();
  await expect(step('Changes are waiting for 1 sleeper')).toContainText('Motion sensor');
  await expectAccessible(page);
  await page.getByRole('button', { name: /^Undo Stairs/ }).click();
  await page.getByRole('dialog').getByRole('button', { name: 'Undo' }).click();
  await done('No trial is left to undo');
  await button('Drop the changes').click();
  await button('Drop them').click();
  await done('No change is waiting');
  await button('Save the report').click();
  await saved(() => button('Save').click());
  await page.getByLabel('Hub', { exact: true }).selectOption('zwave-js-ui');
  expect(String(await saved(() => button('Save the names').click()))).toContain('Stairs');
  await expect(page.getByRole('img', { name: 'To do' })).toHaveCount(0);

  await button('Disconnect and hand back').click();
  await expect(page.getByText('The stick is as it was found, apart from the 2 changes in the journal')).toBeVisible();
  expect((await snapshot(page)).connected).toBe(false);
});
