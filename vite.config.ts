import { sveltekit } from '@sveltejs/kit/vite';
import { defineConfig } from 'vite';
import { noteLicences, writeLicences } from './scripts/build/licences.ts';
import { offline } from './scripts/build/offline.ts';

export default defineConfig({
  plugins: [sveltekit(), noteLicences(), writeLicences(), offline()],
  worker: { format: 'es', plugins: () => [noteLicences()] },
  server: { fs: { allow: ['workers'] } },
  build: {
    reportCompressedSize: false,
    rolldownOptions: {
      checks: { pluginTimings: false },
      // Left alone, each icon and helper is a file of its own, and a launch waits for sixty of them.
      output: {
        codeSplitting: { groups: [{ name: 'kit', minShareCount: 3, test: /@lucide|src[\\/]lib[\\/]ui[\\/]kit[\\/]/ }] },
      },
    },
  },
});
