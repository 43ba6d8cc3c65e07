import { readFile } from 'node:fs/promises';
import { nvmToJSON } from '@zwave-js/nvmedit';
import { expect, expectAccessible, interviewed, snapshot, test, visit } from './support';

const button = (scope, name) => scope.getByRole('button', { name, exact: true });
const inDialog = (page, name) => button(page.getByRole('dialog').or(page.getByRole('alertdialog')), name).click();

async function choose(page, name, file) {
  const [chooser] = await Promise.all([page.waitForEvent('filechooser'), button(page, name).click()]);
  await chooser.setFiles(file);
}

test('back up, reset, and restore through an unplug', async ({ demo: page }) => {
  const main = page.getByRole('main');
  const before = await snapshot(page);
  await visit(page, '/inclusion');
  const [download] = await Promise.all([page.waitForEvent('download'), button(main, 'Back up now').click()]);
  await expect(main.getByText(/Back the stick up before/)).toBeHidden();
  await visit(page, '/controller');
  await main.getByRole('list', { name: 'Stored backups' }).waitFor();
  const buffer = await readFile(await download.path());
  expect(Number((await nvmToJSON(buffer)).controller.homeId)).toBe(before.homeId);

  await main.getByRole('switch', { name: 'Back up first' }).click();
  await button(main, 'Factory reset').click();
  await page.getByLabel(/ERASE/).fill('ERASE');
  await inDialog(page, 'Erase the network');
  await expect(main.getByText('The stick is reset')).toBeVisible();
  expect((await snapshot(page)).nodes).toHaveLength(1);

  const file = { name: 'backup.bin', mimeType: 'application/octet-stream', buffer };
  await choose(page, 'Restore from a file', { ...file, buffer: buffer.subarray(0, 16_384) });
  await expect(page.getByText(/This backup was cut short/)).toBeVisible();
  await choose(page, 'Restore from a file', file);
  await expect(page.getByRole('dialog')).toContainText('not been tried on physical hardware');
  await expectAccessible(page);
  await inDialog(page, 'Replace the stick’s network');
  await main.getByText("Writing the stick's memory").waitFor();
  await button(main, 'Pull the simulated stick out').click();

  await button(main, 'Finish the restore').click();
  await inDialog(page, 'Write');
  await expect(main.getByText('The network is restored')).toBeVisible({ timeout: 60_000 });
  await expect(main.getByText('The stick is reset')).toBeHidden();
  const after = await snapshot(page);
  expect([after.homeId, after.nodes.map(({ id }) => id)]).toEqual([before.homeId, before.nodes.map(({ id }) => id)]);
});

test('change the power, and update the stick and a device', async ({ demo: page }) => {
  const main = page.getByRole('main');
  await visit(page, '/controller');
  await main.getByLabel('Transmit power', { exact: true }).fill('-1');
  await button(main, 'Save Transmit power').click();
  await inDialog(page, 'Set');
  await expect(page.getByText('The stick has the new setting.')).toBeVisible();

  await button(main, 'Use a sample image').click();
  await button(main, 'Update the stick').click();
  await inDialog(page, 'Install');
  await main.getByText('Sending the firmware').waitFor();
  const asksBeforeClosing = () => !dispatchEvent(new Event('beforeunload', { cancelable: true }));
  expect(await page.evaluate(asksBeforeClosing)).toBe(true);
  await expect(main.getByText(/The stick now runs .*SDK 7\.22\.3/)).toBeVisible({ timeout: 60_000 });

  await interviewed(page, 'identified', [2]);
  await visit(page, '/devices/2/firmware');
  await choose(page, 'Choose a firmware file', { name: 'a.hex', mimeType: 'text/plain', buffer: Buffer.from(':00') });
  await expect(main.getByText(/Line 1 of the firmware file/)).toBeVisible();
  await button(main, 'Use a sample image').click();
  await expectAccessible(page);
  await button(main, 'Update the device').click();
  await inDialog(page, 'Install');
  await expect(main.getByText('The device now runs firmware 10.21')).toBeVisible({ timeout: 60_000 });
});
