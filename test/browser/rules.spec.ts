import { BinarySwitchCCReport } from '@zwave-js/cc';
import { houseOf } from '../mock';
import { expect, expectAccessible, interviewed, openApp, test, visit } from './support';
import { serveApp } from './support/app';

test('writes a rule on the page, and it switches a device of the mock @main', async ({ mock, stick }) => {
  const peer = await mock(houseOf([2, 3, 11]));
  const { page } = await stick(peer);
  await page.evaluate(() => window.zwave.connect());
  await interviewed(page);
  await page.evaluate(async () => {
    for (const { nodeId, values } of await window.waveport.devices())
      await window.waveport.nameItem(
        values.find(({ role }) => role === 'switch' || role === 'level').item,
        `Load${nodeId}`,
      );
  });
  const flip = (currentValue) => peer.device(2).report(new BinarySwitchCCReport({ nodeId: 1, currentValue }));
  await visit(page, '/automation');
  await expect(page.getByText('No rules yet')).toBeVisible();
  expect(page.workers().filter((worker) => worker.url().includes('rules'))).toEqual([]);

  await page.getByRole('button', { name: 'New script' }).click();
  await page.getByLabel('Name').fill('Stairs');
  const editor = page.getByRole('textbox', { name: 'Script' });
  await editor.fill(`// Follows the switch.\nchanged(items.Lod2).run((e) => items.Load3.command(e.state));`);
  await page.getByRole('button', { name: 'Save', exact: true }).click();
  await expect(page.getByRole('alert')).toContainText('Line 2: There is no item "Lod2"');
  await expect(page.locator('.cm-lint-marker-error')).toHaveCount(1);
  await editor.fill(`rule('Follow', { when: changed(items.Load2), run: (e) => items.Load3.command(e.state) });\n`);
  await page.keyboard.type('items.Load1');
  await page.getByRole('option', { name: /^Load11/ }).click();
  await expect(editor).toContainText('items.Load11');
  await flip(true);
  await page.getByRole('button', { name: 'Try it' }).click();
  await expect(page.getByText('Load3 to On')).toBeVisible();
  await expectAccessible(page);
  await page.getByRole('button', { name: 'Save', exact: true }).click();

  await page.getByRole('button', { name: 'New rule' }).click();
  await page.getByLabel('Name').fill('Tell me');
  const [when, then] = ['When', 'Then'].map((name) => page.getByRole('group', { name }));
  await when.getByLabel('Item', { exact: true }).selectOption('Load3');
  await when.getByLabel('And then').selectOption('is');
  await when.getByLabel('State').selectOption('true');
  await then.getByLabel('Item', { exact: true }).selectOption('Load11');
  await then.getByLabel('State').fill('42');
  await then.getByRole('button', { name: 'Add an action' }).click();
  await then.getByLabel('Action', { exact: true }).last().selectOption('notify');
  await then.getByLabel('Words').fill('The <b>stairs</b> are lit');
  await expectAccessible(page);
  await page.getByRole('button', { name: 'Save', exact: true }).click();
  await expect(page.getByRole('switch', { name: 'Tell me', exact: true })).toBeChecked();
  expect(peer.changes).toEqual([]);

  await flip(false);
  await page.getByRole('switch', { name: 'Automation' }).click();
  await page.evaluate(() => window.waveport.setAutomation(true));
  await flip(true);
  await expect.poll(() => peer.device(3).state().get('BinarySwitch_currentValue')).toBe(true);
  await expect.poll(() => peer.device(11).state().get('MultilevelSwitch_currentValue')).toBe(42);
  await expect(page.getByText('Tell me: The <b>stairs</b> are lit')).toBeVisible();
  await page.getByRole('group', { name: 'Follow' }).getByRole('button', { name: 'Runs' }).click();
  await expect(page.getByText(/Load3 to On\s+\(confirmed\)/)).toBeVisible();
  await expectAccessible(page);

  const refusal = (source) =>
    page.evaluate((text) => window.waveport.saveRules('Bad', text).catch(({ message }) => message), source);
  expect(await refusal('const f = () => f(); f();')).toContain('stack overflow');
  expect(await refusal(`eval('('.repeat(1e6))`)).toMatch(/broke the interpreter|stack overflow/);
  await page.evaluate(() => window.waveport.rules());
  await flip(false);
  await expect.poll(() => peer.device(3).state().get('BinarySwitch_currentValue')).toBe(false);
});

test('the demo has rules, which are not stored, and a timed command that is left on can be ended from any page', async ({
  demo: page,
}) => {
  await visit(page, '/automation');
  const rule = page.getByRole('group', { name: 'Garden lights in the evening' });
  await page.getByRole('switch', { name: 'Automation' }).click();
  await rule.getByRole('switch').click({ timeout: 60_000 });
  await expect(rule).toContainText('Next run');
  await rule.getByRole('button', { name: 'Run now' }).click();
  const timed = page.getByRole('group', { name: 'Timed command for Garden lights' });
  await expect(timed).toContainText('is to go back to Off');

  await page.getByLabel('Holidays, one on each line').fill('Christmas = 25.12.');
  await page.getByRole('button', { name: 'Save the days off' }).click();
  await expect(page.getByText('is no holiday')).toBeVisible();
  await page.getByLabel('Holidays, one on each line').fill('Christmas = 12-25');
  await page.getByRole('checkbox', { name: 'Friday' }).check();
  await page.getByRole('button', { name: 'Save the days off' }).click();
  await expect
    .poll(() => page.evaluate(async () => (await window.waveport.rules()).daysOff))
    .toEqual({ weekend: ['friday', 'saturday', 'sunday'], holidays: ['Christmas = 12-25'] });

  await page.getByRole('button', { name: 'Turn automation off' }).click();
  await visit(page, '/devices');
  await expect(page.getByText('timed commands don’t end by themselves')).toBeVisible();
  await expectAccessible(page);
  await timed.getByRole('button', { name: 'End now' }).click();
  await expect(timed).toBeHidden({ timeout: 30_000 });
  expect(JSON.parse(await page.evaluate(() => window.waveport.exportRules())).scripts).toEqual([]);
});

const hosted = test.extend({
  async host({ site: _ }, use) {
    const host = await serveApp();
    await use(host);
    await host.close();
  },
  baseURL: ({ host }, use) => use(host.url),
  serviceWorkers: 'allow',
});

hosted('rules start at a launch with the server gone', async ({ host, page, context }) => {
  await openApp(page);
  await page.waitForFunction(() => navigator.serviceWorker.controller);
  await page.evaluate(async () => {
    await window.waveport.saveRules('Hello', `start().run(() => notify('Started'))`);
    await window.waveport.setAutomation(true);
  });
  await expect(page.getByText('Started')).toBeVisible();
  await page.goto('about:blank');
  await host.close();
  await (await context.newCDPSession(page)).send('Network.clearBrowserCache');
  await openApp(page);
  await expect(page.getByText('Started')).toBeVisible({ timeout: 15_000 });
});
