/** Fails where files import each other in a circle. A simulator may: its stick and its devices call each other. */
import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { listFiles } from '../../bin/server.js';
import { importsOf } from '../imports.js';
import { isSimulator } from './layers.js';

/** Takes each file's text by its path. Gives circles as lists of files that end where they began. */
export function findCircles(sources) {
  const isChecked = (file) => sources.has(file) && !isSimulator(file.replace('src/lib/', ''));
  const circles = [];
  const finished = new Set();
  const visit = (file, trail) => {
    if (finished.has(file)) return;
    if (trail.includes(file)) return void circles.push([...trail.slice(trail.indexOf(file)), file]);
    const targets = new Set(importsOf(file, sources.get(file), isChecked));
    // A component that draws a tree imports itself.
    targets.delete(file);
    for (const target of targets) visit(target, [...trail, file]);
    finished.add(file);
  };
  for (const file of sources.keys()) if (isChecked(file)) visit(file, []);
  return circles;
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  const files = ['src', 'workers', 'bin']
    .flatMap((folder) => listFiles(folder, `${folder}/`))
    .filter((file) => /\.(ts|js|svelte)$/.test(file));
  const circles = findCircles(new Map(files.map((file) => [file, readFileSync(file, 'utf8')])));
  for (const circle of circles) console.error(`These files import each other in a circle:\n  ${circle.join('\n  ')}`);
  process.exitCode = circles.length > 0 ? 1 : 0;
}
