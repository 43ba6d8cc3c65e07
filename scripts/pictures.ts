/** `npm run pictures`: photographs the demo for the manual. Each goes into the offline install, so they are small. */
import { writeFileSync } from 'node:fs';
import { chromium, type Page } from '@playwright/test';
import { interviewed, openDemo, serveApp, visit } from '../test/browser/support/app';
import { findChrome } from './tasks/system-tools.js';

/** The app's manual keeps room for pictures of this shape. */
const VIEWPORT = { width: 1100, height: 660 };
const QUALITY = 60;
/** For a page's queries to be answered, and the map to come to rest. */
const SETTLE_MS = 1500;

async function routesByPicture(page: Page): Promise<Record<string, string>> {
  const nodes = await interviewed(page);
  const dimmer = nodes.find(({ name }) => name === 'Desk lamp');
  if (!dimmer) throw new Error('The demo has no "Desk lamp" to photograph.');
  return {
    overview: '/overview',
    devices: '/devices',
    'check-up': '/check-up',
    map: '/map',
    parameters: `/devices/${dimmer.id}/parameters`,
    associations: '/associations',
    traffic: '/traffic',
    adding: '/inclusion',
  };
}

const site = await serveApp();
const browser = await chromium.launch({ executablePath: await findChrome() });
try {
  const page = await browser.newPage({
    baseURL: site.url,
    viewport: VIEWPORT,
    serviceWorkers: 'block',
    reducedMotion: 'reduce',
  });
  await openDemo(page);
  const routes = await routesByPicture(page);
  await page.evaluate(() => window.zwave.checkUp());
  // Playwright's own screenshots are PNG or JPEG, at three times the size.
  const devTools = await page.context().newCDPSession(page);
  for (const [name, route] of Object.entries(routes)) {
    await visit(page, route);
    await page.waitForTimeout(SETTLE_MS);
    const { data } = await devTools.send('Page.captureScreenshot', { format: 'webp', quality: QUALITY });
    const path = `docs/pictures/${name}.webp`;
    writeFileSync(path, Buffer.from(data, 'base64'));
    console.log(path);
  }
} finally {
  await browser.close();
  await site.close();
}
