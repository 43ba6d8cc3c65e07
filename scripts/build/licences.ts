import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Plugin } from 'vite';

/** Packages that ship without passing through the bundler: as compiled data, in the service worker, or in the rules' library. */
const packages = new Set(
  ['@zwave-js/config', '@zwave-js/core', 'workbox-core', '@huggingface/jinja'].map((name) => `node_modules/${name}`),
);

/** Notes the packages whose code is in a bundle. Workers are bundled apart, so each needs this too. */
export const noteLicences = (): Plugin => ({
  name: 'note-licences',
  renderChunk(_code, { moduleIds }) {
    for (const id of moduleIds) {
      const folder = id.match(/^[^\0].*node_modules\/(?:@[^/]+\/)?[^/]+/);
      if (folder) packages.add(folder[0]);
    }
  },
});

function notice(folder: string) {
  const { name, version, license = 'see below' } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
  const files = readdirSync(folder).filter((file) => /^(licen[cs]e|notice)/i.test(file));
  return [`${name} ${version} (${license})`, ...files.map((file) => readFileSync(join(folder, file), 'utf8'))].join(
    '\n\n',
  );
}

/** Writes licenses.txt, because the libraries' licences ask that their notices travel with their code. */
export const writeLicences = (): Plugin => ({
  name: 'write-licences',
  applyToEnvironment: ({ name }) => name === 'client',
  generateBundle() {
    const notices = [readFileSync('LICENSE', 'utf8'), ...new Set([...packages].map(notice).sort())];
    this.emitFile({ type: 'asset', fileName: 'licenses.txt', source: notices.join(`\n\n${'-'.repeat(80)}\n\n`) });
  },
});
