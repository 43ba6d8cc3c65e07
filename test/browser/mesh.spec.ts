import { houseOf, plug } from '../../src/lib/zwave/simulator/builders';
import { House } from '../../src/lib/zwave/simulator/house';
import { systemClock } from '../../src/lib/core/clock';
import { expect, expectAccessible, interviewed, test, visit } from './support';

const PLAN = '<svg xmlns="http://www.w3.org/2000/svg" width="400" height="200"><path d="M0 0h200v200H0z"/></svg>';

test('a far device is healed, given a route, measured, and put on a floor plan that outlasts the stick', async ({
  stick,
}) => {
  const at = (id, x, y = 0) => plug(id, { position: { x, y } });
  const house = new House(houseOf([at(2, 16), at(3, 32), at(4, -3, 2)]), systemClock);
  try {
    const { page } = await stick({ open: () => house.connect() });
    const button = (name, within = page) => within.getByRole('button', { name, exact: typeof name === 'string' });
    const dialog = page.getByRole('dialog');
    await page.evaluate(() => window.zwave.connect());
    await interviewed(page);
    await page.evaluate(async () => {
      await window.zwave.rename(2, { name: 'Hall' });
      await window.zwave.rename(3, { name: 'Shed' });
      await window.zwave.rename(4, { name: 'Desk', room: 'Study' });
    });

    await visit(page, '/heal');
    await page.getByRole('checkbox', { name: 'Shed' }).check();
    await button('Heal 1 selected').click();
    await expect(dialog).toContainText('wrong once the stick goes home');
    await button('No, thanks', dialog).click();
    await button('Start the heal').click();
    await expect(page.getByRole('heading', { name: 'What changed' })).toBeVisible({ timeout: 20_000 });
    await expect(page.getByRole('table', { name: 'Heal by device' })).toContainText(/Shed\s*Healed/);
    await expectAccessible(page);

    await visit(page, '/devices/3/connection');
    await button('Set: Back to the controller').click();
    await dialog.getByLabel('Repeater 1', { exact: true }).selectOption({ label: 'Desk (not a neighbour)' });
    await expect(dialog).toContainText('Shed and Desk are not neighbours.');
    await dialog
      .getByLabel('Repeater 1', { exact: true })
      .selectOption({ label: 'Hall (neighbour, reaches Controller)' });
    await button('Set the route').click();
    await expect(page.getByRole('listitem').filter({ hasText: 'Back to the controller' })).toContainText(
      'Through Hall',
    );
    await button('Clear: Back to the controller').click();
    await expect(button('Set: Back to the controller')).toBeVisible();

    await visit(page, '/instruments');
    await expect(page.getByRole('row', { name: /^Shed/ })).toContainText(/dBm.*Through Hall/s);
    await page.getByRole('tab', { name: 'Noise and counters' }).click();
    await expect(page.getByText('It is quiet here.')).toBeVisible();
    await visit(page, '/instruments/health/4');
    await page.getByLabel('Rounds').selectOption('1');
    await button('Start the test').click();
    await expect(page.getByRole('status').filter({ hasText: /\d+ of 10/ })).toBeVisible({ timeout: 20_000 });
    await visit(page, '/instruments/walk/3');
    await button('Start').click();
    await expect(page.getByText(/on the weakest hop/)).toBeVisible();
    await expectAccessible(page);

    await visit(page, '/map');
    await expect(page.getByRole('region', { name: 'Running jobs' })).toBeHidden();
    const hall = button(/^Hall, node 2/);
    await page.getByLabel('Room').selectOption('Study');
    await expect(hall).toHaveClass(/dim/);
    await button(/^Shed, node 3/).press('ArrowLeft');
    await expect(hall).toBeFocused();
    await page.keyboard.press('Enter');
    await page.getByRole('switch', { name: 'What is cut off if this repeater fails?' }).click();
    await expect(button(/^Shed, node 3.*Through Hall.*Cut off$/)).toBeVisible();

    await page.getByRole('tab', { name: 'Floor plan' }).click();
    await page
      .locator('main input[type=file]')
      .setInputFiles({ name: 'plan.svg', mimeType: 'image/svg+xml', buffer: Buffer.from(PLAN) });
    await hall.locator('.shape').dragTo(page.locator('svg image'), { force: true });
    await expect
      .poll(() => page.evaluate(() => window.zwave.places()))
      .toEqual({ 2: { x: expect.closeTo(0.5, 1), y: expect.closeTo(0.5, 1) } });

    await page.evaluate(() => window.zwave.disconnect());
    await page.reload();
    await page.getByRole('tab', { name: 'Floor plan' }).click();
    await expect(page.getByText('Drag 3 devices')).toBeVisible();
    await page.getByRole('tab', { name: 'Table' }).click();
    await expect(page.getByRole('row', { name: /^Shed/ })).toContainText('Through Hall');
  } finally {
    house.stop();
  }
});
