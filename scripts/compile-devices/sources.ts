/** Reads the files of @zwave-js/config. */
import { readFileSync, readdirSync } from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { CommandClasses } from '@zwave-js/core';
import JSON5 from 'json5';
import type { CatalogEntry } from '../../src/lib/zwave/catalog/entry';
import { convertDeviceFile } from '../../src/lib/formats/zwave-js-device/convert';
import { resolveTemplates } from '../../src/lib/formats/zwave-js-device/templates';

const ROOT = path.dirname(createRequire(import.meta.url).resolve('@zwave-js/config/package.json'));

const readJson = (file: string): Record<string, string> => JSON5.parse(readFileSync(path.join(ROOT, file), 'utf8'));
const isTemplate = (file: string): boolean => file.split('/').includes('templates');

export function readRelease(): string {
  return readJson('package.json').version;
}

export function readManufacturers(): Record<number, string> {
  return Object.fromEntries(
    Object.entries(readJson('config/manufacturers.json')).map(([id, name]) => [Number(id), name]),
  );
}

export function readDevices(): { entries: CatalogEntry[]; templates: Record<string, unknown> } {
  const paths = readdirSync(path.join(ROOT, 'config/devices'), { recursive: true, encoding: 'utf8' })
    .map((file) => file.replaceAll(path.sep, '/'))
    .filter((file) => file.endsWith('.json') && file !== 'index.json')
    .sort();
  const files = new Map(paths.map((file) => [file, readJson(`config/devices/${file}`)]));

  const entries = paths
    .filter((file) => !isTemplate(file))
    .map((file) => {
      // The id starts with the manufacturer, which tells the catalog in which shard to look.
      const id = `${files.get(file)?.manufacturerId}/${path.basename(file, '.json')}`;
      try {
        return convertDeviceFile(
          resolveTemplates(file, (name) => files.get(name)),
          { id, source: 'zwave-js' },
          CommandClasses,
        );
      } catch (cause) {
        throw new Error(`${file} can't be compiled.`, { cause });
      }
    });
  if (new Set(entries.map(({ id }) => id)).size < entries.length) throw new Error('Two definitions have one id.');
  return { entries, templates: Object.fromEntries([...files].filter(([file]) => isTemplate(file))) };
}
