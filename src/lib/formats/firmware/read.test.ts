import { extractFirmware } from '@zwave-js/core';
import { zipSync } from 'fflate';
import { describe, expect, it } from 'vitest';
import { crc32, toHex } from '../../zwave/codec/bytes';
import { seededRandom } from '../../core/random';
import { buildGbl } from './gbl';
import { readFirmware } from './read';

const program = seededRandom(1)(200);
const gbl = buildGbl(program);
const utf8 = (text) => new TextEncoder().encode(text);
const read = (path, bytes) => readFirmware({ path, bytes });

function record(type, address, data = []) {
  const bytes = [data.length, address >> 8, address & 0xff, type, ...data];
  return `:${toHex([...bytes, -bytes.reduce((sum, byte) => sum + byte) & 0xff]).toUpperCase()}`;
}
const lines = [
  record(0, 2, [1, 2, 3]),
  record(2, 0, [0, 1]),
  record(0, 0, [4]),
  record(4, 0, [0, 1]),
  record(0, 5, [9, 9]),
  record(1, 0),
];
const hex = (records) => utf8(records.join('\r\n'));

describe('firmware files', () => {
  it('use the standard CRC-32', () => expect(crc32(utf8('123456789'))).toBe(0xcbf43926));

  it.each(['hex', 'ota', 'otz'])('Intel HEX in a .%s gives the bytes that Z-Wave JS extracts', async (extension) => {
    const [{ format, bytes }] = read(`a.${extension}`, hex(lines));
    expect([format, bytes.length]).toEqual(['hex', 0x10007]);
    expect(toHex(bytes)).toBe(toHex((await extractFirmware(hex(lines), extension)).data));
  });

  it('raw images stay as they are', () => {
    expect(read('A.GBL', gbl)).toEqual([{ name: 'A.GBL', format: 'gbl', bytes: gbl }]);
    expect(read('a.otz', program)).toEqual([{ name: 'a.otz', format: 'binary', bytes: program }]);
  });

  it('a zip gives each image, and nothing else', () => {
    const zip = zipSync({ 'eu/a.gbl': gbl, 'us/a.gbl': gbl, 'notes.txt': utf8('Read me') });
    expect(read('a.zip', zip).map(({ name }) => name)).toEqual(['eu/a.gbl', 'us/a.gbl']);
  });

  it.each([
    ['a.gbl', gbl.with(100, gbl[100] ^ 1), /wrong checksum/],
    ['a.bin', gbl.subarray(0, -1), /cut short/],
    ['a.gbl', program, /not a Gecko/],
    ['a.gbl', buildGbl(program, 1), /Zigbee/],
    ['a.otz', hex(lines.slice(0, -1)), /no end record/],
    ['a.ota', hex(lines.with(2, ':0100000004FA')), /Line 3 .* wrong checksum/],
    ['a.hex', hex(lines.with(2, ':01000')), /Line 3 .* not a whole/],
    ['a.hex', hex([lines[0], ...lines]), /set before/],
    ['a.hex', hex(lines.with(3, record(4, 0, [8, 0]))), /beyond/],
    ['a.bin', new Uint8Array(), /empty/],
    ['a.bin', utf8('\n<!DOCTYPE html>'), /web page/],
    ['a.ota', Uint8Array.of(0x1e, 0xf1, 0xee, 0x0b, 0, 1, ...program), /another kind of radio/],
    ['a.bin', Uint8Array.of(...program, 0x1e, 0xf1, 0xee, 0x0b, 0, 1), /another kind of radio/],
    ['a.ota', Uint8Array.of(0x1e, 0xf1, 0xee, 0x1b, ...program), /another kind of radio/],
    ['a.bin', Uint8Array.of(0xe9, ...Array(31).fill(0), 0x32, 0x54, 0xcd, 0xab), /another kind of radio/],
    ['a.bin', utf8('%PDF-1.7'), /a PDF document, not firmware. Choose/],
    ['a.exe', Uint8Array.of(0x4d, 0x5a, 0x90, 0, ...program), /a Windows program/],
    ['a.otz', utf8('{"error": "Not found"}\n'), /is text, not firmware/],
    ['a.bin', new Uint8Array(999).fill(0xff), /blank/],
    ['a.exe', program, /not a firmware file/],
    ['a.zip', zipSync({ 'notes.txt': program }), /holds no/],
  ])('a bad %s is refused (%#)', (path, bytes, reason) => expect(() => read(path, bytes)).toThrow(reason));
});
