import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';
import { rulesLibrary } from './scripts/build/rules-library.ts';
import { loadAhead } from './test/support/on-demand.ts';

const corpus = 'test/corpus/**/*.test.ts';

const tests = '{src,test,scripts}/**/*.test.ts';
const slow = '{src,test,scripts}/**/*.full.test.ts';
/** `npm test` runs the quick part, and `npm run test:full` the slow one. Files that are named can be of either. */
const { SUITE } = process.env;
const unit = { include: [SUITE === 'slow' ? slow : tests], exclude: SUITE === 'quick' ? [corpus, slow] : [corpus] };

export default defineConfig({
  plugins: [loadAhead(), rulesLibrary()],
  resolve: { alias: { $lib: fileURLToPath(new URL('src/lib', import.meta.url)) } },
  test: {
    // Tests run on virtual time, so this only bounds a hang on a slow machine.
    testTimeout: 120_000,
    hookTimeout: 120_000,
    // Nothing mocks a module or keeps global state, and sharing the module graph halves the run.
    isolate: false,
    setupFiles: 'test/support/set-up.ts',
    projects: [
      { extends: true, test: { name: 'unit', ...unit } },
      { extends: true, test: { name: 'corpus', include: [corpus] } },
    ],
  },
});
