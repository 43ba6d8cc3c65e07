import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Splitter } from '../../ports/splitter';
import { codeText, durationMs, parseCode } from './infrared';
import { parseMap, writeMap } from './map-file';
import { decodePercent, encodePercent } from './percent';
import { CR, parseBeacon, parseReply, replyText } from './protocol';

const RUNS = { seed: 1, numRuns: 200 };

test.each([
  ['device,1,3 IR', { kind: 'module', module: 1, connectors: 3, type: 'IR' }],
  ['device,1,3,IR', { kind: 'module', type: 'IR' }],
  ['state,3:2,1', { kind: 'state', address: '3:2', on: true }],
  ['setstate,1:1,0', { kind: 'state', on: false }],
  ['busyIR,1:2,31', { kind: 'busy' }],
  ['unknowncommand 3', { text: expect.stringContaining('no such module') }],
  ['ERR_1:2,013', { text: expect.stringContaining('sensor input') }],
  ['ERR IR002', { text: expect.stringContaining('carrier') }],
  ['ERR SL001', { kind: 'error' }],
  ['710-1005-05', { kind: 'other' }],
])('reads %s', (line, reply) => expect(parseReply(line)).toMatchObject(reply));

test('lines read the same however they are split or merged, and no bytes make the parser throw', () => {
  const line = fc.oneof(fc.constantFrom('completeir,1:1,7', 'endlistdevices'), fc.string({ unit: 'binary-ascii' }));
  const property = fc.property(fc.array(line), fc.array(fc.nat(200)), (lines, cuts) => {
    const text = lines.map((each) => `${each}\r`).join('');
    const bytes = new TextEncoder().encode(text);
    const splitter = new Splitter([CR], 1000);
    const reads = [0, ...cuts.sort((a, b) => a - b)].map((start, at) => bytes.subarray(start, cuts[at]));
    const read = reads.flatMap((each) => splitter.push(each)).map((each) => new TextDecoder().decode(each));
    expect(read).toEqual(text.split('\r').slice(0, -1));
    for (const each of read) expect(replyText(parseReply(each))).toBeTypeOf('string');
  });
  fc.assert(property, RUNS);
});

test('Pronto repeats from its second part only where it has both', () => {
  expect(codeText(parseCode('0000 006D 0001 0001 0155 00AB 0015 0E4C'))).toBe('38029,1,3,341,171,21,3660');
  expect(parseCode('0000 006D 0002 0000 0155 00AB 0015 0E4C').offset).toBe(1);
  expect(durationMs(parseCode('40000,3,3,400,400,200,200'))).toBe(50);
});

test('a whole sendir line and the compressed form give the plain code', () => {
  expect(codeText(parseCode('sendir,1:2,2445,40000,1,1,4,5A8,9ABB'))).toBe('40000,1,1,4,5,4,5,8,9,4,5,8,9,8,9');
});

test.each([
  ['5000 0073 0000 0001 0000 0001', /start with 0000/],
  ['0000 006D 0002 0000 0155 00AB', /says that it has 4/],
  ['0000 0000 0001 0000 0155 00AB', /carrier/],
  ['38000,1,1,21', /even number/],
  ['38000,1,2,21,21,21,21', /offset/],
  ['38000,1,1,21,21C', /letter C/],
  ['38000,1,1,21,21\rsetstate,1:1,1', /An infrared code is/],
])('refuses the code %s', (code, cause) => expect(() => parseCode(code)).toThrow(cause));

test('serial text is bytes, never UTF-8', () => {
  expect([...decodePercent('A%F7%0d é')]).toEqual([0x41, 0xf7, 0x0d, 0x20, 0xe9]);
  expect(() => decodePercent('50%')).toThrow(/%25/);
  fc.assert(
    fc.property(fc.uint8Array(), (bytes) => void expect(decodePercent(encodePercent(bytes))).toEqual(bytes)),
    RUNS,
  );
});

test('a MAP file has both kinds, survives being written, and a fault names its line', () => {
  const codes = parseMap('# Codes\r\nTV\\ ON = 38000,1,1,\\\r\n  21,21\r\n=\r\nAMP_ON=PW%0D\r\n');
  expect(codes).toEqual([
    { name: 'TV ON', code: '38000,1,1,21,21', kind: 'infrared' },
    { name: 'AMP_ON', code: 'PW%0D', kind: 'serial' },
  ]);
  expect(parseMap(writeMap(codes))).toEqual(codes);
  expect(() => parseMap('A = x\nB = 38000,1,1,21')).toThrow(/^Line 2: .*even number/);
  expect(() => parseMap('<html>')).toThrow(/^Line 1: .*NAME = code/);
});

test('only a box’s beacon counts', () => {
  expect(parseBeacon('AMXB<-UUID=GlobalCache_000C1E024239><-Model=iTachIP2IR>')).toEqual({
    id: '000C1E024239',
    model: 'iTachIP2IR',
  });
  expect(parseBeacon('AMXB<-UUID=1234><-Make=Epson>')).toBeUndefined();
});
