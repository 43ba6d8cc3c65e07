import { setTimeout } from 'node:timers/promises';
import { chromium, type Page } from '@playwright/test';
import { findChrome } from '../../scripts/tasks/system-tools.js';
import { openApp, serveApp, visit } from '../browser/support/app';
import { closeAll } from '../support/loopback';
import { LOGIN, startMosquitto } from '../support/mosquitto';
import { figure, type Row } from './table';

const DEVICES = 1000;
const MESSAGES_A_SECOND = 500;
const SECONDS_A_PAGE = 10;
const SENT = MESSAGES_A_SECOND * SECONDS_A_PAGE;

/** Resolves once the last device is in view, as it is for someone who has scrolled through them all. */
async function scrollToEnd(page: Page) {
  await page.waitForFunction(
    (last) => {
      const end = document.querySelector('tbody:last-of-type');
      end.scrollIntoView();
      return end.textContent.includes(last);
    },
    // The list is in the order of the devices' ids, as text.
    `Plug ${DEVICES - 1}`,
    { timeout: 120_000 },
  );
}

const VIEWS = [(page) => visit(page, '/devices'), scrollToEnd, (page) => visit(page, '/traffic')];

/** A metering plug, announced as Zigbee2MQTT does it: three components that read one JSON topic. */
async function announce(tell, number: number) {
  const shared = { state_topic: `plug/${number}`, device: { identifiers: [`plug${number}`], name: `Plug ${number}` } };
  const reading = (field) => ({ ...shared, value_template: `{{ value_json.${field} }}` });
  await tell(`homeassistant/switch/${number}/switch/config`, {
    ...reading('state'),
    command_topic: `plug/${number}/set`,
  });
  for (const [name, unit] of Object.entries({ power: 'W', voltage: 'V' }))
    await tell(`homeassistant/sensor/${number}/${name}/config`, {
      ...reading(name),
      device_class: name,
      unit_of_measurement: unit,
    });
}

/** Has the plugs report in turn, and counts those that don't show their last reading a second later. */
async function flood(page: Page, other, first: number) {
  const last = new Map();
  const start = performance.now();
  for (let index = 0; index < SENT; index++) {
    const wait = start + (index * 1000) / MESSAGES_A_SECOND - performance.now();
    if (wait > 0) await setTimeout(wait);
    last.set(`Plug ${index % DEVICES}`, first + index);
    other.publish(`plug/${index % DEVICES}`, JSON.stringify({ state: 'ON', power: first + index, voltage: 230 }));
  }
  await setTimeout(1000);
  const longTasks = await page.evaluate('window.longTasks');
  const devices = await page.evaluate('window.waveport.devices()');
  const current = devices.filter(
    ({ name, values }) => values.find(({ role }) => role === 'power').value === last.get(name),
  );
  return { longTasks, behind: DEVICES - current.length };
}

export async function manyMqttDevices(): Promise<Row[]> {
  const site = await serveApp();
  const browser = await chromium.launch({ executablePath: await findChrome() });
  try {
    const broker = await startMosquitto();
    const { other, tell } = await broker.client();
    for (let number = 0; number < DEVICES; number++) await announce(tell, number);
    const page = await browser.newPage({ baseURL: site.url, viewport: { width: 1280, height: 800 } });
    await openApp(page, '/connections');
    const start = performance.now();
    await page.evaluate((settings) => window.waveport.addSystem(settings), {
      type: 'mqtt',
      address: `ws://127.0.0.1:${broker.wsPort}`,
      ...LOGIN,
    });
    const discovery = performance.now() - start;
    await page.evaluate(`window.longTasks = [];
      new PerformanceObserver((list) => longTasks.push(...list.getEntries().map((task) => task.duration))).observe({ type: 'longtask' })`);
    const rounds = [];
    for (const show of VIEWS) {
      await show(page);
      await setTimeout(2000);
      await page.evaluate('window.longTasks = []');
      rounds.push(await flood(page, other, rounds.length * SENT));
    }
    const longTasks = rounds.flatMap((round) => round.longTasks);
    return [
      { measure: `Discovering ${figure(DEVICES)} MQTT devices`, value: discovery, unit: 'ms' },
      {
        measure: `Main-thread tasks over 50 ms, with those and ${MESSAGES_A_SECOND} messages a second`,
        value: longTasks.length,
        detail: longTasks.length > 0 ? `longest ${figure(Math.max(...longTasks), 'ms')}` : undefined,
        limit: 0,
      },
      {
        measure: 'MQTT devices that are behind a second later',
        value: Math.max(...rounds.map(({ behind }) => behind)),
        limit: 0,
      },
    ];
  } finally {
    await browser.close();
    await site.close();
    await closeAll();
  }
}
