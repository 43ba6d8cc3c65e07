import { expect, interviewed, test, visit } from './support';

const THERMOSTAT = 11;

test('the traffic leads with the meaning, and it and the journal use the chosen unit', async ({ demo: page }) => {
  await interviewed(page, 'usable', [THERMOSTAT]);
  await visit(page, '/settings');
  await page.getByLabel('Temperatures').selectOption({ label: 'Fahrenheit (°F)' });
  await page.evaluate((id) => window.zwave.setValue(id, '0-67-1', 20), THERMOSTAT);

  await visit(page, '/journal');
  await expect(page.getByRole('row', { name: /setpoint/i })).toContainText('→ 68 °F');

  await visit(page, '/traffic');
  await page.getByLabel('Search text or bytes').fill('heating setpoint');
  await page.getByRole('option', { name: /Set heating setpoint to 68 °F/ }).click();
  await expect(page.getByRole('region', { name: 'Selected frame' })).toContainText('setpoint type: Heating');
});
