import type { BrowserContext, Page } from '@playwright/test';
import { BUILD, openApp, serveApp, watch } from '../browser/support/app';
import { launchWithStick } from '../browser/support/serial-browser';
import { type House, MockStick } from '../mock';
import { serveStick } from '../support/stick-server';

export interface Rig {
  mock: MockStick;
  page: Page;
  context: BrowserContext;
  connect(): Promise<void>;
}

/** Lends `measure` the built app in a new browser profile, with the mock playing `house` on a real serial port or a TCP port. */
export async function withApp<T>(
  house: House,
  { hopMs = 10, serviceWorkers = 'allow', relayed = false },
  measure: (rig: Rig) => Promise<T>,
) {
  const mock = await MockStick.start(house, { hopMs });
  const served = relayed ? await serveStick(mock) : undefined;
  const site = await serveApp(BUILD, served ? [served.where] : []);
  const browser = await launchWithStick(site.url, mock, { serviceWorkers, viewport: { width: 1280, height: 800 } });
  const { page, context } = browser;
  try {
    const problems = [];
    watch(context, site.url, problems);
    // tsx wraps named functions in this helper, also those that are sent to the page.
    await context.addInitScript('globalThis.__name = (named) => named');
    const connect = async () => {
      await openApp(page);
      await page.evaluate((options) => window.zwave.connect(options), {
        keys: house.keys,
        address: served && `tcp://${served.where}`,
      });
    };
    const result = await measure({ mock, page, context, connect });
    problems.push(...mock.faults);
    if (problems.length > 0) throw new Error(`The run is not valid:\n${problems.join('\n')}`);
    return result;
  } finally {
    await browser.close();
    await served?.close();
    mock.stop();
    await site.close();
  }
}
