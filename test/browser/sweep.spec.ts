/** Every page in the navigation, every tab on it and every device tab: offline, light and wide, dark and narrow. */
import {
  dimmer,
  group,
  lifeline,
  lock,
  plug,
  sleepingSensor,
  thermostat,
} from '../../src/lib/zwave/simulator/builders';
import { BEHAVIOURS } from '../../src/lib/zwave/simulator/device/behaviours/registry';
import { GUIDES } from '../../src/lib/ui/manual/guides';
import { DEVICE_TABS } from '../../src/lib/ui/node/tabs';
import { deviceFile } from '../support/definition-files';
import { accessibilityIssues, test as base, expect, interviewed, openApp, visit } from './support';
import { serveApp } from './support/app';

const QR_PICTURE = new URL('fixtures/spec-example-qr.png', import.meta.url).pathname;
const [WIDE, NARROW] = [1280, 360].map((width) => ({ width, height: 800 }));

/** It breaks out of an attribute as well as out of text. */
const planted = (source) => `"'><x-planted>${source}`;
const SOURCES = ['name', 'room', 'network', 'group', 'parameter', 'file', 'model'];

const DEVICES = [
  dimmer(2, {
    classes: { 0x32: 3, 0x70: 3, 0x7a: 4 },
    state: { meter: { 0: 1 } },
    groups: [lifeline(1), group(planted('group'), 3)],
    parameters: { 1: { size: 1, value: 1, min: 0, max: 9, name: planted('parameter') } },
  }),
  plug(3),
  thermostat(4),
  sleepingSensor(5),
  // Its classes are those of locks and keypads, which bring tabs of their own.
  lock(6, {
    flirs: false,
    classes: Object.fromEntries(
      BEHAVIOURS.filter(({ classId }) => [0x4c, 0x4e, 0x63, 0x83].includes(classId)).map(({ classId }) => [classId, 1]),
    ),
  }),
  plug(7, { dead: true }),
];

const test = base.extend({
  async host({ site: _ }, use) {
    const host = await serveApp();
    await use(host);
    await host.close();
  },
  baseURL: ({ host }, use) => use(host.url),
  serviceWorkers: 'allow',
});

/** Waits for the heading, for a tab's content, and then until no element has come or gone for a moment. */
async function drawn(page) {
  await page.waitForFunction(
    () => document.querySelector('main h1') && !document.querySelector('[role=tabpanel]:not(:has(*))'),
  );
  await page.evaluate(async () => {
    const main = document.querySelector('main');
    for (let before, turn = 0; before !== (before = main.querySelectorAll('*').length) && turn < 20; turn++)
      await new Promise((resolve) => setTimeout(resolve, 60));
  });
}

/** Presses Tab until `target` has the focus, and then `key`. */
async function reach(page, target, key = 'Enter') {
  const element = await target.elementHandle();
  for (let presses = 0; !(await element.evaluate((it) => it === document.activeElement)); presses++) {
    expect(presses, `Tab never reaches ${target}`).toBeLessThan(80);
    await page.keyboard.press('Tab');
  }
  await page.keyboard.press(key);
}

