/**
 * Which modules share a file. Left alone, each icon and helper is a file of its own: a launch would wait for sixty of them,
 * and each compresses badly. A group takes what its modules import too, unless an earlier group has it.
 */
import type { Rolldown } from 'vite';

type Group = Rolldown.CodeSplittingGroup;

/** `pattern` is written with `/`, on any system. */
const path = (pattern: RegExp): RegExp => new RegExp(pattern.source.replaceAll('\\/', '[\\\\/]'));
const group = (name: string, pattern: RegExp, more?: Partial<Group>): Group => ({ name, test: path(pattern), ...more });

/** Importing these does nothing by itself, so whoever takes one export from an index doesn't load all that it lists. */
export const treeshake = {
  moduleSideEffects: [
    /src\/lib\/ui\/kit\/(?!.*\?)/,
    /src\/lib\/zwave\/(?!command-classes\/(parse|registry)\.ts)/,
    /svelte\/src\/(internal\/client\/dom|reactivity|store)\//,
  ].map((pattern) => ({ test: path(pattern), sideEffects: false })),
};

export const PAGE_GROUPS: Group[] = [
  // The layout, and the pages that every visit opens.
  group('shell', /src\/routes\/((devices|overview)\/)?\+/),
  group('kit', /@lucide|svelte\/src\/|src\/lib\/ui\/kit\//, { minShareCount: 2 }),
  group('shared', /src\/lib\/(core|home|zwave|ui)\//, { minShareCount: 3 }),
  group('guides', /docs\/[\w-]+\.md$/),
  group('reference', /docs\/reference\//),
  group('controls', /src\/lib\/ui\/controls\//),
  group('device', /src\/lib\/ui\/(node|parameters|associations|signal|firmware)\//),
];

export const WORKER_GROUPS: Group[] = [
  // What the driver's worker needs at its start. The files worker shares it.
  { name: 'start', tags: ['$initial'], test: (id) => !id.endsWith('.worker.ts') },
];
