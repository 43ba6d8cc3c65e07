import { readFileSync } from 'node:fs';
import { referenceHouse } from '../mock/house';
import { expect, expectAccessible, interviewed, snapshot, test, visit } from './support';

const LOCK = 31;
const QR_PICTURE = new URL('fixtures/spec-example-qr.png', import.meta.url).pathname;
const press = (scope, name) => scope.getByRole('button', { name, exact: true }).click();
const heading = (page, name) => expect(page.getByRole('heading', { name, exact: true })).toBeVisible();

test("with Z-Wave JS's secure house: enters the keys, locks the lock, and adds a device of each class", async ({
  mock,
  stick,
}) => {
  const peer = await mock(referenceHouse);
  const { page } = await stick(peer);
  const main = page.getByRole('main');
  const { S0_Legacy, ...s2Keys } = referenceHouse.keys;
  const nodeOf = async (id) => (await snapshot(page)).nodes.find((node) => node.id === id);
  await page.evaluate((keys) => window.zwave.connect({ keys }), s2Keys);
  await heading(page, 'Overview');

  await test.step('the lock names its missing key, and goes on once that is entered', async () => {
    await visit(page, '/keys');
    const row = page.getByRole('listitem', { name: 'S0 Legacy' });
    const enter = async (text) => {
      await row.getByRole('textbox').fill(text);
      await press(row, 'Save');
    };
    await expect(row.locator(`a[href="#/devices/${LOCK}"]`)).toBeVisible({ timeout: 30_000 });
    await enter('1234');
    await expect(row.getByRole('alert')).toContainText('16');
    await enter(S0_Legacy.replace(/../g, '0x$&, ').slice(0, -2));
    await expect(row).toContainText('Opens 1 device', { timeout: 30_000 });
    await expect(row).not.toContainText(S0_Legacy, { ignoreCase: true });
    await press(row, 'Reveal the S0 Legacy key');
    await expect(row).toContainText(S0_Legacy, { ignoreCase: true });
  });

  await test.step('every live node is complete at its own class, and the lock locks', async () => {
    const live = referenceHouse.nodes.filter(({ dead }) => !dead);
    const nodes = await interviewed(
      page,
      'complete',
      live.map(({ id }) => id),
    );
    for (const { id, security = 'none' } of live) expect(nodes.find((node) => node.id === id).security).toBe(security);
    expect(peer.changes).toEqual([]);
    await visit(page, `/devices/${LOCK}`);
    await press(main, 'Lock');
    await expect.poll(() => peer.changes).toMatchObject([{ nodeId: LOCK, security: 'S0_Legacy', cc: { mode: 255 } }]);
  });

  await visit(page, '/inclusion');
  async function join(node, { wrongPin = false } = {}) {
    await heading(page, 'Press the button on the new device');
    const { pin, dsk } = await peer.join(node);
    if (!/S2_A/.test(node.security)) return;
    await expect(main).toContainText(dsk.slice(6));
    await expect(page.getByLabel('PIN', { exact: true })).toBeFocused();
    await page.keyboard.type(wrongPin ? String((Number(pin) + 1) % 65536).padStart(5, '0') : pin);
    await page.keyboard.press('Enter');
  }

  for (const [node, shown] of [
    [{ id: 40, model: 'plug' }, 'No security'],
    [{ id: 41, model: 'lock', security: 'S0_Legacy' }, 'S0 Legacy'],
    [{ id: 42, model: 'plug', security: 'S2_Unauthenticated' }, 'S2 Unauthenticated'],
    [{ id: 43, model: 'lock', security: 'S2_AccessControl' }, 'S2 Access Control'],
  ]) {
    await test.step(`adds a device with ${shown}`, async () => {
      await press(main, 'Start adding');
      await join(node);
      await heading(page, 'The device was added');
      await expect(main.getByText(shown, { exact: true })).toBeVisible();
      await expect(main).toContainText('It is interviewed and set up.', { timeout: 30_000 });
      expect(await nodeOf(node.id)).toMatchObject({ stage: 'complete', security: node.security ?? 'none' });
      expect(peer.changes).toContainEqual(
        expect.objectContaining({ nodeId: node.id, name: expect.stringMatching(/AssociationCCSet/) }),
      );
      await press(main, 'Add another');
    });
  }

  await test.step('a wrong PIN is named, and the device is removed and added again with S2 Authenticated', async () => {
    const node = { id: 44, model: 'plug', security: 'S2_Authenticated' };
    await page.getByRole('switch', { name: 'Let me choose its security classes' }).click();
    await press(main, 'Start adding');
    await Promise.all([join(node, { wrongPin: true }), press(main, 'Grant')]);
    await expect(main).toContainText('The PIN was wrong');
    await heading(page, 'The device was added, but without security');
    await expectAccessible(page);

    await press(main, 'Remove it and try again');
    await heading(page, 'Press the button on the device to remove');
    await peer.leave(44);
    await press(main, 'Add it again');
    await Promise.all([join({ ...node, id: 45 }), press(main, 'Grant')]);
    await expect(main.getByText('S2 Authenticated', { exact: true })).toBeVisible();
    await page.getByLabel('Name').fill('Kettle');
    await press(main, 'Save');
    await expect.poll(() => nodeOf(45)).toMatchObject({ name: 'Kettle', stage: 'complete' });
    expect(await nodeOf(44)).toBeUndefined();
  });
  expect(peer.faults).toEqual([]);
});

