import { mkdtempSync, openAsBlob, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { analyseLog } from '../../src/lib/formats/log/log';
import { readLog } from '../../src/lib/formats/log/read';
import { interviewed, visit } from '../browser/support/app';
import type { House } from '../mock';
import { type Rig, withApp } from './rig';
import { figure, type Row } from './table';

const MB = 2 ** 20;
/** Z-Wave JS's debug log spends about this much on each data frame, its ACK and its description included. */
const BYTES_PER_FRAME = 600;
const INDENT = ' '.repeat(33);

/** Live traffic as Z-Wave JS would log it, over and over. Each round holds its own nonces, so it can be decrypted. */
function zwaveJsLog(traffic, bytes: number) {
  const rounds = [];
  for (let length = 0, at = Date.UTC(2026, 0, 1); length < bytes; length += rounds.at(-1).length) {
    const lines = traffic.map(({ from, hex }) => {
      const [first, ...rest] = hex.replaceAll(' ', '').match(/.{1,64}/g);
      const stamp = new Date((at += 10)).toISOString();
      const serial = `${stamp} SERIAL ${from === 'host' ? '»' : '«'} 0x${[first, ...rest].join(`\n${INDENT}`)}\n`;
      if (first.length === 2) return serial;
      const described = `${serial}${stamp} DRIVER   [REQ] [Message]\n`;
      const field = `${INDENT}│ a field of the message: 0x25\n`;
      return described + field.repeat(Math.max(0, (BYTES_PER_FRAME - described.length - 40) / field.length));
    });
    rounds.push(Buffer.from(lines.join('')));
  }
  return Buffer.concat(rounds).subarray(0, bytes);
}

/** The densest form: some fifteen times as many frames to the megabyte, and no word of who sent them. */
const bareHex = (traffic, bytes: number) =>
  Buffer.alloc(bytes, traffic.map(({ hex }) => `${hex.replaceAll(' ', '')}\n`).join(''));

/** From picking the file until its findings or frames are on the page, and the longest pause between two frames drawn. */
async function open({ page }: Rig, path: string, hasKeys = true) {
  await page.evaluate(() => window.zwave.closeLog());
  await page.getByRole('button', { name: 'Choose files' }).waitFor();
  await page.evaluate(() => {
    let last = performance.now();
    const watching = (window.watching = { longestMs: 0 });
    const draw = (now) => {
      [watching.longestMs, last] = [Math.max(watching.longestMs, now - last), now];
      if (window.watching === watching) requestAnimationFrame(draw);
    };
    requestAnimationFrame(draw);
  });
  const started = performance.now();
  await page.locator('input[type=file]').setInputFiles(path);
  await page.getByRole('tabpanel').waitFor({ timeout: 300_000 });
  const seconds = (performance.now() - started) / 1000;
  const { dataFrames, counts } = await page.evaluate(() => window.zwave.logReport());
  if (hasKeys && counts.decrypted < 0.95 * counts.encrypted) throw new Error('The log was not decrypted');
  return { seconds, dataFrames, decrypted: counts.decrypted, longestMs: await page.evaluate('watching.longestMs') };
}

/** What an open log keeps. A page can't ask that of its worker, so the worker's code runs here. */
async function keptMb(path: string, keys) {
  setFlagsFromString('--expose-gc');
  const used = async () => {
    // Buffers are freed a moment after the collection that finds them dead.
    for (let round = 0; round < 3; round++) await runInNewContext('gc')({ execution: 'async' });
    const { heapUsed, arrayBuffers } = process.memoryUsage();
    return heapUsed + arrayBuffers;
  };
  const job = { signal: new AbortController().signal, report() {} };
  const before = await used();
  const log = await analyseLog('', await readLog([await openAsBlob(path)], job), { byHomeId: {}, waiting: keys }, job);
  return { mb: ((await used()) - before) / MB, log };
}

export async function largeLog(house: House): Promise<Row[]> {
  const folder = mkdtempSync(join(tmpdir(), 'waveport-log-'));
  const [quarterPath, wholePath, hexPath] = ['quarter', 'whole', 'hex'].map((name) => join(folder, `${name}.log`));
  try {
    const [quarter, whole, hex, keyless] = await withApp(house, { hopMs: 0 }, async (rig) => {
      await rig.connect();
      await interviewed(rig.page);
      const { rows } = await rig.page.evaluate(() => window.zwave.traffic());
      await rig.page.evaluate(() => window.zwave.disconnect());
      const text = zwaveJsLog(rows, 100 * MB);
      writeFileSync(wholePath, text);
      writeFileSync(quarterPath, text.subarray(0, 25 * MB));
      writeFileSync(hexPath, bareHex(rows, 100 * MB));
      await visit(rig.page, '/log');
      const decrypted = [await open(rig, quarterPath), await open(rig, wholePath), await open(rig, hexPath)];
      await rig.page.evaluate(async () => window.zwave.forgetNetwork((await window.zwave.snapshot()).homeId));
      return [...decrypted, await open(rig, hexPath, false)];
    });
    const [quarterMb, wholeMb] = [(await keptMb(quarterPath, house.keys)).mb, (await keptMb(wholePath, house.keys)).mb];
    const frames = ({ dataFrames, decrypted }) => `${figure(dataFrames)} frames, ${figure(decrypted)} decrypted`;
    return [
      {
        measure: 'Opening a 100 MB log',
        value: whole.seconds,
        unit: 's',
        detail: `${frames(whole)}; 25 MB: ${figure(quarter.seconds, 's')}`,
        limit: 10,
      },
      { measure: 'Opening 100 MB of bare hex', value: keyless.seconds, unit: 's', detail: frames(keyless), limit: 10 },
      { measure: 'The same with its keys', value: hex.seconds, unit: 's', detail: frames(hex), limit: 10 },
      {
        measure: 'The longest pause of the page meanwhile',
        value: Math.max(whole.longestMs, hex.longestMs),
        unit: 'ms',
      },
      {
        measure: 'Memory that the open log keeps',
        value: wholeMb,
        unit: 'MB',
        detail: `25 MB: ${figure(quarterMb, 'MB')}`,
      },
    ];
  } finally {
    rmSync(folder, { recursive: true });
  }
}
