import { readFile } from 'node:fs/promises';
import { DeviceCatalog } from '../../src/lib/catalog/catalog';

/** The compiled database, as the worker would fetch it. */
export const catalogSource = {
  read: (name: string) => readFile(new URL(`../../static/generated/${name}`, import.meta.url), 'utf8'),
};

/** For a test that imports definitions. */
export const newCatalog = () => new DeviceCatalog(catalogSource);

/** Shared between tests, so never call `setImported` on it. */
export const catalog = newCatalog();