test('offline, every page loads, fits, is accessible and keeps markup as text', async ({ host, simulate, stick }) => {
  test.slow();
  const house = simulate(DEVICES);
  const { page, context } = await stick({ open: () => house.connect() });
  const main = page.getByRole('main');
  const [faults, seen] = [[], new Set()];

  async function inspect(where, scope = 'main') {
    await drawn(page);
    const found = await accessibilityIssues(page, { scope });
    await Promise.all([page.emulateMedia({ colorScheme: 'dark' }), page.setViewportSize(NARROW)]);
    found.push(
      ...(await accessibilityIssues(page, { scope, only: ['color-contrast', 'scrollable-region-focusable'] })),
    );
    const { text, elements, excess } = await page.evaluate(() => ({
      text: document.body.textContent,
      elements: document.querySelectorAll('x-planted').length,
      excess: document.documentElement.scrollWidth - innerWidth,
    }));
    await Promise.all([page.emulateMedia({ colorScheme: 'light' }), page.setViewportSize(WIDE)]);
    if (elements > 0) found.push('markup became an element');
    if (excess > 0) found.push(`${excess} px too wide`);
    if (/could not be (shown|loaded)|no such (page|device)/i.test(text)) found.push('did not load');
    for (const source of SOURCES) if (text.includes(planted(source))) seen.add(source);
    faults.push(...found.map((fault) => `${where}: ${fault}`));
  }

  await page.waitForFunction(() => navigator.serviceWorker.controller);
  // Leaving a page fails its open requests, which says nothing about what is kept.
  await page.goto('about:blank');
  await host.close();
  await (await context.newCDPSession(page)).send('Network.clearBrowserCache');
  context.on('requestfailed', (request) => request.url().includes('/_app/immutable/') && faults.push(request.url()));
  await page.emulateMedia({ reducedMotion: 'reduce' });
  await openApp(page);
  await inspect('Welcome', 'html');

  await test.step('by keyboard alone: connect, rename, switch, set a parameter, associate, check up, add a device', async () => {
    await reach(page, main.getByRole('button', { name: /connect (a|the) stick/i }));
    await expect(page.getByRole('banner')).toContainText('Connected');
    house.device(5).wake();
    await interviewed(page, 'complete', [2, 3, 4, 5, 6]);
    await reach(page, main.getByRole('link', { name: 'See the devices' }));
    await reach(page, main.getByRole('button', { name: 'Edit name of node 2' }));
    await page.keyboard.type(`${planted('name')}\n`);
    await reach(page, main.getByRole('link', { name: planted('name') }));
    await reach(page, main.getByRole('slider').first(), 'End');
    await expect.poll(() => house.device(2).state.level).toBe(99);
    for (const name of ['Controls', 'History', 'Events'])
      await reach(page, main.getByRole('tab', { name, selected: true }), 'ArrowRight');
    await reach(page, main.getByRole('spinbutton').first(), 'ControlOrMeta+a');
    await page.keyboard.type('7\n');
    await expect(main.getByRole('list', { name: 'Parameters' })).toContainText('Confirmed');
    await reach(page, main.getByRole('tab', { name: 'Parameters' }), 'ArrowRight');
    const addMember = main.getByRole('button', { name: /^Add a device to 2\./ });
    await reach(page, addMember);
    await reach(page, page.getByLabel('Device to control'), '4');
    await reach(page, page.getByRole('dialog').getByRole('button', { name: /^Add/ }));
    await expect(addMember).toBeFocused();
    expect(house.device(2).root.groups[1].members).toContainEqual({ nodeId: 4 });
    await reach(page, page.getByRole('link', { name: 'Check-up', exact: true }));
    await reach(page, main.getByRole('switch', { name: 'Quick' }), 'Space');
    await reach(page, main.getByRole('button', { name: 'Run a check-up' }));
    await expect(main.getByRole('list', { name: 'Findings' })).toBeVisible();

    await page.evaluate(() => window.zwave.generateKeys({ confirmed: true }));
    const newcomer = house.doorway.unbox(plug(0), { requests: ['S2_Authenticated'] });
    await reach(page, page.getByRole('navigation').getByRole('link', { name: 'Add or remove' }));
    await reach(page, main.getByRole('button', { name: 'Start adding' }));
    await expect(main.getByRole('heading', { name: 'Press the button on the new device' })).toBeVisible();
    house.doorway.press(newcomer);
    await expect(page.getByLabel('PIN', { exact: true })).toBeFocused();
    await page.keyboard.type(`${newcomer.pin}\n`);
    await expect(main.getByRole('heading', { name: 'The device was added' })).toBeVisible();
    await expect(main.locator(':focus')).toBeVisible();
  });

  const definition = deviceFile({
    paramInformation: [],
    label: planted('model'),
    description: planted('model'),
    devices: [{ productType: '0x0001', productId: '0x0003' }],
  });
  await page.evaluate(
    async ({ room, network, names, definition }) => {
      await window.zwave.rename(2, { room });
      await window.zwave.renameNetwork(network);
      await window.zwave.importFile(new File([names], 'names.csv'));
      await window.zwave.importFile(new File([definition], 'plug.json'));
      await window.zwave.importFile(new File([await window.zwave.exportTraffic()], 'traffic.log'));
    },
    {
      room: planted('room'),
      network: planted('network'),
      names: `node,name\n7,"${planted('file').replace('"', '""')}"`,
      definition: JSON.stringify(definition),
    },
  );

  const links = page.getByRole('navigation').first().getByRole('link');
  const routes = await links.evaluateAll((all) => all.map((link) => link.getAttribute('href')));
  expect(routes.length).toBeGreaterThan(10);
  expect(routes.length).toBeLessThanOrEqual(17);
  const linked = new Set();
  for (const [index, route] of routes.entries()) {
    await visit(page, route);
    await expect(links.nth(index)).toHaveAttribute('aria-current', 'page');
    // The frame is the same around each page.
    await inspect(route, index === 0 ? 'html' : 'main');
    await expect(main.getByRole('link', { name: 'Guide', exact: true })).toBeVisible();
    for (const href of await main.locator('a').evaluateAll((all) => all.map(({ hash }) => hash))) linked.add(href);
    const tabs = main.getByRole('tablist').first().getByRole('tab');
    for (const tab of (await tabs.all()).slice(1)) {
      await tab.press('Enter');
      await expect(tab).toHaveAttribute('aria-selected', 'true');
      await inspect(`${route}, ${(await tab.textContent()).trim()}`);
    }
  }

  // A page with no entry in the menu has a link on one that has.
  const others = Object.keys(GUIDES).filter((route) => !route.includes('/') && !routes.includes(`#/${route}`));
  expect([...linked]).toEqual(expect.arrayContaining(others.map((route) => `#/${route}`)));
  for (const route of [...others, 'overview/wake-up', 'overview/hand-back']) {
    await visit(page, `/${route}`);
    await inspect(route);
  }

  await test.step('a page leads to its place in the manual, which has its pictures', async () => {
    await visit(page, '/heal');
    await main.getByRole('link', { name: 'Guide', exact: true }).click();
    await expect(main.getByRole('heading', { name: 'Heal', exact: true, level: 2 })).toBeInViewport();
    await expect(main.locator('img').first()).toHaveJSProperty('naturalWidth', 860);
    await inspect('A guide');
    await main.getByRole('link', { name: 'Manual', exact: true }).click();
    await expect(main.getByRole('link', { name: 'The scripting API' })).toBeVisible();
    await inspect('The contents');
  });

  const nodes = await page.evaluate(
    (ids) => Promise.all(ids.map((id) => window.zwave.node(id))),
    DEVICES.map(({ id }) => id),
  );
  for (const { id, label, shown = () => true } of DEVICE_TABS) {
    const node = nodes.find(shown);
    expect(node, `Add a device with the tab "${label}" to DEVICES`).toBeDefined();
    await visit(page, `/devices/${node.id}/${id}`);
    await expect(main.getByRole('tab', { name: label, selected: true })).toBeVisible();
    await inspect(`#/devices/${node.id}/${id}`);
  }

  await test.step('the database searches, and the QR reader reads a picture', async () => {
    await visit(page, '/database');
    await page.getByRole('searchbox').fill('aeotec zw100');
    await main.getByRole('link', { name: /ZW100/ }).first().click();
    await expect(main).toContainText(/MultiSensor 6.*Parameters/is);
    await inspect('A definition');
    await visit(page, '/inclusion/smart-start');
    await page.locator('input[type=file][accept="image/*"]').setInputFiles(QR_PICTURE);
    await expect(page.getByRole('dialog').getByRole('button', { name: 'Put it on the list' })).toBeVisible();
    await inspect('A QR code', 'dialog[open]');
  });

  expect(faults).toEqual([]);
  expect([...seen].sort()).toEqual([...SOURCES].sort());
});
