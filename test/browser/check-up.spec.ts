import { readFile } from 'node:fs/promises';
import { expect, interviewed, test, visit } from './support';

test('a moved repeater is found, healed, and shown as better', async ({ demo: page }) => {
  await interviewed(page, 'identified');
  await visit(page, '/check-up');
  await expect(page.getByText('No check-up yet')).toBeVisible();
  await page.getByRole('switch', { name: 'Quick' }).click();

  await page.getByLabel('Device', { exact: true }).selectOption({ label: '17 · Range extender' });
  await page.getByLabel('To', { exact: true }).selectOption({ label: 'Garden' });
  await page.getByRole('button', { name: 'Move' }).click();

  const run = page.getByRole('button', { name: 'Run a check-up' });
  const weakLink = page.getByRole('heading', { name: 'The link to Range extender is weak' });
  await run.click();
  await expect(weakLink).toBeVisible({ timeout: 60_000 });

  await page.getByRole('button', { name: /^Heal it: The link to Range extender/ }).click();
  await page.getByRole('dialog').getByRole('button', { name: 'Heal it' }).click();
  await expect(page.getByRole('list', { name: 'Findings' }).getByText('Done')).toBeVisible({ timeout: 30_000 });

  await run.click();
  await expect(page.getByRole('list', { name: 'Changed findings' })).toContainText(
    /Gone\s+The link to Range extender is weak/,
    { timeout: 60_000 },
  );
  await expect(page.getByRole('row', { name: /Range extender/ })).toContainText('Better');
  await expect(weakLink).toBeHidden();

  await page.getByRole('button', { name: 'Report', exact: true }).click();
  await page.getByRole('switch', { name: 'Include names and rooms' }).click();
  const saved = page.waitForEvent('download');
  await page.getByRole('button', { name: 'Save' }).click();
  const report = await readFile(await (await saved).path(), 'utf8');
  expect(report).toContain('ZW117');
  expect(report).not.toContain('Range extender');
});
