import { expect, test } from 'vitest';
import { findCircles } from './circles.js';

const circlesOf = (files) =>
  findCircles(new Map(Object.entries(files).map(([name, text]) => [`src/lib/${name}`, text])));

test.each([
  ['an import', "import { a } from '../a';"],
  ['a type import', "import type { A } from '../a';"],
  ['an import of several lines', "import {\n  a,\n} from '$lib/a';"],
  ['a re-export', "export * from '../a.ts';"],
  ['an import on demand', "const load = () => import('../a');"],
  ['an import for its effect', "import '../a';"],
])('finds a circle that %s closes, through a component and an index', (_, closing) => {
  const files = {
    'a.ts': "import B from './B.svelte';",
    'B.svelte': "<script>import { c } from './c';</script>",
    'c/index.ts': closing,
  };
  expect(circlesOf(files)).toEqual([['a.ts', 'B.svelte', 'c/index.ts', 'a.ts'].map((name) => `src/lib/${name}`)]);
});

test('takes neither two ways to one file, nor a recursive component, nor a simulator for a circle', () => {
  const files = {
    'a.ts': "import './b'; import './c';",
    'b.ts': "import './c';",
    'c.ts': '',
    'Tree.svelte': "<script>import Tree from './Tree.svelte';</script>",
    'zwave/simulator/house.ts': "import './stick';",
    'zwave/simulator/stick.ts': "import './house';",
  };
  expect(circlesOf(files)).toEqual([]);
});