test('in the demo: reads QR codes from a picture, the camera and text, and SmartStart adds a Long Range plug', async ({
  demo: page,
}) => {
  const dialog = page.getByRole('dialog');
  await visit(page, '/inclusion/smart-start');

  await page.locator('input[type=file][accept="image/*"]').setInputFiles(QR_PICTURE);
  await dialog.getByLabel('Name').fill('Acme dimmer');
  await press(dialog, 'Put it on the list');
  await expect(page.getByText('•••••-35455-41424-34445-31323-33435-21222-32425')).toBeVisible();
  await page.getByRole('switch', { name: 'Let Acme dimmer join' }).click();
  await expect(page.getByText('Switched off')).toBeVisible();

  // A headless browser has no camera, so a canvas that shows the picture stands in for one.
  await page.evaluate(
    async (bytes) => {
      const picture = await createImageBitmap(new Blob([Uint8Array.from(bytes)]));
      const canvas = Object.assign(document.createElement('canvas'), { width: 320, height: 240 });
      setInterval(() => canvas.getContext('2d').drawImage(picture, 40, 20), 50);
      navigator.mediaDevices.getUserMedia = async () => (window.camera = canvas.captureStream());
    },
    [...readFileSync(QR_PICTURE)],
  );
  await press(page, 'Use the camera');
  await expect(dialog.getByRole('button', { name: 'Put it on the list' })).toBeVisible();
  expect(await page.evaluate(() => window.camera.active)).toBe(false);
  await page.keyboard.press('Escape');

  const { qrCode } = (await page.evaluate(() => window.zwave.demo('newcomers'))).find(({ smartStart }) => smartStart);
  const field = page.getByLabel('QR code text or DSK');
  await field.fill(`${qrCode.slice(0, -1)}9`);
  await field.press('Enter');
  await expect(page.getByText('The checksum of this QR code is wrong')).toBeVisible();
  await field.fill(qrCode);
  await field.press('Enter');
  await dialog.getByLabel('Protocol').selectOption({ label: 'Long Range, straight to the stick' });
  await press(dialog, 'Put it on the list');
  await expect(page.getByRole('heading', { name: 'The device was added by SmartStart' })).toBeVisible({
    timeout: 30_000,
  });
  await expect(page.getByText('In the network', { exact: true })).toBeVisible();
  expect((await snapshot(page)).nodes.at(-1)).toMatchObject({ id: expect.any(Number), security: 'S2_Authenticated' });
  expect((await snapshot(page)).nodes.at(-1).id).toBeGreaterThan(255);

  await test.step('the emptied stick joins another network, and the page lives through that change', async () => {
    await page.evaluate(() => window.zwave.factoryReset({ confirmed: true, backup: false }));
    await visit(page, '/inclusion/other-network');
    await press(page, 'Join a network');
    await press(dialog, 'Join');
    await heading(page, 'The stick has joined');
    await press(page.getByRole('main'), 'Close');
    await heading(page, 'This stick is a secondary controller');
  });
});
