import { systemClock } from '../../src/lib/core/clock';
import { BOXES, SimulatedBox } from '../../src/lib/bindings/global-cache/simulator/box';
import { closeAll } from '../support/loopback';
import { serveStick } from '../support/stick-server';
import { expect, expectAccessible, test, visit } from './support';

test.afterEach(closeAll);

test('adds a Global Caché box through the relay with no stick, and works its relay and its remote', async ({
  relayed,
}) => {
  const box = new SimulatedBox({ ...BOXES.itachIR, modules: ['3 IR', '3 RELAY'] }, systemClock);
  const { port } = await serveStick({ open: () => box.connect(0) });
  const page = await relayed([port], '/connections');

  await page.getByRole('button', { name: 'Add Global Caché' }).click();
  const connect = async (address) => {
    await page.getByLabel('Address').fill(address);
    await page.getByRole('button', { name: 'Connect', exact: true }).click();
  };
  await connect('127.0.0.1:9');
  await expect(page.getByRole('dialog')).toContainText('--allow 127.0.0.1:9');
  await connect(`127.0.0.1:${port}`);
  await expect(page.getByRole('link', { name: '6 devices' })).toBeVisible();
  const buffer = Buffer.from('\ufeffTV_POWER = 38000,1,1,342,171,21,900\r\nTV_UP = 38000,1,1,21,900\r\n', 'utf16le');
  await page.locator('main input[type=file]').setInputFiles({ name: 'tv.map', mimeType: 'text/plain', buffer });
  await expect(page.getByText('Codes loaded: 2.')).toBeVisible();
  await expectAccessible(page);

  await page.getByRole('link', { name: '6 devices' }).click();
  await page.getByRole('switch', { name: /Relay 2:1/ }).click();
  await expect.poll(() => box.relays['2:1']).toBe(true);

  await page.getByRole('link', { name: 'Infrared 1:2' }).click();
  await page.getByRole('button', { name: 'Power' }).click();
  await expect.poll(() => box.emitted).toEqual([{ address: '1:2', code: '38000,1,1,342,171,21,900' }]);
  await expectAccessible(page);

  await page.getByRole('tab', { name: 'Items' }).click();
  await page.getByRole('button', { name: /item of Code/ }).click();
  await page.keyboard.press('ControlOrMeta+a');
  await page.keyboard.type('Telly\n');
  await expect(page.getByText('Telly', { exact: true })).toBeVisible();
  expect(await page.evaluate(() => window.waveport.set('Telly', 'TV_UP'))).toEqual({ state: 'confirmed' });

  await visit(page, '/traffic');
  await expect(page.getByText('The code has left 1:2').last()).toBeVisible();
  await visit(page, '/check-up');
  await expect(page.getByText('Nothing wrong has been seen')).toBeVisible();

  await visit(page, '/journal');
  await page.reload();
  await expect(page.getByRole('link', { name: 'Relay 2:1' })).toBeVisible();
  await expect
    .poll(() => page.evaluate(async () => (await window.waveport.systems())[0].status.state))
    .toBe('connected');
  await page.getByRole('button', { name: 'Undo Relay' }).click();
  await page.getByRole('dialog').getByRole('button', { name: 'Undo' }).click();
  await expect.poll(() => box.relays['2:1']).toBe(false);
});
