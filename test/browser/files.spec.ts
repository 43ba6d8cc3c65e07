import { readFile } from 'node:fs/promises';
import type { Page } from '@playwright/test';
import { expect, expectAccessible, interviewed, openApp, test, visit } from './support';

async function drop(page: Page, name: string, text: string) {
  const dataTransfer = await page.evaluateHandle(
    ([name, text]) => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([text], name));
      return transfer;
    },
    [name, text],
  );
  await page.dispatchEvent('main', 'drop', { dataTransfer });
}

async function saved(page: Page, button: string) {
  const download = page.waitForEvent('download');
  await page.getByRole('button', { name: button }).click();
  return readFile(await (await download).path(), 'utf8');
}

test('a visitor brings names and leaves with files, which a helper opens with no stick', async ({ demo: page }) => {
  const dialog = page.getByRole('dialog');
  await interviewed(page, 'usable', [2]);

  await drop(page, 'names.csv', 'node;name\n2;Lamp\n2;Other');
  await expect(dialog).toContainText('Line 3: Node 2 has two names');
  await page.keyboard.press('Escape');
  await drop(page, 'names.csv', 'Node;Name;Room\r\n2;<b>Lampe</b>;Küche');
  await expect(dialog.getByRole('row', { name: /<b>Lampe<\/b>.*Küche/ })).toBeVisible();
  await expectAccessible(page);
  await dialog.getByRole('button', { name: 'Import' }).click();
  await expect(page.getByRole('main')).toContainText('<b>Lampe</b>');

  await visit(page, '/openhab');
  await expect(page.getByRole('region', { name: 'zwave.things' })).toContainText('@ "Küche"');
  await page.getByLabel('Liquid').fill('{% if');
  await expect(page.getByText(/Template “device”/)).toBeVisible();
  await page.getByLabel('Liquid').fill('Switch Same\nSwitch {{ name }}');
  await page.getByRole('tab', { name: '.items' }).click();
  await expect(page.getByText(/Duplicate item Same/)).toBeVisible();
  expect(await saved(page, 'Save zwave.items')).toMatch(/^Switch +Kueche_BLampeB$/m);

  await visit(page, '/files');
  await page.getByRole('switch', { name: 'Include secrets' }).click();
  for (const field of await page.locator('input[type=password]').all()) await field.fill('correct horse');
  const network = await saved(page, 'Export the network');
  const log = await page.evaluate(() => window.zwave.exportTraffic());
  await page.evaluate(async () => window.zwave.forgetNetwork((await window.zwave.snapshot()).homeId));

  await page.reload();
  await openApp(page, '/files');
  await page.locator('input[type=file]').setInputFiles({ name: 'n', mimeType: '', buffer: Buffer.from(network) });
  await dialog.getByLabel('Passphrase').fill('wrong horse');
  await dialog.getByRole('button', { name: 'Import' }).click();
  await expect(dialog).toContainText('The passphrase is wrong');
  await dialog.getByLabel('Passphrase').fill('correct horse');
  await dialog.getByRole('button', { name: 'Import' }).click();
  await expect(page.getByRole('heading', { name: 'Devices', level: 1 })).toBeVisible();
  await expect(page.getByRole('main')).toContainText('<b>Lampe</b>');

  await drop(page, 'traffic.log', log);
  await page.getByRole('tab', { name: 'Timeline' }).click();
  await page.getByRole('button', { name: 'Show the frames of <b>Lampe</b> (2)' }).press('Enter');
  await expect(page.getByRole('option', { selected: true }).filter({ hasText: 'Lampe' }).last()).toBeVisible();
  await page.getByRole('searchbox').fill('manufacturer specific report');
  await expect(page.getByText('1 frame', { exact: true })).toBeVisible();
  await page
    .getByRole('listbox', { name: 'Frames' })
    .getByText(/Manufacturer Specific Report/)
    .click();
  await page.getByRole('button', { name: /^Request.*Ask what model it is/ }).click();
  await expect(page.getByRole('listbox', { name: 'Frames' }).getByRole('option', { selected: true })).toContainText(
    'Get',
  );
});
