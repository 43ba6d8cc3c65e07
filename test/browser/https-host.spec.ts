/** The app on a public HTTPS host with no relay. Every name is mapped to loopback, and the browser is told that the site's port is public. */
import { connect } from 'node:net';
import { createServer } from 'node:tls';
import { findChrome } from '../../scripts/tasks/system-tools.js';
import { makeCertificates } from '../relay/certificates';
import { atEnd, closeAll, listening } from '../support/loopback';
import { LOGIN, startMosquitto } from '../support/mosquitto';
import { expect, openApp, test } from './support';
import { watch } from './support/app';

test.afterEach(closeAll);

test('ws:// opens to a .local name once the user allows it, and each refusal says what to do', async ({
  playwright,
  site,
  problems,
}, info) => {
  const broker = await startMosquitto();
  const front = await listening(
    createServer(makeCertificates().server, (socket) => {
      const inner = connect(Number(new URL(site).port), '127.0.0.1').on('error', () => socket.destroy());
      socket
        .on('error', () => inner.destroy())
        .pipe(inner)
        .pipe(socket);
    }),
  );
  const browser = await playwright.chromium.launch({
    executablePath: await findChrome(),
    args: [
      '--ignore-certificate-errors',
      '--host-resolver-rules=MAP *.test 127.0.0.1, MAP *.local 127.0.0.1',
      `--ip-address-space-overrides=${front.where}=public`,
    ],
  });
  atEnd(() => browser.close());
  test.skip(
    parseInt(browser.version()) < 147,
    'Only a newer Chrome asks before a WebSocket reaches the local network.',
  );
  const url = `https://app.test:${front.port}/`;
  const context = await browser.newContext();
  watch(context, url, problems);
  const page = await context.newPage();
  await openApp(page, '/connections', url);
  const dialog = page.getByRole('dialog');

  await page.getByRole('button', { name: 'Add Running Z-Wave hub' }).click();
  await page.getByLabel('Address').fill(`hub.test:${broker.wsPort}`);
  await dialog.getByRole('button', { name: 'Read the hub' }).click();
  await expect(dialog).toContainText(/is refused by the browser.*\.local name/);
  await page.keyboard.press('Escape');

  await page.getByRole('button', { name: 'Add MQTT' }).click();
  await page.getByLabel('Address').fill(`ws://broker.local:${broker.wsPort}`);
  await page.getByLabel('User').fill(LOGIN.user);
  await page.getByLabel('Password').fill(LOGIN.password);
  await dialog.getByRole('button', { name: 'Connect', exact: true }).click();
  await expect(dialog).toContainText('lets this site reach the local network');
  await page.screenshot({ path: info.outputPath('not-allowed.png') });
  await context.grantPermissions(['local-network-access']);
  await dialog.getByRole('button', { name: 'Connect', exact: true }).click();
  await expect(dialog).toBeHidden();
  expect(await page.evaluate(() => window.waveport.systems())).toMatchObject([{ status: { state: 'connected' } }]);
});
