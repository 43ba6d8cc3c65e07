import { appendFileSync, cpSync } from 'node:fs';
import { join } from 'node:path';
import { listFiles } from '../../bin/server.js';
import { build } from '../../scripts/tasks/set-up.js';
import { houseOf } from '../mock/house';
import { test as base, expect, interviewed, openApp, snapshot, visit } from './support';
import { serveApp } from './support/app';

const BASE_PATH = '/tools/waveport';
const BUILT = '.svelte-kit/sub-path-build';

/** A build under a sub-path, served from a copy that a test may change and take off the network. */
const test = base.extend({
  host: [
    async ({ site: _ }, use, testInfo) => {
      await build({ folder: BUILT, base: BASE_PATH, stdio: ['ignore', 'ignore', 'inherit'] });
      const folder = testInfo.outputPath('site');
      cpSync(BUILT, folder, { recursive: true });
      const site = await serveApp(folder);
      await use({ ...site, folder });
      await site.close();
    },
    { timeout: 300_000 },
  ],
  baseURL: ({ host }, use) => use(host.url),
  serviceWorkers: 'allow',
});

const controlled = (page) => page.waitForFunction(() => navigator.serviceWorker.controller);

test('installs under a sub-path, updates only with consent, and works offline', async ({ host, mock, stick }) => {
  const { page, context } = await stick(await mock(houseOf([2])));
  await controlled(page);

  await test.step('Chrome finds it installable, and has kept every file', async () => {
    const devtools = await context.newCDPSession(page);
    expect(await devtools.send('Page.getInstallabilityErrors')).toEqual({ installabilityErrors: [] });
    const kept = await page.evaluate(async () => {
      const [name] = await caches.keys();
      return (await (await caches.open(name)).keys()).map(({ url }) => new URL(url).pathname);
    });
    const files = listFiles(host.folder).filter((file) => !['sw.js', '.nojekyll'].includes(file));
    expect(kept.sort()).toEqual(files.map((file) => `${BASE_PATH}/${file}`).sort());
  });

  await test.step('an update waits for consent, for a running job, and for a tab that has the stick', async () => {
    const update = (tab) => tab.getByRole('button', { name: 'Update and reload' });
    await page.evaluate(() => window.zwave.connect());
    await page.evaluate(() => window.zwave.startInclusion());
    appendFileSync(join(host.folder, 'sw.js'), '\n// The next version.\n');
    await page.evaluate(async () => void (await (await navigator.serviceWorker.ready).update()));
    await expect(update(page)).toBeDisabled();

    const second = await context.newPage();
    await openApp(second);
    await update(second).click();
    await expect(second.getByText('Another Waveport tab has the stick')).toBeVisible();
    await second.close();
    expect(await snapshot(page)).toMatchObject({ connected: true, inclusion: { step: 'waiting' } });

    await page.evaluate(() => window.zwave.cancelJob('inclusion'));
    await Promise.all([page.waitForEvent('load'), update(page).click()]);
    expect(await page.evaluate(async () => (await navigator.serviceWorker.ready).waiting)).toBeNull();
    await page.waitForFunction(() => window.zwave);
    expect(await snapshot(page)).toMatchObject({ connected: false });
    await expect(update(page)).toHaveCount(0);
  });

  await test.step('with the server gone, the demo, the device database and a page still load', async () => {
    // Leaving a page fails its open requests, which says nothing about what is kept.
    await page.goto('about:blank');
    await host.close();
    await (await context.newCDPSession(page)).send('Network.clearBrowserCache');
    const failed = [];
    context.on('requestfailed', (request) => request.url().includes('/_app/immutable/') && failed.push(request.url()));
    await openApp(page);
    await page.evaluate(() => window.zwave.connectDemo());
    const nodes = await interviewed(page, 'identified');
    expect(nodes.filter(({ product }) => product).length).toBeGreaterThan(10);
    await visit(page, '/check-up');
    await expect(page.getByRole('heading', { level: 1 })).toHaveText('Check-up');
    expect(failed).toEqual([]);
  });
});

base('the policy stops injected script and other origins without help from the server', async ({ page, problems }) => {
  await page.route('**/', async (route) => {
    const body = await (await route.fetch()).body();
    await route.fulfill({ body, contentType: 'text/html' });
  });
  await openApp(page);
  const blocked = await page.evaluate(async () => {
    const violation = () =>
      new Promise((resolve) => addEventListener('securitypolicyviolation', resolve, { once: true }));
    document.body.append(Object.assign(document.createElement('script'), { textContent: 'window.injected = true' }));
    const script = await violation();
    // The same server under another name is another origin.
    fetch(`http://127.0.0.1:${location.port}/`).catch(() => {});
    const request = await violation();
    return [window.injected, script.effectiveDirective, request.effectiveDirective];
  });
  expect(blocked).toEqual([undefined, 'script-src-elem', 'connect-src']);
  await page.close();
  expect(problems.splice(0)).not.toEqual([]);
});
