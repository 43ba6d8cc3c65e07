import { gzipSync, strToU8, zipSync } from 'fflate';
import { expect, it } from 'vitest';
import { identify } from './identify';

const HOME = 0xc0ffee01;
const KEY = '00112233445566778899aabbccddeeff';
const LOG = [
  '10:00:00.000 SERIAL » 0x01030015e9 (5 bytes)',
  '10:00:00.010 SERIAL « [ACK] (0x06)',
  '10:00:00.020 DRIVER ready',
  '',
].join('\n');
const json = (value) => JSON.stringify(value);
const asBytes = (content) => (typeof content === 'string' ? strToU8(content) : content);

/** As Python's tarfile writes it: a pax header before each file with a long path. */
function tar(files) {
  const member = (name, type, content) => {
    const header = Buffer.alloc(512);
    header.write(name.slice(0, 100));
    header.write(content.length.toString(8).padStart(11, '0'), 124);
    header.write(type, 156);
    header.write('ustar\x0000', 257);
    return [header, content, Buffer.alloc(-content.length & 511)];
  };
  const parts = Object.entries(files).flatMap(([path, content]) => [
    ...(path.length > 100 ? member('pax', 'x', strToU8(`${path.length + 10} path=${path}\n`)) : []),
    ...member(path, '0', asBytes(content)),
  ]);
  return Buffer.concat([...parts, Buffer.alloc(1024)]);
}

async function read(files, signal = new AbortController().signal) {
  const given = Object.entries(files).map(([name, content]) => new File([content], name));
  return identify(given, { signal, report() {} });
}

const cache = `${json({ k: 'node.5.isListening', v: true })}\n`;
const backup = (zwave) =>
  tar({
    './backup.json': json({ slug: 'x', protected: false }),
    './homeassistant.tar.gz': gzipSync(
      tar({
        'data/.storage/core.device_registry': json({
          data: { devices: [{ identifiers: [['zwave_js', `${HOME}-5`]], name: 'Lamp' }] },
        }),
        'data/people.csv': 'id,name\n5,Not a device',
        'data/coordinator.json': json({ network_key: { key: 'of another radio' } }),
        'data/home-assistant_v2.db': new Uint8Array(1 << 20),
      }),
    ),
    './45df7312_zigbee2mqtt.tar.gz': 'never opened',
    './core_zwave_js.tar.gz': zwave,
  });
const addOn = gzipSync(
  tar({
    './addon.json': json({ user: { options: { s0_legacy_key: KEY } } }),
    'data/nodes.json': json({ '0xc0ffee01': { 5: { name: 'Another name', loc: 'Hall' } } }),
    [`data/${'long/'.repeat(25)}c0ffee01.jsonl`]: cache,
    'data/logs/zwavejs_2026-01-01.log': LOG,
  }),
);

it('finds all that is of use in Home Assistant’s backup, and nothing else', async () => {
  const { documents, log } = await read({ 'backup.tar': backup(addOn) });
  expect(documents).toMatchObject({
    kind: 'home-assistant-backup',
    contents: { keys: { S0_Legacy: KEY }, hubs: [{ homeId: HOME }] },
  });
  expect(Object.values(documents.contents.names)).toEqual([{ homeId: HOME, nodeId: 5, name: 'Lamp', room: 'Hall' }]);
  expect(log.dataFrames).toBe(1);
});

it('says why an archive can’t be read', async () => {
  await expect(read({ a: backup(new Uint8Array(999).fill(7)) })).rejects.toThrow(/backup is encrypted/);
  await expect(read({ a: backup(addOn).subarray(0, 1700) })).rejects.toThrow(/cut short/);
  await expect(read({ a: gzipSync(gzipSync(gzipSync(gzipSync(strToU8(cache))))) })).rejects.toThrow(/more than 3 deep/);
  await expect(read({ a: backup(addOn) }, AbortSignal.abort())).rejects.toThrow(/Cancelled/);

  const zip = Buffer.from(zipSync({ a: strToU8(cache.repeat(99).replace('"k"', '"x"')) }));
  const entry = zip.indexOf('PK\x01\x02');
  const changed = (at, value) => Buffer.from(zip).fill(value, entry + at, entry + at + 1);
  await expect(read({ a: zip.subarray(0, 40) })).rejects.toThrow(/zip file is damaged/);
  await expect(read({ a: changed(8, 1) })).rejects.toThrow(/protected by a password\. Unpack/);
  await expect(read({ a: changed(25, 0) })).rejects.toThrow(/larger than it says/);
  await expect(read({ a: changed(27, 0x20) })).rejects.toThrow(/larger than 256 MB/);
});

it('reads a folder without its older copies, and a large cache without keeping what is outdated', async () => {
  const outdated = `${json({ k: 'node.5.note', v: 'x'.repeat(100_000) })}\n`.repeat(90);
  const { documents, log } = await read({
    'store/c0ffee01.jsonl': `${outdated}${json({ k: 'node.5.note' })}\n${cache}`,
    'store/backups/store/old.zip': zipSync({ 'c0ffee01.jsonl': strToU8(cache.replace('5', '6')) }),
    'store/logs/zwavejs_2026-01-01.log.gz': gzipSync(strToU8(LOG)),
    'store/users.json': '[{',
    'store/film': new Uint8Array(2 << 20),
  });
  expect(documents.contents.hubs.flatMap(({ nodes }) => nodes.map(({ id }) => id))).toEqual([5]);
  expect(log.dataFrames).toBe(1);
});
