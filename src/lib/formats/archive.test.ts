import { gzipSync, strFromU8, strToU8, zipSync } from 'fflate';
import { expect, it } from 'vitest';
import { gunzip, unpack } from './archive';

const texts = (bytes, wanted?) =>
  unpack({ path: 'file', bytes }, wanted).map(({ path, bytes }) => [path, strFromU8(bytes)]);

it('opens archives within archives and leaves out clutter', () => {
  const zip = zipSync({
    'store/a.json.gz': gzipSync(strToU8('a')),
    'inner.zip': zipSync({ 'b.txt': strToU8('b') }),
    '__MACOSX/._a.json': strToU8('x'),
    'big.log': strToU8('x'),
  });
  expect(texts(zip, (path) => !path.endsWith('.log'))).toEqual([
    ['store/a.json', 'a'],
    ['b.txt', 'b'],
  ]);
  expect(texts(strToU8('plain'))).toEqual([['file', 'plain']]);
});

it('refuses what is too deep, too large or damaged', () => {
  expect(() => texts(gzipSync(gzipSync(gzipSync(gzipSync(strToU8('a'))))))).toThrow(/more than 3 deep/);
  expect(() => gunzip(gzipSync(new Uint8Array(2 << 20)), 1 << 20)).toThrow(/larger than 1 MB/);
  expect(() => texts(gzipSync(strToU8('abc'.repeat(99))).slice(0, 14))).toThrow(/gzip file is damaged/);

  const zip = Buffer.from(zipSync({ a: new Uint8Array(300_000) }, { level: 0 }));
  expect(() => texts(zip.subarray(0, 40))).toThrow(/zip file is damaged/);
  zip.writeUInt32LE(300_000_000, zip.indexOf('PK\x01\x02') + 24);
  expect(() => texts(zip)).toThrow(/larger than 256 MB/);
});
