import { setTimeout } from 'node:timers/promises';
import { MeterCCReport } from '@zwave-js/cc';
import { interviewed, snapshot, visit } from '../browser/support/app';
import { type House, referenceHouse } from '../mock';
import { type Rig, withApp } from './rig';
import { figure, percentile, type Row } from './table';

const NODES = 232;
const LAUNCHES = 7;
const REPORTS_A_SECOND = 100;
const SECONDS_A_PAGE = 10;
const WATTS = 2;

/** The reference house's live nodes without security, over and over. The stick is the first node. */
function fullHouse(): House {
  const pattern = referenceHouse.nodes.filter(({ dead, security }) => !dead && !security);
  const nodes = Array.from({ length: NODES - 1 }, (_, index) => ({
    ...pattern[index % pattern.length],
    id: index + 2,
  }));
  return { ...referenceHouse, nodes };
}

/** Has the plugs report in turn, each time with a new reading, and gives the last reading of each. */
async function flood({ mock }: Rig, firstReading: number) {
  const plugs = mock.house.nodes.filter(({ model }) => model === 'plug');
  const last = new Map<number, number>();
  const start = performance.now();
  for (let index = 0; index < REPORTS_A_SECOND * SECONDS_A_PAGE; index++) {
    await setTimeout(Math.max(0, start + (index * 1000) / REPORTS_A_SECOND - performance.now()));
    const { id } = plugs[index % plugs.length];
    const value = firstReading + index;
    last.set(id, value);
    await mock
      .device(id)
      .report(new MeterCCReport({ nodeId: 1, type: 1, scale: WATTS, rateType: 1, value, deltaTime: 0 }));
  }
  await setTimeout(1000);
  return last;
}

async function underLoad(rig: Rig): Promise<Row[]> {
  const { page } = rig;
  const routes = ['/devices', '/traffic'];
  await page.evaluate(() => {
    const note = (list) => window.longTasks.push(...list.getEntries().map(({ duration }) => duration));
    window.longTasks = [];
    new PerformanceObserver(note).observe({ type: 'longtask' });
  });
  const longTasks = [];
  const sent = REPORTS_A_SECOND * SECONDS_A_PAGE;
  let lost = 0;
  for (const [round, route] of routes.entries()) {
    await visit(page, route);
    await setTimeout(2000);
    await page.evaluate(() => window.zwave.clearTraffic().then(() => (window.longTasks = [])));
    const last = await flood(rig, 100 + round * sent);
    longTasks.push(...(await page.evaluate(() => window.longTasks)));
    const { total } = await page.evaluate(() => window.zwave.traffic({ from: 'stick', show: 'commands' }, 0, 0));
    lost += Math.abs(sent - total);
    const { nodes } = await snapshot(page);
    for (const [nodeId, reading] of last) {
      const shown = nodes.find(({ id }) => id === nodeId).values.find(({ unit }) => unit === 'W').value;
      if (shown !== reading) throw new Error(`Node ${nodeId} last reported ${reading} W, and shows ${shown} W`);
    }
  }
  return [
    {
      measure: `Main-thread tasks over 50 ms, with ${NODES} nodes and ${REPORTS_A_SECOND} reports a second`,
      value: longTasks.length,
      detail: longTasks.length > 0 ? `longest ${figure(Math.max(...longTasks), 'ms')}` : undefined,
      limit: 0,
    },
    { measure: 'Frames lost meanwhile', value: lost, detail: `of ${figure(sent * routes.length)}`, limit: 0 },
  ];
}

/** Notes when the frame is drawn in which the list first counts every device and shows a row. */
function noteFirstList(devices: number) {
  window.listed = new Promise((resolve) => {
    const observer = new MutationObserver(() => {
      const main = document.querySelector('main');
      if (!main?.querySelector('a[href="#/devices/2"]') || !main.textContent.includes(`${devices} devices`)) return;
      observer.disconnect();
      requestAnimationFrame(() => window.setTimeout(() => resolve(performance.now())));
    });
    observer.observe(document, { childList: true, characterData: true, subtree: true });
  });
}

async function launch({ page, context }: Rig): Promise<Row> {
  await page.evaluate(() =>
    window.zwave
      .disconnect()
      .then(() => navigator.serviceWorker.ready)
      .then(() => {}),
  );
  await page.goto('about:blank');
  await context.addInitScript(noteFirstList, NODES - 1);
  const times = [];
  while (times.length < LAUNCHES) {
    const tab = await context.newPage();
    await setTimeout(500);
    await tab.goto('./', { waitUntil: 'commit' });
    times.push(await (await tab.waitForFunction('window.listed')).jsonValue());
    await tab.close();
  }
  return {
    measure: `A stored ${NODES}-node network on screen, from launch`,
    value: percentile(times, 0.5),
    unit: 'ms',
    detail: `median of ${LAUNCHES}; slowest ${figure(Math.max(...times), 'ms')}`,
    limit: 350,
    aim: 200,
  };
}

export function largeNetwork(): Promise<Row[]> {
  return withApp(fullHouse(), { hopMs: 0 }, async (rig) => {
    await rig.connect();
    await interviewed(rig.page, 'complete', undefined, 600_000);
    const load = await underLoad(rig);
    return [await launch(rig), ...load];
  });
}
