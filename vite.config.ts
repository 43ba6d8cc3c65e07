import { sveltekit } from '@sveltejs/kit/vite';
import { defineConfig } from 'vite';
import { blockCipherOnly } from './scripts/build/block-cipher.ts';
import { PAGE_GROUPS, treeshake, WORKER_GROUPS } from './scripts/build/chunks.ts';
import { filesWorkerBesideDriver } from './scripts/build/files-worker.ts';
import { staticIcons } from './scripts/build/icons.ts';
import { noteLicences, writeLicences } from './scripts/build/licences.ts';
import { manual } from './scripts/build/manual.ts';
import { offline } from './scripts/build/offline.ts';
import { rulesLibrary } from './scripts/build/rules-library.ts';

export default defineConfig({
  plugins: [staticIcons(), rulesLibrary(), manual(), sveltekit(), noteLicences(), writeLicences(), offline()],
  worker: {
    format: 'es',
    plugins: () => [rulesLibrary(), filesWorkerBesideDriver(), blockCipherOnly(), noteLicences()],
    rolldownOptions: {
      checks: { pluginTimings: false },
      treeshake,
      output: { comments: false, codeSplitting: { groups: WORKER_GROUPS } },
    },
  },
  // Dexie's default build is ES5, and every browser with Web Serial runs the smaller one.
  resolve: { alias: [{ find: /^dexie$/, replacement: 'dexie/dist/modern/dexie.mjs' }] },
  server: { fs: { allow: ['workers', 'docs', 'README.md'] } },
  build: {
    reportCompressedSize: false,
    // The scripts that a page imports are few, and kept by the service worker. A list of them for each page would be in every launch.
    modulePreload: { resolveDependencies: () => [] },
    rolldownOptions: {
      checks: { pluginTimings: false },
      treeshake,
      output: { codeSplitting: { groups: PAGE_GROUPS } },
    },
  },
});
