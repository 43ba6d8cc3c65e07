import { createServer as httpServer } from 'node:http';
import { createServer as tlsServer } from 'node:tls';
import { SimulatedLeapBridge } from '../../src/lib/bindings/lutron/simulator/leap-bridge';
import { PROJECT } from '../../src/lib/bindings/lutron/simulator/project';
import { SimulatedRepeater } from '../../src/lib/bindings/lutron/simulator/repeater';
import { systemClock } from '../../src/lib/core/clock';
import { makeCertificates } from '../relay/certificates';
import { closeAll, listening } from '../support/loopback';
import { serveStick } from '../support/stick-server';
import { expect, expectAccessible, test, visit } from './support';

test.afterEach(closeAll);

const connect = (page) => page.getByRole('button', { name: 'Connect', exact: true }).click();
const fileOf = (name, text) => ({ name, mimeType: 'text/plain', buffer: Buffer.from(text) });

test('adds a repeater through the relay, and works its keypad', async ({ relayed }) => {
  const repeater = new SimulatedRepeater(systemClock);
  const { port } = await serveStick(repeater);
  const web = await listening(httpServer((_, response) => response.end(PROJECT)));
  const page = await relayed([port, web.port], '/connections');

  await page.getByRole('button', { name: 'Add Lutron' }).click();
  await page.getByLabel('Address', { exact: true }).fill(`127.0.0.1:${port}`);
  await page.getByText('Advanced').click();
  await page.getByLabel('Project’s URL').fill(`http://127.0.0.1:${web.port}/DbXmlInfo.xml`);
  await page.getByLabel('Password').fill('wrong');
  await connect(page);
  await expect(page.getByRole('dialog')).toContainText('refused the user or the password');
  await expectAccessible(page);
  await page.getByLabel('Password').fill('integration');
  await connect(page);

  await page.getByRole('link', { name: '16 devices' }).click();
  await page.getByRole('switch', { name: /Porch/ }).click();
  await expect.poll(() => repeater.state.get('OUTPUT,14,1')).toBe('100.00');
  await page.getByRole('link', { name: 'Keypad', exact: true }).click();
  await page.getByRole('button', { name: 'Dinner' }).click();
  await expect(page.getByRole('img', { name: 'Dinner: LED on' })).toBeVisible();
  await expectAccessible(page);

  await page.getByRole('button', { name: 'Type and options' }).click();
  await page.getByLabel('Model').selectOption({ label: 'W7B' });
  await page.getByRole('button', { name: 'Save' }).click();
  await expect(page.getByRole('button', { name: 'Button 7' })).toBeVisible();
  await visit(page, '/traffic');
  await expect(page.getByText('Ceiling is at 60 %').last()).toBeVisible();
});

test('reaches a LEAP bridge with the user’s certificate', async ({ relayed }) => {
  const bridge = new SimulatedLeapBridge(systemClock);
  const { ca, server, client } = makeCertificates();
  const { port } = await listening(
    tlsServer({ ...server, ca, requestCert: true }, (socket) => {
      const stream = bridge.open();
      socket.on('data', (bytes) => stream.write(bytes)).on('error', () => stream.close());
      stream.events.on('data', (bytes) => socket.write(bytes));
    }),
  );
  const page = await relayed([port], '/connections');
  await page.getByRole('button', { name: 'Add Lutron' }).click();
  await page.getByRole('dialog').getByRole('combobox').selectOption({ label: 'LEAP, with a certificate' });
  await page.getByLabel('Address', { exact: true }).fill(`127.0.0.1:${port}`);
  for (const [at, text] of [client.cert, client.key, ca].entries())
    await page.locator('dialog input[type=file]').nth(at).setInputFiles(fileOf('file.pem', text));
  await expect(page.getByText('(loaded)')).toHaveCount(3);
  await connect(page);
  await expect(page.getByRole('link', { name: '6 devices' })).toBeVisible();
  await page.evaluate(() => window.waveport.setValue('lutron:output:5', 'lightlevel', 35));
  expect(bridge.zones[1]).toEqual({ Level: 35 });
  expect(JSON.stringify(await page.evaluate(() => window.waveport.systems()))).not.toContain('BEGIN');
});

test('works a repeater over real Web Serial, with a project file', async ({ stick }) => {
  const repeater = new SimulatedRepeater(systemClock);
  const { page } = await stick({ open: () => repeater.open({ serial: true }) });
  await visit(page, '/connections');
  await page.getByRole('button', { name: 'Add Lutron' }).click();
  await page.getByRole('button', { name: 'Choose a serial port' }).click();
  await expect(page.getByLabel('Baud rate')).toBeVisible();
  await connect(page);
  await expect(page.getByRole('button', { name: 'Add a device' }).last()).toBeVisible();
  await expect(page.getByRole('dialog')).toBeHidden();
  await page.locator('main input[type=file]').last().setInputFiles(fileOf('DbXmlInfo.xml', PROJECT));
  await expect(page.getByText('Devices in the project: 16.')).toBeVisible();
  await page.getByRole('link', { name: '16 devices' }).click();
  await page.getByRole('switch', { name: /Fountain/ }).click();
  await expect.poll(() => repeater.state.get('OUTPUT,16,1')).toBe('100.00');
});
