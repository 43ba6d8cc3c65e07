import { existsSync, readFileSync } from 'node:fs';
import { DeviceCatalog } from '../../src/lib/zwave/catalog/catalog';
import { INDEX_FILE } from '../../src/lib/zwave/catalog/entry';

const FOLDER = new URL('../../static/generated/', import.meta.url);
// The npm scripts compile it, and Vitest alone does not.
if (!existsSync(new URL(INDEX_FILE, FOLDER)))
  throw new Error('The device database is missing or of an older form. Run `npx tsx scripts/compile-devices.ts`.');

/** The compiled database, as the worker would fetch it. It is read at once, so that no test races the disk. */
export const catalogSource = {
  read: async (name: string) => readFileSync(new URL(name, FOLDER), 'utf8'),
};

/** For a test that imports definitions. */
export const newCatalog = () => new DeviceCatalog(catalogSource);

/** Shared between tests, so never call `setImported` on it. */
export const catalog = newCatalog();
