import { expect, test } from 'vitest';
import { violation } from './layers.js';

test.each([
  ['src/lib/zwave/link/a.ts', '../network/driver', /lies below/],
  ['src/lib/store/a.ts', '$lib/api/session', /lies below/],
  ['src/lib/zwave/network/a.ts', 'dexie', /does not use/],
  ['src/lib/api/a.ts', '../simulator/stick', /Only workers/],
  ['src/routes/+page.svelte', '$lib/simulator/stick', /Only workers/],
  ['src/lib/simulator/a.ts', '../zwave/link/link', /only codecs/],
  ['src/lib/catalog/a.ts', '@zwave-js/config', /only nvmedit/],
])('%s may not import %s', (file, source, reason) => {
  expect(violation(`/p/${file}`, source)).toMatch(reason);
});

test.each([
  ['src/lib/api/a.ts', '../zwave/network/driver'],
  ['src/lib/simulator/a.ts', '../zwave/link/frame'],
  ['workers/driver.worker.ts', '$lib/simulator/demo'],
])('%s may import %s', (file, source) => {
  expect(violation(`/p/${file}`, source)).toBeUndefined();
});
