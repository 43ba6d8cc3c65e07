/** What a browser and its user do to a tab. Each case ends in recovery or a clear message, with nothing lost. */
import { dimmer, plug, wallSwitch } from '../../src/lib/zwave/simulator/builders';
import { expect, interviewed, openApp, snapshot, test, visit } from './support';

const call = (page, member, ...input) =>
  page.evaluate(([member, input]) => window.zwave[member](...input), [member, input]);
const nodeOf = async (page, nodeId) => (await snapshot(page)).nodes.find(({ id }) => id === nodeId);
const asked = (device, classId, commandId) =>
  device.received.filter(({ bytes }) => bytes[0] === classId && bytes[1] === commandId).length;

/** Keeps its thread busy. */
function stall(ms) {
  const end = Date.now() + ms;
  while (Date.now() < end);
}

/** Holds the page's thread in a synchronous request, which is answered only once `work` has ended. */
async function whileBlocked(page, work) {
  let hold;
  const held = new Promise((resolve) => (hold = resolve));
  await page.route('**/blocked', hold);
  const blocked = page.evaluate(() => {
    const request = new XMLHttpRequest();
    request.open('GET', 'blocked', false);
    request.send();
  });
  const route = await held;
  await work();
  await route.fulfill();
  await blocked;
}

/** Whether the page would have the browser ask before it closes. */
const asksBeforeClosing = (page) =>
  page.evaluate(() => !dispatchEvent(new Event('beforeunload', { cancelable: true })));

