import { readFileSync } from 'node:fs';
import { DeviceCatalog } from '../../src/lib/zwave/catalog/catalog';

/** The compiled database, as the worker would fetch it. It is read at once, so that no test races the disk. */
export const catalogSource = {
  read: async (name: string) => readFileSync(new URL(`../../static/generated/${name}`, import.meta.url), 'utf8'),
};

/** For a test that imports definitions. */
export const newCatalog = () => new DeviceCatalog(catalogSource);

/** Shared between tests, so never call `setImported` on it. */
export const catalog = newCatalog();
