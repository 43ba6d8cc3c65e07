/** Finds import circles, type imports and `import()` included. It reads the files as text, so it takes under a second. */
import { readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { isSimulator } from './layers.js';

const IMPORT = /\b(?:from|import)\s*\(?\s*['"]((?:\.\.?|\$lib)(?:\/[^'"?]*)?)['"]/g;
const ENDINGS = ['', '.ts', '.js', '/index.ts'];

/** From each file's text by its path, such as `src/lib/core/clock.ts`, to the files that each imports. */
function graphOf(sources) {
  const resolve = (file, source) => {
    const base = source.startsWith('$lib')
      ? source.replace('$lib', 'src/lib')
      : path.posix.join(path.posix.dirname(file), source);
    return ENDINGS.map((ending) => path.posix.normalize(base + ending)).find((target) => sources.has(target));
  };
  const importsOf = (file, text) =>
    [...text.matchAll(IMPORT)].flatMap(([, source]) => resolve(file, source) ?? []).filter((target) => target !== file);
  return new Map([...sources].map(([file, text]) => [file, importsOf(file, text)]));
}

/** Gives circles as lists of files that end where they began. Taking out the last import of each leaves none. */
export function findCircles(sources) {
  const graph = graphOf(new Map([...sources].filter(([file]) => !isSimulator(file.replace('src/lib/', '')))));
  const circles = [];
  const finished = new Set();
  const visit = (file, trail) => {
    if (finished.has(file)) return;
    if (trail.includes(file)) return void circles.push([...trail.slice(trail.indexOf(file)), file]);
    for (const target of new Set(graph.get(file))) visit(target, [...trail, file]);
    finished.add(file);
  };
  for (const file of graph.keys()) visit(file, []);
  return circles;
}

function readSources(root, folders) {
  const files = folders
    .flatMap((folder) => readdirSync(path.join(root, folder), { recursive: true }).map((file) => `${folder}/${file}`))
    .map((file) => file.replaceAll(path.sep, '/'))
    .filter((file) => /\.(ts|js|svelte)$/.test(file) && !file.includes('/generated/'));
  return new Map(files.sort().map((file) => [file, readFileSync(path.join(root, file), 'utf8')]));
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  const root = fileURLToPath(new URL('../..', import.meta.url));
  const circles = findCircles(readSources(root, ['src', 'workers', 'bin']));
  for (const circle of circles) console.error(`These files import each other in a circle:\n  ${circle.join('\n  ')}`);
  process.exitCode = circles.length > 0 ? 1 : 0;
}
