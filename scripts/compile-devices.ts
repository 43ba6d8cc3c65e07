/** Compiles @zwave-js/config to plain data: a small index, and shards that each hold one or more manufacturers. */
import { createHash } from 'node:crypto';
import { mkdirSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { INDEX_FILE, type CatalogEntry, type CatalogIndex } from '../src/lib/zwave/catalog/entry';
import { withKinds } from '../src/lib/zwave/catalog/kinds';
import { addOwnQuirks } from './compile-devices/own-quirks';
import { pack } from './compile-devices/pack';
import { readDevices, readManufacturers, readRelease } from './compile-devices/sources';

const OUTPUT = new URL('../static/generated/', import.meta.url);
/** A user's own device file may refer to the templates, so its importer loads them. */
const TEMPLATES = new URL('../src/lib/formats/zwave-js-device/generated/', import.meta.url);

/** As plain JSON. Large enough to compress well, and small enough to read in a few milliseconds. */
const SHARD_BYTES = 600_000;

const files = new Map<string, string>();
const hashOf = (text: string): string => createHash('sha256').update(text).digest('hex').slice(0, 12);

function addFile(content: unknown): string {
  const text = JSON.stringify(content);
  const name = `devices-${hashOf(text)}.json`;
  files.set(name, text);
  return name;
}

function shardsOf(entries: CatalogEntry[]): CatalogIndex['shards'] {
  const shards: { manufacturerIds: number[]; entries: CatalogEntry[]; bytes: number }[] = [];
  for (const manufacturerId of new Set(entries.map((entry) => entry.manufacturerId))) {
    const own = entries.filter((entry) => entry.manufacturerId === manufacturerId);
    const bytes = JSON.stringify(own).length;
    const last = shards.at(-1);
    const shard = last && last.bytes + bytes <= SHARD_BYTES ? last : { manufacturerIds: [], entries: [], bytes: 0 };
    if (shard !== last) shards.push(shard);
    shard.manufacturerIds.push(manufacturerId);
    shard.entries.push(...own);
    shard.bytes += bytes;
  }
  return shards.map((shard) => ({ file: addFile(pack(shard.entries)), manufacturerIds: shard.manufacturerIds }));
}

const { entries: read, templates } = readDevices();
const entries = read.map(withKinds);
addOwnQuirks(entries);

const content: Omit<CatalogIndex, 'version'> = {
  release: readRelease(),
  count: entries.length,
  manufacturers: readManufacturers(),
  shards: shardsOf(entries),
};
files.set(INDEX_FILE, JSON.stringify({ version: hashOf(JSON.stringify(content)), ...content }));

mkdirSync(OUTPUT, { recursive: true });
for (const name of readdirSync(OUTPUT)) if (name.startsWith('devices')) rmSync(new URL(name, OUTPUT));
for (const [name, text] of files) writeFileSync(new URL(name, OUTPUT), text);
mkdirSync(TEMPLATES, { recursive: true });
writeFileSync(new URL('templates.json', TEMPLATES), JSON.stringify(templates));

const gzipped = [...files.values()].reduce((sum, text) => sum + gzipSync(text).length, 0);
console.log(`${entries.length} device definitions in ${files.size} files, ${Math.round(gzipped / 1000)} kB gzipped`);
