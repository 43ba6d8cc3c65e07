/** Which of the project's files a file imports, type imports and `import()` included. It reads text, so it is quick. */
import { posix } from 'node:path';

const IMPORT = /\b(?:from|import)\s*\(?\s*['"]((?:\.\.?|\$lib)(?:\/[^'"?]*)?)['"]/g;
const ENDINGS = ['', '.ts', '.js', '/index.ts'];

/** Paths are from the project's root, such as `src/lib/core/clock.ts`. */
export function importsOf(file, text, isFile) {
  return [...text.matchAll(IMPORT)].flatMap(([, source]) => {
    const base = source.startsWith('$lib') ? source.replace('$lib', 'src/lib') : posix.join(file, '..', source);
    return ENDINGS.map((ending) => posix.normalize(base + ending)).find(isFile) ?? [];
  });
}
