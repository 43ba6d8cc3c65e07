import { mkdirSync, writeFileSync } from 'node:fs';
import { expect, expectAccessible, openApp, test, visit } from './support';

const line = (k, v) => `${JSON.stringify({ k, v })}\n`;
const value = (commandClass, property, v) =>
  line(JSON.stringify({ nodeId: 5, commandClass, endpoint: 0, property }), v);

test('a helper with no stick opens a hub’s folder, and sees whose word each fact is', async ({ page }, testInfo) => {
  const folder = testInfo.outputPath('store');
  mkdirSync(folder, { recursive: true });
  const classes = ['0x25', '0x70', '0x72', '0x80'].map((id) =>
    line(`node.5.endpoint.0.commandClass.${id}`, { isSupported: true }),
  );
  const files = {
    'c0ffee01.jsonl': [
      line('node.5.isListening', true),
      line('node.5.lastSeen', Date.now() - 3 * 86_400_000),
      ...classes,
    ],
    'c0ffee01.values.jsonl': [
      value(0x72, 'manufacturerId', 0x86),
      value(0x72, 'productType', 3),
      value(0x72, 'productId', 0x60),
      value(0x25, 'currentValue', true),
      value(0x70, 3, 1),
      value(0x80, 'level', 4),
    ],
    'nodes.json': [JSON.stringify({ '0xc0ffee01': { 5: { name: 'Desk lamp', loc: 'Study' } } })],
    'users.json': ['[{'],
  };
  for (const [name, lines] of Object.entries(files)) writeFileSync(`${folder}/${name}`, lines.join(''));

  await openApp(page);
  await visit(page, '/files');
  const chooser = page.waitForEvent('filechooser');
  await page.getByRole('button', { name: 'Choose a folder' }).click();
  await (await chooser).setFiles(folder);
  const dialog = page.getByRole('dialog');
  await expect(dialog).toContainText('1 device and 1 name');
  await expectAccessible(page);
  await dialog.getByRole('button', { name: 'Import' }).click();

  const main = page.getByRole('main');
  await expect(main.getByRole('row', { name: /Desk lamp/ })).toContainText('ZW096');
  await visit(page, '/devices/5');
  await expect(main.getByRole('group', { name: 'Switch row' })).toContainText("From Z-Wave JS's cache, 3 d ago");
  await expectAccessible(page);

  await visit(page, '/check-up');
  await page.getByRole('button', { name: 'Run a check-up' }).click();
  await expect(main).toContainText(/battery of Desk lamp|Desk lamp.*battery/i);
  await expect(main).toContainText('Nothing was measured');
});
