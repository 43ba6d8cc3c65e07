import type { BrowserContext, Page } from '@playwright/test';
import { openApp, serveApp, watch } from '../browser/support/app';
import { launchWithStick } from '../browser/support/serial-browser';
import { type House, MockStick } from '../mock';

export interface Rig {
  mock: MockStick;
  page: Page;
  context: BrowserContext;
  connect(): Promise<void>;
}

/** Lends `measure` the built app in a new browser profile, with the mock playing `house` on a real serial port. */
export async function withApp<T>(
  house: House,
  { hopMs = 10, serviceWorkers = 'allow' },
  measure: (rig: Rig) => Promise<T>,
) {
  const site = await serveApp();
  const mock = await MockStick.start(house, { hopMs });
  const browser = await launchWithStick(site.url, mock, { serviceWorkers, viewport: { width: 1280, height: 800 } });
  const { page, context } = browser;
  try {
    const problems = [];
    watch(context, site.url, problems);
    // tsx wraps named functions in this helper, also those that are sent to the page.
    await context.addInitScript('globalThis.__name = (named) => named');
    const connect = async () => {
      await openApp(page);
      await page.evaluate((keys) => window.zwave.connect({ keys }), house.keys);
    };
    const result = await measure({ mock, page, context, connect });
    problems.push(...mock.faults);
    if (problems.length > 0) throw new Error(`The run is not valid:\n${problems.join('\n')}`);
    return result;
  } finally {
    await browser.close();
    mock.stop();
    await site.close();
  }
}
