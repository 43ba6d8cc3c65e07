import { createServer } from 'node:http';
import { readFileSync } from 'node:fs';
import { ics, tagged } from '../support/ics';
import { closeAll, listening } from '../support/loopback';
import { expect, expectAccessible, test, visit } from './support';

test.afterEach(closeAll);

const valueOf = (page, name) =>
  page.evaluate(
    async (wanted) =>
      (await window.waveport.devices()).flatMap(({ values }) => values).find(({ item }) => item === wanted)?.value,
    name,
  );

test('captures and recalls a scene, and adds a calendar on the web whose tag recalls it', async ({ relayed }, info) => {
  const LIGHT = 'Hall_Light_SwitchBinary';
  let text = ics();
  const { port } = await listening(
    createServer(({ headers }, response) => {
      response.statusCode = headers.authorization === `Basic ${btoa('me:sesame')}` ? 200 : 401;
      response.end(text);
    }),
  );
  const page = await relayed([port]);
  const dialog = page.getByRole('dialog');
  const look = async (name) => {
    await expectAccessible(page);
    await page.screenshot({ path: info.outputPath(`${name}.png`), fullPage: true });
  };
  await page.evaluate(() => window.zwave.connectDemo());
  await expect.poll(() => valueOf(page, LIGHT), { timeout: 60_000 }).toBe(true);

  await visit(page, '/automation/scenes');
  await page.getByRole('button', { name: 'New scene' }).click();
  await dialog.getByLabel('Name').fill('Dark hall');
  await dialog.getByLabel('Add a device').selectOption({ label: 'Hall light (Hall)' });
  await dialog.getByRole('combobox', { name: /^Hall light/ }).selectOption({ label: 'Off' });
  await look('scene');
  await dialog.getByRole('button', { name: 'Save' }).click();
  await page.getByRole('button', { name: 'Recall Dark hall' }).click();
  await expect.poll(() => valueOf(page, LIGHT)).toBe(false);
  await look('scenes');
  await page.evaluate((item) => window.waveport.set(item, true), LIGHT);

  await page.getByRole('tab', { name: 'Calendars' }).click();
  await page.getByRole('switch', { name: 'Automation' }).click();
  await page.getByRole('button', { name: 'Add a calendar' }).click();
  await dialog.getByLabel('Name').fill('Family');
  await dialog.getByLabel('Comes from').selectOption('url');
  await dialog.getByLabel('Address', { exact: true }).fill(`http://127.0.0.1:${port}/sesame.ics`);
  await dialog.getByRole('switch', { name: 'Tags need a code' }).click();
  await dialog.getByLabel('Authorization code').fill('sesame');
  await dialog.getByRole('button', { name: 'Add a filter' }).click();
  await dialog.getByLabel('Filter name').fill('Soon');
  await dialog.getByRole('button', { name: 'Save' }).click();
  await expect(dialog).toContainText('wants a login');
  await look('calendar');
  await dialog.getByLabel('User').fill('me');
  await dialog.getByLabel('Password').fill('sesame');
  await dialog.getByRole('button', { name: 'Save' }).click();
  await expect(dialog).toBeHidden();

  await page.evaluate(() =>
    window.waveport.saveRules(
      'Guests',
      `rule('Reading', { when: changed(items.Family_Presence, { to: true }), run: () => scenes.recall('Reading') });`,
    ),
  );

  // The event is going on, and its END is sent when it is deleted.
  const tags = ['END:Scene:Dark hall:sesame', `BEGIN:${LIGHT}:ON:guess`];
  text = ics(tagged('<b>Supper</b>', Date.now() - 60_000, Date.now() + 3_600_000, tags));
  await page.getByRole('button', { name: 'Refresh Family' }).click();
  await expect(page.getByText('Its authorization code is wrong.')).toBeVisible();
  await expect(page.getByText('<b>Supper</b>', { exact: true })).toBeVisible();
  await expect.poll(() => valueOf(page, 'Study_DeskLamp_SwitchDimmer'), { timeout: 30_000 }).toBe(100);
  await look('calendars');
  text = ics();
  await page.getByRole('button', { name: 'Refresh Family' }).click();
  await expect.poll(() => valueOf(page, LIGHT)).toBe(false);

  const downloading = page.waitForEvent('download');
  await page.getByRole('button', { name: 'Export' }).click();
  const path = await (await downloading).path();
  expect(readFileSync(path, 'utf8')).not.toContain('sesame');
  await page.locator('main input[type=file]').setInputFiles(path);
  await expect(page.getByText('Edit it to enter them again')).toBeVisible();
  await page.setViewportSize({ width: 360, height: 740 });
  await page.emulateMedia({ colorScheme: 'dark' });
  await look('narrow');
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBeLessThanOrEqual(360);
  await page.getByRole('link', { name: 'Items of Family' }).click();
  await expect(page.getByText('Family_Soon1Title')).toBeVisible();
});
