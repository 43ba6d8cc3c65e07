import { sveltekit } from '@sveltejs/kit/vite';
import { defineConfig } from 'vite';
import { blockCipherOnly } from './scripts/build/block-cipher.ts';
import { staticIcons } from './scripts/build/icons.ts';
import { noteLicences, writeLicences } from './scripts/build/licences.ts';
import { manual } from './scripts/build/manual.ts';
import { offline } from './scripts/build/offline.ts';
import { rulesLibrary } from './scripts/build/rules-library.ts';

export default defineConfig({
  plugins: [staticIcons(), rulesLibrary(), manual(), sveltekit(), noteLicences(), writeLicences(), offline()],
  worker: {
    format: 'es',
    plugins: () => [rulesLibrary(), blockCipherOnly(), noteLicences()],
    rolldownOptions: { output: { comments: false } },
  },
  // Dexie's default build is ES5, and every browser with Web Serial runs the smaller one.
  resolve: { alias: [{ find: /^dexie$/, replacement: 'dexie/dist/modern/dexie.mjs' }] },
  server: { fs: { allow: ['workers', 'docs', 'README.md'] } },
  build: {
    reportCompressedSize: false,
    rolldownOptions: {
      checks: { pluginTimings: false },
      // Otherwise a page that takes one component from the kit's index loads them all.
      treeshake: { moduleSideEffects: [{ test: /src[\\/]lib[\\/]ui[\\/]kit[\\/][^?]+$/, sideEffects: false }] },
      // Left alone, each icon and helper is a file of its own, and a launch waits for sixty of them.
      output: {
        codeSplitting: {
          groups: [
            {
              name: 'shell',
              // The layout, Welcome and Devices, with all that they import.
              test: /src[\\/]routes[\\/](devices[\\/])?\+/,
            },
            { name: 'kit', test: /@lucide|src[\\/]lib[\\/]ui[\\/]kit[\\/]/, minShareCount: 3 },
          ],
        },
      },
    },
  },
});
