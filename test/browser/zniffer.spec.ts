import { dimmer, wallSwitch } from '../../src/lib/zwave/simulator/builders';
import { SimulatedZniffer } from '../../src/lib/zwave/simulator/zniffer/zniffer';
import { expect, expectAccessible, interviewed, openApp, test, visit } from './support';

test('runs a controller and a Zniffer on two serial ports at once, and opens the saved capture', async ({
  simulate,
  stick,
}, testInfo) => {
  const house = simulate([
    dimmer(2, { security: 'S2_Authenticated', position: { x: 8, y: 0 } }),
    wallSwitch(3, { position: { x: 16, y: 0 } }),
  ]);
  house.radio.obstruct(1, 3, Infinity);
  house.mesh.priority.set(1, 3, { repeaters: [2], speed: 100 });
  const zniffer = new SimulatedZniffer(house.clock, { position: { x: 8, y: 2 } }).listenTo(house);
  const { page } = await stick({ open: () => house.connect() }, { second: zniffer });
  const choose = (vendor) =>
    page.evaluate((usbVendorId) => {
      navigator.serial.requestPort = async () =>
        (await navigator.serial.getPorts()).find((port) => port.getInfo().usbVendorId === usbVendorId);
    }, vendor);

  await visit(page, '/log');
  await page.getByRole('link', { name: 'Zniffer' }).click();
  await choose(0x10c4);
  await page.getByRole('button', { name: 'Connect a Zniffer' }).click();
  await expect(page.getByText('Nothing has been heard')).toBeVisible();
  await page.getByLabel('Region').selectOption({ label: 'USA with Long Range' });
  await expect(page.getByLabel('Long Range channels')).toBeVisible();

  await page.evaluate((keys) => window.zwave.connect({ keys }), house.keys);
  await interviewed(page);
  await page.evaluate(async () => {
    await window.zwave.rename(2, { name: 'Hall light' });
    await window.zwave.rename(3, { name: 'Shed' });
    await window.zwave.setValue(2, '0-38-level', 40);
  });
  await expect(page.getByRole('option', { name: /Stick → Hall light.*40/ })).toBeVisible();

  house.radio.obstruct(2, 3, Infinity);
  await page.evaluate(() => window.zwave.ping(3));
  await page.getByLabel('Kind').selectOption({ label: 'Problems' });
  await page
    .getByRole('option', { name: /Stick → Shed.*retries/ })
    .first()
    .click();
  await expect(page.getByText('A frame was lost from Hall light to Shed.')).toBeVisible();
  await expect(page.getByRole('figure', { name: 'Sequence diagram' })).toContainText('Routing error');
  await page.getByLabel('Kind').selectOption({ label: 'All kinds' });
  await expectAccessible(page);
  await testInfo.attach('conversation', { path: await shot(page, testInfo, 'conversation') });

  await page.getByRole('button', { name: 'Stop and disconnect' }).click();
  await expect.poll(() => zniffer.listening).toBe(false);
  await page.getByRole('button', { name: 'Save as .zlf' }).click();
  await expect(page.getByRole('dialog').or(page.getByRole('alertdialog'))).toContainText('can hold the network’s keys');
  const saving = page.waitForEvent('download');
  await page.getByRole('button', { name: 'Save', exact: true }).click();
  const path = testInfo.outputPath('capture.zlf');
  await (await saving).saveAs(path);
  const { frames } = await page.evaluate(() => window.zwave.captureReport());

  await visit(page, '/log');
  await page.locator('main input[type=file]').setInputFiles(path);
  await expect(page.getByText(`capture.zlf: ${frames} frames`)).toBeVisible();
  await visit(page, '/map');
  await expect(page.locator('path.heard[d*="L"]')).toHaveAttribute('d', /^(M[^M]+){2}$/);
  await shot(page, testInfo, 'map');
});

async function shot(page, testInfo, name) {
  const path = testInfo.outputPath(`${name}.png`);
  await page.screenshot({ path, fullPage: true });
  return path;
}

test('the demo has a Zniffer', async ({ page }, testInfo) => {
  await openApp(page, '/zniffer');
  await page.getByRole('button', { name: 'Try a simulated one' }).click();
  await expect(page.getByRole('option', { name: /→/ }).first()).toBeVisible();
  await page.getByRole('button', { name: 'Pause' }).click();
  await page.setViewportSize({ width: 360, height: 740 });
  await page.emulateMedia({ colorScheme: 'dark' });
  await shot(page, testInfo, 'narrow');
  await page.getByRole('tab', { name: 'Air time' }).click();
  await expect(page.getByRole('table')).toContainText('Stick');
  expect(await page.evaluate(() => document.documentElement.scrollWidth - innerWidth)).toBeLessThanOrEqual(0);
  await shot(page, testInfo, 'air');
});
