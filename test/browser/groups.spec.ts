import { dimmer, lock, plug } from '../../src/lib/zwave/simulator/builders';
import { expect, expectAccessible, interviewed, test, visit } from './support';

const S2 = { security: 'S2_Authenticated' };

test('switches a room together, and adds a lock on which the PIN is typed', async ({ simulate, stick }, info) => {
  const house = simulate([dimmer(2, S2), dimmer(3, S2), lock(4), plug(5)]);
  const { page } = await stick({ open: () => house.connect() });
  await page.evaluate((keys) => window.zwave.connect({ keys }), house.keys);
  await interviewed(page);
  for (const [id, name] of [
    [2, 'Ceiling'],
    [3, 'Stairs'],
    [4, 'Front door'],
  ])
    await page.evaluate(([id, name]) => window.zwave.rename(id, { name, room: 'Hall' }), [id, name]);
  await visit(page, '/devices');

  await page.getByRole('button', { name: 'Select', exact: true }).click();
  const bar = page.getByRole('region', { name: 'Selected devices' });
  await bar.getByLabel('Select a room').selectOption({ label: 'Hall' });
  await expect(bar).toContainText('3 devices selected');
  await bar.getByLabel('Dim').fill('40');
  await expect(bar.getByRole('status')).toHaveText('2 of 2 devices dimmed.');
  expect([2, 3].map((id) => house.device(id).received.filter(({ multicast }) => multicast).length)).toEqual([1, 1]);
  await bar.getByRole('button', { name: 'Off' }).click();
  await expect(bar.getByRole('status')).toHaveText('2 of 2 devices switched off.');
  expect([house.device(3).state.level, house.device(4).writes, house.device(5).state.on]).toEqual([0, [], true]);

  await page.getByRole('checkbox', { name: 'Select Front door' }).uncheck();
  house.device(3).powered = false;
  await bar.getByRole('button', { name: 'Ping' }).click();
  await expect(bar.getByRole('status')).toContainText('Stairs: It is not answering.');
  await expectAccessible(page);
  await page.screenshot({ path: info.outputPath('wide.png') });
  await page.emulateMedia({ colorScheme: 'dark' });
  await page.setViewportSize({ width: 360, height: 900 });
  await page.screenshot({ path: info.outputPath('narrow.png') });

  await visit(page, '/inclusion');
  const newcomer = house.doorway.unbox(lock(0), { requests: ['S2_AccessControl'], clientSideAuth: true });
  await page.evaluate(() => window.zwave.startInclusion());
  house.doorway.press(newcomer);
  await expect(page.getByRole('heading', { name: 'Enter this PIN on the device' })).toBeVisible();
  await page.screenshot({ path: info.outputPath('pin.png') });
  newcomer.keypad.emit('typed', await page.getByText(/^\d{5}-\d{5}$/).innerText());
  await expect(page.getByRole('heading', { name: 'The device was added', exact: true })).toBeVisible();
  expect(house.device(newcomer.nodeId).security.highest).toBe('S2_AccessControl');
});
