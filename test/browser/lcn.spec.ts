import { SimulatedGateway } from '../../src/lib/bindings/lcn/simulator/gateway';
import { SimulatedModule } from '../../src/lib/bindings/lcn/simulator/module';
import { systemClock } from '../../src/lib/core/clock';
import { closeAll } from '../support/loopback';
import { serveStick } from '../support/stick-server';
import { expect, expectAccessible, test, visit } from './support';

test.afterEach(closeAll);

test('logs in to an LCN gateway through the relay, switches a relay and gives a variable its unit', async ({
  relayed,
}) => {
  const module = new SimulatedModule(10, 'Hall');
  module.variables[0] = 1215;
  const gateway = Object.assign(new SimulatedGateway([module], systemClock), { licences: 2 });
  const { port } = await serveStick({ open: () => gateway.connect() });
  const page = await relayed([port], '/connections');

  await page.getByRole('button', { name: 'Add LCN' }).click();
  await page.getByLabel('Address').fill(`127.0.0.1:${port}`);
  await page.getByLabel('User').fill('lcn');
  const connect = async (password) => {
    await page.getByLabel('Password').fill(password);
    await page.getByRole('button', { name: 'Connect', exact: true }).click();
  };
  await connect('wrong');
  await expect(page.getByRole('dialog')).toContainText('refused the user name or the password');
  await connect('secret');
  await expect(page.getByRole('link', { name: '1 device' })).toBeVisible();

  await visit(page, '/devices');
  await page.getByRole('link', { name: 'Hall' }).click();
  await page.getByRole('switch', { name: 'Relay 3' }).click();
  await expect.poll(() => module.relays[2]).toBe(true);

  await page.getByText('Choose its channels').click();
  await page.getByLabel('Show another channel').selectOption({ label: 'Variable 1' });
  await page
    .getByRole('group', { name: 'Channel Variable 1' })
    .getByLabel('Unit')
    .selectOption({ label: 'Temperature' });
  await expect(page.getByRole('spinbutton', { name: 'Variable 1' })).toHaveValue('21.5');
  await expectAccessible(page);
});
