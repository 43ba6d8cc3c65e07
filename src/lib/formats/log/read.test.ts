import fc from 'fast-check';
import { gzipSync } from 'fflate';
import { describe, expect, it } from 'vitest';
import { toHex } from '../../zwave/codec/bytes';
import { encodeFrame } from '../../zwave/link/frame';
import { readLog } from './read';
import { writeLog } from './write';

const job = { signal: new AbortController().signal, report() {} };

async function read(content) {
  const log = await readLog([new Blob([content])], job);
  const { frames } = log ?? { frames: [] };
  const list = Array.from(frames, (_, at) => ({
    from: frames.sender(at),
    hex: toHex(frames.bytes(at)),
    at: frames.time(at),
  }));
  return { ...log, list };
}

const spaced = (bytes) => toHex(bytes, ' ').toUpperCase();
const stamp = (at) => new Date(at).toISOString();

const WRITERS = {
  openhab: (frames) =>
    frames.map(({ at, from, bytes }) => {
      const start = `${stamp(at)} [DEBUG] [ZWaveSerialHandler] -`;
      const again = `${start} Assembled message buffer = ${spaced(bytes)} \n\tat java.lang.Thread.run(Thread.java:829)\n`;
      if (from === 'host') return `${again}${start} NODE 9: Sending REQUEST Message = ${spaced(bytes)} \n`;
      const echo = `class=X[${bytes[3]}], type=Request[0], dest=9, callback=0, payload=${spaced(bytes.slice(4, -1))}`;
      return `${start} Receive Message = ${spaced(bytes)} \n${again}${start} Received msg (0): Message: ${echo}\n`;
    }),
  'zwave-js': (frames) =>
    frames.map(({ at, from, bytes }) => {
      const [first, ...rest] = toHex(bytes).match(/.{1,31}/g);
      const line = `\x1b[90m${stamp(at)}\x1b[39m \x1b[7mSERIAL\x1b[27m ${from === 'host' ? '»' : '«'} 0x${first}`;
      const wrapped = rest.map((part) => `            \x1b[34m${part}\x1b[39m\n`).join('');
      return `${line} (${bytes.length} bytes)\n${wrapped}${stamp(at)} DRIVER « payload:\n     01030007fb\n`;
    }),
  openzwave: (frames) =>
    frames.map(({ at, from, bytes }) => {
      const start = `${stamp(at)} Detail, Node009,`;
      const listed = `0x${toHex(bytes, ', 0x')}`;
      if (from === 'stick') return `${start}   Received: ${listed}\n${start} No ACK received - device may be asleep.\n`;
      return `${start} Queuing (Send) Get (Node=9): ${listed}\n${start} Sending (Send) message (Callback ID=0x02, Expected Reply=0x04) - Get (Node=9): ${listed}\n`;
    }),
  waveport: (frames) => [writeLog(frames.map((frame) => ({ ...frame, text: 'Receive Message = 06\n01030007fb' })))],
};

const SAVED = [
  (text) => text,
  (text) => `\ufeff${text.replaceAll('\n', '\r\n')}`,
  (text) => text.replaceAll('\n', '\r'),
  (text) => Buffer.from(`\ufeff${text}`, 'utf16le'),
  (text) => Buffer.from(text, 'latin1'),
  (text) => gzipSync(Buffer.from(text)),
  (text) => text.replaceAll(' ', '\xa0'),
];

const anyFrame = fc.record({
  at: fc.integer({ min: 1.5e12, max: 1.9e12 }),
  from: fc.constantFrom('host', 'stick'),
  bytes: fc
    .record({
      type: fc.constant('request'),
      functionId: fc.nat(255),
      payload: fc.uint8Array({ maxLength: 70, size: 'max' }),
    })
    .map(encodeFrame),
});

const eachLine = (wrap) => (text) => text.trimEnd().split('\n').map(wrap).join('\n');
const WRAPPERS = {
  journalctl: eachLine((line) => `Aug 13 01:02:03 pi hub[812]: ${line}\nAug 13 01:02:03 pi cron[7]: job  beef`),
  rsyslog: (text) =>
    text
      .replace(/\n(?=\s)/g, '#012')
      .replaceAll('\x1b', '#033')
      .replace(/^/gm, '2011-01-01T01:02:03.000001+02:00 pi hub[1]: '),
  'Docker Compose': eachLine((line) => `hub-1  | 2011-01-01T01:02:03.123456789Z ${line}`),
  'Docker’s file': eachLine((line) => JSON.stringify({ log: `${line}\n`, time: '2011-01-01T01:02:03.1Z' })),
  'the journal as JSON': eachLine((line) => JSON.stringify({ MESSAGE: [...Buffer.from(line)] })),
};

