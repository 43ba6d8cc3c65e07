import { dirname, join } from 'node:path';
import type { Plugin } from 'vite';

const NAME = 'files.worker';
const ADDRESS = `new URL('./${NAME}.ts', import.meta.url)`;

/**
 * Vite bundles each worker apart, so the files worker would have its own copy of the command classes and much else. This
 * makes it a second entry of the driver's bundle. It keeps a file of its own, and so its stricter content security policy.
 */
export const filesWorkerBesideDriver = (): Plugin => ({
  name: 'files-worker-beside-driver',
  enforce: 'pre',
  // Vite starts the entry whose path sorts first, and among the chunks this one would.
  outputOptions: (options) => ({
    ...options,
    chunkFileNames: ({ name }) => String(name === NAME ? options.entryFileNames : options.chunkFileNames),
  }),
  transform: {
    filter: { id: /workers[\\/]files-client\.ts$/ },
    handler(code, id) {
      if (!code.includes(ADDRESS)) throw new Error(`${id} no longer starts its worker from ${ADDRESS}.`);
      const entry = this.emitFile({ type: 'chunk', name: NAME, id: join(dirname(id), `${NAME}.ts`) });
      return { code: code.replace(ADDRESS, `import.meta.ROLLUP_FILE_URL_${entry}`), map: null };
    },
  },
});
