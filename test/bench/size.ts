import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { listFiles } from '../../bin/server.js';
import { BUILD, interviewed, visit } from '../browser/support/app';
import type { House } from '../mock';
import { withApp } from './rig';
import type { Row } from './table';

const gzipped = (files: string[]) =>
  files.reduce((sum, file) => sum + gzipSync(readFileSync(join(BUILD, file)), { level: 9 }).length, 0);

/** Every script that the page and its worker fetch between the Welcome page and a list of identified devices. */
function scriptsToListDevices(house: House) {
  return withApp(house, { hopMs: 0, serviceWorkers: 'block' }, async ({ page, context, connect }) => {
    const fetched = new Set<string>();
    context.on('request', (request) => fetched.add(new URL(request.url()).pathname.slice(1)));
    await connect();
    await visit(page, '/devices');
    await interviewed(page, 'identified');
    await page.locator(`a[href="#/devices/${house.nodes[0].id}"]`).waitFor();
    const scripts = [...fetched].filter((path) => path.endsWith('.js'));
    if (!scripts.some((path) => path.includes('worker'))) throw new Error("The worker's scripts were not counted");
    return scripts;
  });
}

export async function size(house: House): Promise<Row[]> {
  const scripts = await scriptsToListDevices(house);
  const inWorker = gzipped(scripts.filter((path) => path.includes('/workers/')));
  return [
    {
      measure: 'Gzipped JavaScript to connect and list devices',
      value: gzipped(scripts) / 1e3,
      unit: 'kB',
      detail: `${scripts.length} files; the worker has ${Math.round(inWorker / 1e3)} kB`,
      limit: 210,
      aim: 170,
    },
    {
      measure: 'The whole offline install, gzipped',
      value: gzipped(listFiles(BUILD)) / 1e6,
      unit: 'MB',
      limit: 2.6,
      aim: 2.2,
    },
  ];
}