describe('readLog', () => {
  it.each(Object.entries(WRAPPERS))('keeps a log’s own times and frames inside %s', (_, wrap) =>
    fc.assert(
      fc.asyncProperty(
        fc.array(anyFrame, { minLength: 1 }),
        fc.constantFrom('openhab', 'zwave-js', 'openzwave'),
        async (frames, format) => {
          const { list } = await read(wrap(WRITERS[format](frames).join('')));
          expect(list).toEqual(frames.map(({ at, from, bytes }) => ({ at, from, hex: toHex(bytes) })));
        },
      ),
      { seed: 8, numRuns: 20 },
    ),
  );

  it('takes the date from the wrapper where the log has only the time of day', async () => {
    const { list, dated } = await read('2025-03-02 00:00:00 DEBUG [hub] 23:59:59.900 SERIAL » 0x01030007fb');
    expect([dated, list[0].at]).toEqual([true, new Date(2025, 2, 1, 23, 59, 59, 900).getTime()]);
  });

  it('counts once what copies share, as files in any order or pasted into one, and keeps true repeats', () =>
    fc.assert(
      fc.asyncProperty(fc.array(anyFrame, { minLength: 4 }), fc.nat(), fc.nat(), async (some, one, other) => {
        const moments = some.map((frame, at) => WRITERS['zwave-js'](Array(2).fill({ ...frame, at })).join(''));
        const start = one % (moments.length - 1);
        const end = start + 2 + (other % (moments.length - start));
        const [early, late] = [moments.slice(0, end).join(''), moments.slice(start).join('')];
        for (const texts of [[early, late], [late, early], [early + late], [late, early, late]]) {
          const { frames } = await readLog(
            texts.map((text) => new Blob([text])),
            job,
          );
          expect(Array.from(frames, (_, at) => frames.time(at))).toEqual(some.flatMap((_, at) => [at, at]));
        }
      }),
      { seed: 8, numRuns: 30 },
    ));

  it('counts a copy without times once, and numbers each file’s lines from 1', async () => {
    const files = ['01030007fb\n', '01030007fb\n01030007fb\n', '\n01030015e9\n'].map((text) => new Blob([text]));
    const { frames } = await readLog(files, job);
    expect(Array.from(frames, (_, at) => frames.line(at))).toEqual([1, 2, 2]);
  });

  it.each(Object.entries(WRITERS))('yields every frame of a %s log once, however it was saved', (format, write) =>
    fc.assert(
      fc.asyncProperty(fc.array(anyFrame, { minLength: 1 }), fc.constantFrom(...SAVED), async (frames, save) => {
        const log = await read(save(write(frames).join('')));
        expect(log.format).toBe(format);
        expect(log.list).toEqual(frames.map(({ at, from, bytes }) => ({ at, from, hex: toHex(bytes) })));
      }),
      { seed: 8, numRuns: 40 },
    ),
  );

  it('reads bare hex in any spelling', () =>
    fc.assert(
      fc.asyncProperty(
        fc.array(anyFrame, { minLength: 1 }),
        fc.constantFrom('', ' ', ', 0x', ':'),
        async (frames, gap) => {
          const { list } = await read(frames.map(({ bytes }) => ` 0x${toHex(bytes, gap)} `).join('\n\n'));
          expect(list.map(({ hex }) => hex)).toEqual(frames.map(({ bytes }) => toHex(bytes)));
        },
      ),
      { seed: 8, numRuns: 40 },
    ));

  it('loses no line of bare hex at the seams, whatever stands between the frames', async () => {
    const frames = Array.from({ length: 30_000 }, (_, at) =>
      encodeFrame({ type: 'request', functionId: 4, payload: new Uint8Array(at % 23).fill(at) }),
    );
    const text = frames.map(
      (bytes, at) => `${at % 2 ? spaced(bytes) : toHex(bytes)}\r\n${at % 9000 ? '06' : '# note'}\n`,
    );
    const log = await read(text.join(''));
    expect(log.list.flatMap(({ hex }) => (hex === '06' ? [] : hex)).join()).toBe(
      frames.map((bytes) => toHex(bytes)).join(),
    );
    expect([log.list.length, log.frames.line(59_995)]).toEqual([59_996, 60_000]);
  });

  it('loses nothing at the seams of a long file', async () => {
    const frame = {
      at: 0,
      from: 'stick',
      bytes: encodeFrame({ type: 'request', functionId: 4, payload: new Uint8Array(40) }),
    };
    const text = WRITERS['zwave-js'](Array(3000).fill(frame)).join('').replaceAll('\n', '\r\n');
    for (const content of [text, gzipSync(Buffer.from(text))]) {
      const { list, frames } = await read(content);
      expect(list.filter(({ hex }) => hex === toHex(frame.bytes))).toHaveLength(3000);
      expect(frames.line(2999)).toBe(2999 * 5 + 1);
    }
  });

  it('reads an openHAB excerpt, and passes over what was not sent or is not Z-Wave', async () => {
    const { list, dataFrames } = await read(
      [
        '2020-01-02 03:04:05,678 | DEBUG | x | Received msg (0): Message: class=SendData[0x13], type=Response[1], payload=01 ',
        '2020-01-02 03:04:05,680 | DEBUG | x | Receive Message = 18',
        '2020-01-02 03:04:05,690 | DEBUG | modbus | Receive Message = 01 03 02 00 0A 38 43',
        '2020-01-02 03:04:05,700 | DEBUG | zwave | NODE 2: Port closed sending REQUEST Message = 01 03 00 07 FB',
      ].join('\n'),
    );
    const at = new Date(2020, 0, 2, 3, 4, 5, 678).getTime();
    expect(dataFrames).toBe(1);
    expect(list).toEqual([
      { at, from: 'stick', hex: '0104011301e8' },
      { at: at + 2, from: 'stick', hex: '18' },
    ]);
  });

  it('counts on past midnight where there is no date, and keeps a frame that is cut short', async () => {
    const { list, dated } = await read('23:59:59.900 SERIAL » 0x010900\n00:00:00.100 SERIAL « [ACK] (0x06)');
    expect([dated, list[1].at - list[0].at, ...list.map(({ hex }) => hex)]).toEqual([false, 200, '010900', '06']);
  });

  it('finds nothing in other text, and stops when cancelled', async () => {
    expect((await read('01 02 03 04 05 06\n15\n' + 'x'.repeat(2e6))).list).toEqual([]);
    await expect(readLog([new Blob(['x'])], { ...job, signal: AbortSignal.abort() })).rejects.toThrow(/Cancelled/);
  });
});
