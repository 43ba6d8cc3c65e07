import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { concat, fromHex, toHex } from '../codec/bytes';
import { MenuWatcher } from './bootloader-menu';
import { decodeFrame, encodeFrame, FrameParser } from './frame';

const GET_VERSION = '01 03 00 15 e9';
const kinds = (hex, parser = new FrameParser(), now = 0) => parser.push(fromHex(hex), now).map(({ kind }) => kind);

describe('frames', () => {
  it('have a length and an XOR checksum', () => {
    expect(toHex(encodeFrame({ type: 'request', functionId: 0x15, payload: new Uint8Array() }), ' ')).toBe(GET_VERSION);
  });

  it.each([
    ['02 03 00 15 e9', /SOF/],
    ['01 03 00', /too short/],
    ['01 04 00 15 e9', /length byte/],
    ['01 03 00 15 e8', /checksum/],
    ['01 03 02 15 eb', /neither/],
  ])('%s is refused', (hex, reason) => expect(decodeFrame(fromHex(hex)).invalid).toMatch(reason));

  it('are never longer than their length byte can say', () => {
    expect(() => encodeFrame({ type: 'request', functionId: 1, payload: new Uint8Array(253) })).toThrow(/at most 252/);
  });
});

describe('the parser', () => {
  it('finds the same frames wherever the chunks end', () => {
    const frame = fc.record({
      type: fc.constantFrom('request', 'response'),
      functionId: fc.nat(255),
      payload: fc.uint8Array({ maxLength: 252 }),
    });
    const property = fc.property(fc.array(frame), fc.integer({ min: 1, max: 40 }), (frames, size) => {
      const stream = concat(...frames.map(encodeFrame));
      const parser = new FrameParser();
      const found = [];
      for (let at = 0; at < stream.length; at += size) found.push(...parser.push(stream.subarray(at, at + size)));
      expect(found.map((token) => token.frame)).toEqual(frames);
    });
    fc.assert(property, { seed: 1 });
  });

  it('finds a frame right behind a stray SOF', () => {
    expect(kinds(`01 ${GET_VERSION}`)).toEqual(['noise', 'frame']);
    expect(kinds(`01 40 06 ${GET_VERSION}`)).toEqual(['noise', 'noise', 'ack', 'frame']);
  });

  it('does not take the bytes of a damaged frame for ACK or NAK', () => {
    expect(kinds('01 05 00 15 06 18 00 06')).toEqual(['bad-checksum', 'ack']);
  });

  it('drops a frame that is unfinished after 1,500 ms', () => {
    const parser = new FrameParser();
    expect(kinds('01 20 00 04', parser, 0)).toEqual([]);
    expect(kinds('00', parser, 1500)).toEqual([]);
    expect(kinds(GET_VERSION, parser, 1501)).toEqual(['noise', 'frame']);
  });
});

it('other text is not the bootloader menu', () => {
  const watcher = new MenuWatcher();
  expect(watcher.push(new TextEncoder().encode('Gecko OS ready\r\nBoot'))).toBe(false);
  expect(watcher.push(new TextEncoder().encode('Gecko\0 Bootloader'))).toBe(true);
});

it('a frame that lost a byte of 0x01 is not completed by the SOF of the next', () => {
  const whole = encodeFrame({
    type: 'response',
    functionId: 0x20,
    payload: Uint8Array.of(0xc0, 0xff, 0xee, 0x02, 0x01),
  });
  const short = whole.filter((_, at) => at !== whole.length - 2);
  const parser = new FrameParser();
  expect([...parser.push(short), ...parser.push(whole)]).toMatchObject([
    { kind: 'bad-checksum' },
    { kind: 'frame', bytes: whole },
  ]);
});
