import { houseOf as simulated, wallSwitch } from '../../src/lib/zwave/simulator/builders';
import { House } from '../../src/lib/zwave/simulator/house';
import { systemClock } from '../../src/lib/core/clock';
import { Emitter } from '../../src/lib/core/emitter';
import { houseOf } from '../mock/house';
import { expect, interviewed, openApp, snapshot, test, visit } from './support';

const connect = (page) => page.getByRole('button', { name: /connect (a|the) stick/i }).click();

/** A serial device that is no stick: it answers every write with a line of text. */
function modem() {
  const events = new Emitter();
  const write = async () => events.emit('data', new TextEncoder().encode('ERROR\r\n'));
  return { events, write, reopen: async () => {}, close: async () => {} };
}

test('names a forbidden port, a port that is no stick and a bootloader, and then connects', async ({ stick }) => {
  const { page, unplug, replug } = await stick({ open: modem });
  const alert = page.getByRole('alert');

  await unplug();
  await replug({ open: modem }, { forbidden: true });
  await connect(page);
  await expect(alert).toContainText('dialout');

  await unplug();
  await replug();
  await alert.getByRole('button', { name: 'Try again' }).click();
  await expect(alert).toContainText('not a Z-Wave stick');
  await alert.getByRole('button', { name: 'Dismiss' }).click();
  await expect(alert).toHaveCount(0);

  const house = new House(simulated([wallSwitch(2)]), systemClock);
  try {
    house.stick.faults.bootloaderMenu = true;
    await unplug();
    await replug({ open: () => house.connect() });
    await connect(page);
    await expect(alert).toContainText('bootloader');

    // Without the replug, a menu that was printed after the port closed would still wait in the pty.
    await unplug();
    house.stick.faults.bootloaderMenu = false;
    await replug({ open: () => house.connect() });
    await alert.getByRole('button', { name: 'Try again' }).click();
    await interviewed(page, 'complete', [2]);
    await expect(alert).toHaveCount(0);
  } finally {
    house.stop();
  }
});

test('survives an unplug in mid-command, and keeps the stick to one tab', async ({ mock, stick }) => {
  const peer = await mock(houseOf([2]));
  const { page, context, unplug, replug } = await stick(peer);
  const toggle = page.getByRole('switch').first();
  const isOn = () => peer.device(2).state().get('BinarySwitch_currentValue');
  await connect(page);
  await interviewed(page);

  await test.step('a chooser that is closed while connected leaves no message behind', async () => {
    await visit(page, '/');
    await page.evaluate(() => {
      navigator.serial.requestPort = () => Promise.reject(new DOMException('No port selected.', 'NotFoundError'));
    });
    await page.getByRole('button', { name: 'Choose another' }).click();
    await visit(page, '/devices');
  });

  await test.step('a typed address and the Back button keep the connection', async () => {
    await visit(page, '/journal');
    await expect(page.getByRole('heading', { level: 1 })).toHaveText('Journal');
    await page.goBack();
    await expect(page.getByRole('heading', { level: 1 })).toHaveText('Devices');
    await page.goto('./#/devices/2');
    await expect(page.getByRole('tab').first()).toBeVisible();
    expect((await snapshot(page)).connected).toBe(true);
  });

  await test.step('a command cut off by the unplug is not shown as done, nor sent again', async () => {
    // The stick loses power while the command is in the air.
    const { node } = peer.device(2);
    const onControllerFrame = node.onControllerFrame;
    const cutOff = new Promise((resolve) => (node.onControllerFrame = async () => resolve(unplug())));
    await toggle.click();
    await cutOff;
    node.onControllerFrame = onControllerFrame;
    await expect(page.getByRole('alert').filter({ hasText: 'Plug it in again' })).toContainText('unplugged');
    await expect(toggle).toBeDisabled();
    await expect(toggle).not.toBeChecked();

    await replug();
    await expect(toggle).toBeEnabled();
    expect(peer.changes).toEqual([]);
    await toggle.click();
    await expect.poll(isOn).toBe(true);
  });

  await test.step('a second tab is told so, and gets the stick once the first has closed', async () => {
    const second = await context.newPage();
    await openApp(second, '/devices');
    await connect(second);
    await expect(second.getByRole('alert')).toContainText('another tab');
    await toggle.click();
    await expect.poll(isOn).toBe(false);

    await page.close();
    await second.getByRole('button', { name: 'Try again' }).click();
    await expect.poll(async () => (await snapshot(second)).connected).toBe(true);
  });
});

test('says what to do in a browser without Web Serial, where the demo still runs', async ({ page, problems }) => {
  await page.addInitScript(() => delete Navigator.prototype.serial);
  await openApp(page);
  await expect(page.getByText(/Chrome, Edge/)).toBeVisible();
  await expect(page.getByRole('button', { name: 'Connect a stick' })).toBeDisabled();
  await page.getByRole('button', { name: 'Try the demo' }).click();
  await page.getByRole('link', { name: 'See the devices' }).click();
  await expect(page.getByRole('table', { name: 'Devices' })).toBeVisible();

  await test.step('a page that throws while it is drawn says so, and the others go on', async () => {
    await page.evaluate(() => {
      Date.prototype.getMilliseconds = () => {
        throw new Error('No clock');
      };
    });
    await visit(page, '/traffic');
    await expect(page.getByRole('alert')).toContainText(/This page could not be shown.*No clock/s);
    await page.getByRole('link', { name: 'Devices', exact: true }).click();
    await expect(page.getByRole('table', { name: 'Devices' })).toBeVisible();
    expect(problems.length).toBeGreaterThan(0);
    expect(problems.splice(0).filter((problem) => !problem.includes('No clock'))).toEqual([]);
  });
});

test('names an insecure origin as the cause', async ({ page }) => {
  // Loopback always counts as secure, so the page is shown what it would see elsewhere.
  await page.addInitScript(() => {
    delete Navigator.prototype.serial;
    delete Navigator.prototype.serviceWorker;
    delete Navigator.prototype.locks;
    Object.defineProperty(window, 'isSecureContext', { value: false });
  });
  await openApp(page);
  await expect(page.getByText('This address is not secure')).toBeVisible();
});
