import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { systemClock } from '../../src/lib/core/clock';
import { SIMULATED_KEYS } from '../../src/lib/zwave/simulator/builders';
import { SimulatedZniffer } from '../../src/lib/zwave/simulator/zniffer/zniffer';
import { messageAt } from '../../src/lib/zwave/zniffer/recording';
import { openApp, serveApp } from '../browser/support/app';
import { launchWithStick } from '../browser/support/serial-browser';
import { figure, type Row } from './table';
import { busyHouse, kept, repeated } from './zniffer-file';

const FRAMES = 1_000_000;
const LIVE = { perSecond: 200, seconds: 20 };

/** From picking the file until its conversations are drawn. */
async function secondsToOpen(page, path: string, frames: number) {
  await page.evaluate(() => window.zwave.closeCapture());
  await page.getByRole('button', { name: 'Open a .zlf file' }).waitFor();
  const started = performance.now();
  await page.locator('main input[type=file]').setInputFiles(path);
  await page.getByRole('option', { name: /→/ }).first().waitFor({ timeout: 300_000 });
  const seconds = (performance.now() - started) / 1000;
  const report = await page.evaluate(() => window.zwave.captureReport());
  if (report.frames !== frames) throw new Error(`${report.frames} of ${frames} frames were read`);
  if (report.counts.decrypted < 0.95 * report.counts.encrypted) throw new Error('The capture was not decrypted');
  return { seconds, decrypted: report.counts.decrypted };
}

async function framesLost(page, stream, round) {
  await page.evaluate(() => window.zwave.closeCapture());
  await page.getByRole('button', { name: 'Connect a Zniffer' }).click();
  await page.getByText('Nothing has been heard').waitFor();
  const total = LIVE.perSecond * LIVE.seconds;
  for (let sent = 0, started = performance.now(); sent < total; await setTimeout(1)) {
    const due = Math.min(total, ((performance.now() - started) / 1000) * LIVE.perSecond);
    for (; sent < due; sent++) stream.events.emit('data', messageAt(round, sent % round.end));
  }
  // The answer to the pause comes behind the last frame.
  await page.evaluate(() => window.zwave.pauseCapture());
  return total - (await page.evaluate(() => window.zwave.captureReport())).frames;
}

export async function zniffer(): Promise<Row[]> {
  const round = await busyHouse();
  const [quarterFile, wholeFile] = [repeated(round, FRAMES / 4), repeated(round, FRAMES)];
  const folder = mkdtempSync(join(tmpdir(), 'waveport-zniffer-'));
  const stream = new SimulatedZniffer(systemClock).open();
  const site = await serveApp();
  const { page, context, close } = await launchWithStick(site.url, { open: () => stream });
  try {
    // tsx wraps named functions in this helper, also those that are sent to the page.
    await context.addInitScript('globalThis.__name = (named) => named');
    await openApp(page, '/zniffer');
    await page.evaluate((keys) => window.zwave.setKeys(keys), SIMULATED_KEYS);
    const open = (bytes, frames) => {
      writeFileSync(join(folder, `${frames}.zlf`), bytes);
      return secondsToOpen(page, join(folder, `${frames}.zlf`), frames);
    };
    const [quarter, whole] = [await open(quarterFile, FRAMES / 4), await open(wholeFile, FRAMES)];
    const lost = await framesLost(page, stream, round);
    const [quarterMb, wholeMb] = [(await kept(quarterFile)).mb, (await kept(wholeFile)).mb];
    return [
      {
        measure: 'Opening a capture of a million frames',
        value: whole.seconds,
        unit: 's',
        detail: `${figure(whole.decrypted)} commands decrypted; a quarter of it: ${figure(quarter.seconds, 's')}`,
        limit: 10,
      },
      {
        measure: 'Memory that the open capture keeps',
        value: wholeMb,
        unit: 'MB',
        detail: `the file: ${figure(wholeFile.length / 2 ** 20, 'MB')}; a quarter of it: ${figure(quarterMb, 'MB')}`,
      },
      {
        measure: 'Live frames lost at 200 a second',
        value: lost,
        detail: `of ${figure(LIVE.perSecond * LIVE.seconds)}`,
        limit: 0,
      },
    ];
  } finally {
    await close();
    await site.close();
    rmSync(folder, { recursive: true });
  }
}
