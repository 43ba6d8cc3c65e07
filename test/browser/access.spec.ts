import { expect, expectAccessible, interviewed, test, visit } from './support';

const [LOCK, BUTTONS, READER, USERS_LOCK, SIREN, SPRINKLERS] = [16, 33, 34, 36, 37, 38];

test('codes, tags, buttons, sounds and clocks are worked from their cards', async ({ demo: page }) => {
  const button = (name, within = page) => within.getByRole('button', { name, exact: true });
  const dialog = page.getByRole('dialog');
  async function open(nodeId) {
    await visit(page, `/devices/${nodeId}`);
    await interviewed(page, 'complete', [nodeId]);
  }

  await test.step('a code is read on request, and is not in the page until revealed', async () => {
    await open(LOCK);
    await button('Read codes').click();
    await expect(page.getByRole('group', { name: 'user 4' })).toContainText('Disabled');
    expect(await page.content()).not.toContain('4711');
    await button('Reveal the code of user 1').click();
    await expect(page.getByRole('group', { name: 'user 1' })).toContainText('4711');
  });

  await test.step('a slot gets a label', async () => {
    await button('Label user 2').click();
    await dialog.getByRole('textbox').fill('Cleaner');
    await button('Save', dialog).click();
    await expect(page.getByRole('group', { name: 'user 2' })).toContainText('Cleaner');
  });

  await test.step('a new code takes the first free slot, and gets a schedule', async () => {
    await page.getByText('Add or change a code').click();
    await page.getByLabel('Code', { exact: true }).fill('8642');
    await button('Save code').click();
    await button('Schedules of user 3').click();
    await button('Add schedule').click();
    await expect(dialog).toContainText('Mon, Tue, Wed, Thu, Fri from 08:00 for 09:00 h');
    await page.keyboard.press('Escape');
    await expect(page.getByText('7 min slow')).toBeVisible();
    await button('Set the clock').click();
    await expect(page.getByText('On time')).toBeVisible();
    await expectAccessible(page);
  });

  await test.step('a sleeping reader learns a tag', async () => {
    await page.evaluate((id) => window.zwave.demo('wake', id), READER);
    await open(READER);
    await page.getByText('Add or change a code').click();
    await button('Learn a tag').click();
    await button('Present a simulated tag').click();
    await expect(page.getByText('Stored as user 2.')).toBeVisible();
  });

  await test.step('a user of a newer lock gets a PIN', async () => {
    await open(USERS_LOCK);
    await button('Read users').click();
    await button('Edit', page.getByRole('group', { name: 'Cleaner' })).click();
    await dialog.getByLabel('Code', { exact: true }).fill('8642');
    await button('Add', dialog).click();
    await expect(dialog.getByRole('group', { name: 'PIN 2' })).toBeVisible();
    await expectAccessible(page);
    await page.keyboard.press('Escape');
  });

  await test.step('a press shows on its button, a siren plays and a zone is watered', async () => {
    await open(BUTTONS);
    await button('Simulate').first().click();
    await expect(page.getByText('Pressed', { exact: true })).toBeVisible();
    await open(SIREN);
    await button('Play').click();
    await button('Sound it').click();
    await expect(page.getByText('Playing: Ding dong')).toBeVisible();
    await open(SPRINKLERS);
    await button('Start').first().click();
    await expect(page.getByRole('group', { name: 'Zone 1' })).toContainText('Watering');
  });
});
