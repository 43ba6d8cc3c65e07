import { test as base, expect, type Page } from '@playwright/test';
import { houseOf } from '../../../src/lib/zwave/simulator/builders';
import { House as SimulatedHouse } from '../../../src/lib/zwave/simulator/house';
import { systemClock } from '../../../src/lib/core/clock';
import type { House, MockOptions, MockStick } from '../../mock';
import { BUILD, openApp, openDemo, serveApp, watch } from './app';
import { launchWithStick, type Pluggable } from './serial-browser';

export { expect };
export { accessibilityIssues, expectAccessible } from './axe';
export { interviewed, openApp, openDemo, snapshot, visit } from './app';

const SPEED = 5;

interface Fixtures {
  /** Page errors, policy violations and requests to other origins. A test that ends with any fails. */
  problems: string[];
  /** A page on the demo's list of devices. The interview may still be running. */
  demo: Page;
  /** Starts Z-Wave JS's mock, with no radio delay unless asked. A test in which it notes a fault fails. */
  mock(house: House, options?: MockOptions): Promise<MockStick>;
  /** Starts our simulator with these devices, on a clock that runs five times as fast. */
  simulate(...house: Parameters<typeof houseOf>): SimulatedHouse;
  /** Opens the app in `page`, from a server of its own that was started with `--allow` for these loopback ports. */
  relayed(ports: number[], route?: string): Promise<Page>;
  /** Opens the app, not yet connected, in a browser whose real serial port has `device` on it. */
  stick(
    device: Pluggable,
    options?: { blockSiteData?: boolean; second?: Pluggable },
  ): ReturnType<typeof launchWithStick>;
}

export const test = base.extend<Fixtures, { site: string }>({
  site: [
    // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern.
    async ({}, use) => {
      const { url, close } = await serveApp();
      await use(url);
      await close();
    },
    { scope: 'worker' },
  ],

  baseURL: ({ site }, use) => use(site),

  async problems({ site: _ }, use) {
    const problems = [];
    await use(problems);
    expect(problems).toEqual([]);
  },

  async context({ context, baseURL, problems }, use) {
    watch(context, baseURL, problems);
    await use(context);
  },

  async demo({ page }, use) {
    await openDemo(page);
    await use(page);
  },

  async relayed({ page }, use) {
    const sites = [];
    await use(async (ports, route = '/') => {
      const site = await serveApp(
        BUILD,
        ports.map((port) => `127.0.0.1:${port}`),
      );
      sites.push(site);
      await openApp(page, route, site.url);
      return page;
    });
    for (const site of sites) await site.close();
  },

  async mock({ problems }, use) {
    const { MockStick } = await import('../../mock/stick');
    const started = [];
    await use(async (house, options) => {
      started.push(await MockStick.start(house, { hopMs: 0, ...options }));
      return started.at(-1);
    });
    for (const stick of started) {
      stick.stop();
      problems.push(...stick.faults);
    }
  },

  async simulate({ site: _ }, use) {
    const start = Date.now();
    const clock = {
      now: () => start + (Date.now() - start) * SPEED,
      after: (ms, callback) => systemClock.after(ms / SPEED, callback),
    };
    const houses = [];
    await use((...house) => (houses[houses.length] = new SimulatedHouse(houseOf(...house), clock)));
    for (const house of houses) house.stop();
  },

  async stick({ baseURL, problems, serviceWorkers, viewport }, use, testInfo) {
    const reason = 'Web Serial on a pty needs Linux';
    if (process.platform !== 'linux' && process.env.CI) throw new Error(`${reason}, and CI may skip nothing`);
    if (process.platform !== 'linux') console.warn(`Skipping "${testInfo.title}": ${reason}.`);
    testInfo.skip(process.platform !== 'linux', reason);
    const browsers = [];
    await use(async (device, options) => {
      const browser = await launchWithStick(baseURL, device, { serviceWorkers, viewport, ...options });
      browsers.push(browser);
      watch(browser.context, baseURL, problems);
      await openApp(browser.page);
      return browser;
    });
    for (const browser of browsers) await browser.close();
  },
});
