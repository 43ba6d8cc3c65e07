/** `npm run pictures`: photographs the demo for the manual. Each goes into the offline install, so they are small. */
import { writeFileSync } from 'node:fs';
import { chromium, type Page } from '@playwright/test';
import { interviewed, openDemo, serveApp, visit } from '../test/browser/support/app';
import { palettePng } from './palette-png';
import { findChrome } from './tasks/system-tools.js';

const VIEWPORT = { width: 1100, height: 660 };
/** The page without the menu, which would be the same in each. The app's manual keeps room for pictures of this shape. */
const SHOWN = { x: 240, y: 0, width: 860, height: 660 };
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

/** Runs in the browser, which can read a PNG. */
async function pixelsOf(png: number[]): Promise<Uint8Array> {
  const picture = await createImageBitmap(new Blob([Uint8Array.from(png)]));
  const context = new OffscreenCanvas(picture.width, picture.height).getContext('2d');
  if (!context) throw new Error('The browser gives no canvas.');
  context.drawImage(picture, 0, 0);
  return new Uint8Array(context.getImageData(0, 0, picture.width, picture.height).data.buffer);
}

const site = await serveApp();
// Text that is smoothed for an LCD has coloured edges, which would use up the colours.
const browser = await chromium.launch({ executablePath: await findChrome(), args: ['--disable-lcd-text'] });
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
  for (const [name, route] of Object.entries(routes)) {
    await visit(page, route);
    await page.waitForTimeout(SETTLE_MS);
    const rgba = await page.evaluate(pixelsOf, [...(await page.screenshot({ clip: SHOWN }))]);
    const path = `docs/pictures/${name}.png`;
    writeFileSync(path, palettePng(rgba, SHOWN));
    console.log(path);
  }
} finally {
  await browser.close();
  await site.close();
}