test('a tab is closed in mid-interview and mid-write, frozen, doubled, and left without room', async ({
  simulate,
  stick,
}) => {
  const parameters = Object.fromEntries(Array.from({ length: 12 }, (_, at) => [at + 1, { size: 1, value: 0 }]));
  const house = simulate([wallSwitch(2), dimmer(3), plug(4, { classes: { 0x70: 3 }, parameters, answerMs: 200 })]);
  const { context, page: first } = await stick({ open: () => house.connect() });
  let page = first;
  // The browser ends with its last tab.
  await context.newPage();
  async function newTab() {
    const tab = await context.newPage();
    await openApp(tab, '/devices');
    return tab;
  }
  async function closeAndReconnect(meanwhile = () => {}) {
    await page.close();
    meanwhile();
    page = await newTab();
    await call(page, 'connect');
  }

  await test.step('the interview goes on where the closed tab left it, and through a freeze', async () => {
    await call(page, 'connect');
    await expect.poll(() => asked(house.device(4), 0x70, 0x0e), { intervals: [10] }).toBeGreaterThan(3);
    await closeAndReconnect();
    expect((await nodeOf(page, 4)).stage).toBe('usable');

    // A hidden tab's page gets next to no time, and a frozen tab's worker gets none either.
    const questions = () => asked(house.device(4), 0x70, 0x0e);
    await whileBlocked(page, () => expect.poll(questions, { intervals: [10] }).toBeGreaterThan(questions() + 2));
    // Longer than the link waits for an ACK, so that every timer is overdue at the thaw.
    await page.workers()[0].evaluate(stall, 1800);
    const nodes = await interviewed(page, 'complete', [2, 3, 4]);
    expect(nodes.slice(1).map(({ status }) => status)).toEqual(['online', 'online', 'online']);
    expect(Object.keys((await call(page, 'node', 4)).endpoints[0].parameters)).toHaveLength(13);
    // A question that was open at the close or at the freeze is asked again.
    expect(asked(house.device(4), 0x70, 0x0e)).toBeLessThanOrEqual(13 + 3);
  });

  await test.step('a write that was cut off stands in the journal as not confirmed, and is not sent again', async () => {
    house.device(4).spec.answerMs = 60_000;
    call(page, 'setParameter', 4, 1, 9).catch(() => {});
    await expect.poll(() => asked(house.device(4), 0x70, 0x04), { intervals: [10] }).toBe(1);
    await closeAndReconnect(() => (house.device(4).spec.answerMs = 0));
    expect(await call(page, 'journal')).toMatchObject([{ nodeId: 4, outcome: 'unconfirmed' }]);
  });

  await test.step('a second tab changes nothing while the first is connected, and then takes turns with it', async () => {
    const second = await newTab();
    await call(page, 'rename', 2, { name: 'Lamp' });
    await expect(call(second, 'rename', 2, { room: 'Hall' })).rejects.toThrow('connected in another Waveport tab');
    await call(page, 'disconnect');
    await call(second, 'rename', 2, { room: 'Hall' });
    await expect(second.getByRole('link', { name: 'Lamp' })).toBeVisible();
    await call(page, 'connect');
    expect(await nodeOf(page, 2)).toMatchObject({ name: 'Lamp', room: 'Hall' });
    await second.close();
  });

  await test.step('a critical job keeps the screen on and the tab open, and only while it runs', async () => {
    await page.evaluate(() => {
      window.awake = 0;
      navigator.wakeLock.request = async () => (window.awake++, { release: async () => window.awake-- });
    });
    const backup = call(page, 'backup').catch((error) => error.message);
    await expect(page.getByText('Keep this tab open')).toBeVisible();
    expect([await asksBeforeClosing(page), await page.evaluate(() => window.awake)]).toEqual([true, 1]);
    await call(page, 'cancelJob', 'backup');
    expect(await backup).toContain('Cancelled');
    await expect(page.getByText('Keep this tab open')).toBeHidden();
    expect([await asksBeforeClosing(page), await page.evaluate(() => window.awake)]).toEqual([false, 0]);
  });

  await test.step('with the disk full, devices still switch, and all is stored once there is room', async () => {
    const [worker] = page.workers();
    await worker.evaluate(() => {
      self.realPut = IDBObjectStore.prototype.put;
      IDBObjectStore.prototype.put = () => {
        throw new DOMException('The quota has been exceeded.', 'QuotaExceededError');
      };
    });
    await call(page, 'rename', 3, { name: 'Desk' });
    await page.getByRole('switch', { name: 'Switch Lamp' }).click();
    await expect.poll(() => house.device(2).state.on).toBe(true);
    await expect(page.getByRole('alert')).toContainText(/can’t store this network.*quota/s);
    expect(await asksBeforeClosing(page)).toBe(true);

    await worker.evaluate(() => void (IDBObjectStore.prototype.put = self.realPut));
    await call(page, 'journal');
    await expect(page.getByRole('alert')).toHaveCount(0);
    await closeAndReconnect();
    expect((await nodeOf(page, 3)).name).toBe('Desk');
    expect((await call(page, 'journal')).map(({ id }) => id)).toEqual([2, 1]);
    expect(asked(house.device(4), 0x70, 0x04)).toBe(1);
  });

  await test.step("a script's plain function hears of changes, whatever it returns", async () => {
    await page.evaluate(() => window.zwave.subscribe(({ nodes }) => ((window.heard = nodes), document.body)));
    await call(page, 'rename', 3, { name: 'Shelf' });
    await page.waitForFunction(() => window.heard?.some(({ name }) => name === 'Shelf'));
  });

  await test.step("a newer version's database is left alone, and the visit goes on without it", async () => {
    const inspect = (version) =>
      page.evaluate(async (version) => {
        const result = (request) => new Promise((resolve) => (request.onsuccess = () => resolve(request.result)));
        const db = await result(indexedDB.open('waveport', version));
        const found = [db.version, await result(db.transaction('journal').objectStore('journal').count())];
        db.close();
        return found;
      }, version);
    expect(await inspect(990)).toEqual([990, 2]);
    await closeAndReconnect();
    await expect(page.getByRole('main')).toContainText(/Nothing is kept.*newer Waveport/s);
    await interviewed(page, 'usable', [2]);
    await call(page, 'setValue', 2, '0-37-on', false);
    expect(house.device(2).state.on).toBe(false);
    await visit(page, '/journal');
    await expect(page.getByRole('table')).toContainText('Confirmed');
    expect(await inspect()).toEqual([990, 2]);
  });
});

test.describe(() => {
  test.use({ serviceWorkers: 'allow' });

  test('a browser that blocks all site data says so, and still connects and controls', async ({ simulate, stick }) => {
    const house = simulate([wallSwitch(2)]);
    const { page } = await stick({ open: () => house.connect() }, { blockSiteData: true });
    await expect(page.getByRole('main')).toContainText('Nothing is kept once this tab closes');
    await page.getByRole('button', { name: /connect (a|the) stick/i }).click();
    await page.getByRole('link', { name: 'See the devices' }).click();
    await page.getByRole('switch').first().click();
    await expect.poll(() => house.device(2).state.on).toBe(true);
    await visit(page, '/settings');
    await page.getByLabel('Theme').selectOption('Dark');
    await expect(page.locator('html')).toHaveCSS('color-scheme', 'dark');
  });
});
