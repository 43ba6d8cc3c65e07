/**
 * Code that the app loads on demand takes real time to arrive, and virtual time would run on meanwhile, further on a
 * busy machine than on an idle one. So under Vitest each such module is loaded before a file's first test.
 */
import type { Plugin } from 'vite';

const APP_CODE = /\/(src|workers)\/.*(?<!\.test)\.ts$/;
const IMPORT = /\bimport\((["'][^"']+["'])\)/g;

/** Hands each `import()` of the app to `onDemand` in set-up.ts. */
export const loadAhead = (): Plugin => ({
  name: 'load-ahead',
  enforce: 'post',
  transform(code, id) {
    if (!APP_CODE.test(id) || id.includes('/node_modules/')) return;
    const loaders = [];
    const calls = code.replace(IMPORT, (call) => {
      const name = `onDemand$${loaders.length}`;
      loaders.push(`const ${name} = globalThis.onDemand(() => ${call});`);
      return `${name}()`;
    });
    // No line moves, so the source map still holds.
    if (loaders.length > 0) return { code: `${calls}\n${loaders.join('\n')}`, map: null };
  },
});
