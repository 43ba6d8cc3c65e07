/** Photographs routes of the demo, light and dark, wide and narrow, in one run of the browser. */
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { chromium } from '@playwright/test';
import { findChrome } from '../../../scripts/tasks/system-tools.js';
import { interviewed, openApp, openDemo, serveApp, visit, watch } from './app';

const VIEWPORTS = { wide: { width: 1280, height: 800 }, narrow: { width: 360, height: 740 } };

const { values: options, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    out: { type: 'string', default: 'screenshots' },
    /** How far the demo's interview gets first; "none" leaves the demo off. */
    stage: { type: 'string', default: 'usable' },
    /** Playwright selectors to click on each route, in order. */
    click: { type: 'string', multiple: true, default: [] },
    /** Milliseconds for each route to settle. */
    wait: { type: 'string', default: '600' },
  },
});

const site = await serveApp();
const browser = await chromium.launch({ executablePath: await findChrome() });
try {
  const context = await browser.newContext({ baseURL: site.url, serviceWorkers: 'block', reducedMotion: 'reduce' });
  const problems = [];
  watch(context, site.url, problems);
  const page = await context.newPage();
  if (options.stage === 'none') await openApp(page);
  else await openDemo(page).then(() => interviewed(page, options.stage));

  for (const route of positionals.length > 0 ? positionals : ['/devices']) {
    await page.setViewportSize(VIEWPORTS.wide);
    await visit(page, route);
    for (const selector of options.click) await page.locator(selector).first().click();
    await page.waitForTimeout(Number(options.wait));
    for (const [size, viewport] of Object.entries(VIEWPORTS)) {
      await page.setViewportSize(viewport);
      for (const colorScheme of ['light', 'dark'] as const) {
        await page.emulateMedia({ colorScheme });
        const name = route.match(/\w+/g)?.join('-') ?? 'welcome';
        const path = join(options.out, `${name}-${size}-${colorScheme}.png`);
        await page.screenshot({ path, fullPage: true, animations: 'disabled' });
        console.log(path);
      }
      const excess = await page.evaluate(() => document.documentElement.scrollWidth - innerWidth);
      if (excess > 0) problems.push(`${route} is ${excess} px too wide at ${viewport.width} px`);
    }
  }
  for (const problem of problems) console.error(problem);
  if (problems.length > 0) process.exitCode = 1;
} finally {
  await browser.close();
  await site.close();
}
