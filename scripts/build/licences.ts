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

/** Packages with the very same text, as those of one author often have, stand together above it. */
function notices(): string[] {
  const titlesByText = new Map<string, Set<string>>();
  for (const folder of packages) {
    const { name, version, license = 'see below' } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
    const files = readdirSync(folder).filter((file) => /^(licen[cs]e|notice)/i.test(file));
    const text = files.map((file) => readFileSync(join(folder, file), 'utf8')).join('\n\n');
    titlesByText.set(text, (titlesByText.get(text) ?? new Set<string>()).add(`${name} ${version} (${license})`));
  }
  return [...titlesByText].map(([text, titles]) => `${[...titles].sort().join('\n')}\n\n${text}`).sort();
}

/** Writes licenses.txt, because the libraries' licences ask that their notices travel with their code. */
export const writeLicences = (): Plugin => ({
  name: 'write-licences',
  applyToEnvironment: ({ name }) => name === 'client',
  generateBundle() {
    const parts = [readFileSync('LICENSE', 'utf8'), ...notices()];
    this.emitFile({ type: 'asset', fileName: 'licenses.txt', source: parts.join(`\n\n${'-'.repeat(80)}\n\n`) });
  },
});
