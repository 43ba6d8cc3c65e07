import { expect, test } from 'vitest';
import { violation } from './layers.js';

test.each([
  ['src/lib/zwave/link/a.ts', '../network/driver', /lies below/],
  ['src/lib/store/a.ts', '$lib/session/session', /lies below/],
  ['src/lib/zwave/network/a.ts', 'dexie', /does not use/],
  ['src/lib/api/a.ts', '../zwave/simulator/stick', /Only workers/],
  ['src/routes/+page.svelte', '$lib/zwave/simulator/stick', /Only workers/],
  ['src/lib/zwave/simulator/a.ts', '../link/link', /only codecs/],
  ['src/lib/zwave/catalog/a.ts', '@zwave-js/config', /only nvmedit/],
  ['src/lib/zwave/network/state/a.ts', '../radio/scheduler', /lies below/],
  ['src/lib/zwave/network/radio/a.ts', '../workflows/sleepers', /lies below/],
  ['src/lib/zwave/network/radio/a.ts', '../driver', /lies below/],
  ['src/lib/zwave/network/a.ts', './state', /no layer/],
  ['src/lib/home/a.ts', '../zwave/network/state', /lies below/],
  ['src/lib/automation/a.ts', '../zwave/network/state', /only through home/],
  ['src/lib/bindings/lcn/a.ts', '../lutron/protocol', /no other system/],
  ['src/lib/bindings/lcn/a.ts', '../../zwave/codec/bytes', /no other system/],
  ['src/lib/bindings/lcn/a.ts', './simulator/bus', /Only workers/],
])('%s may not import %s', (file, source, reason) => {
  expect(violation(`/p/${file}`, source)).toMatch(reason);
});

test.each([
  ['src/lib/api/a.ts', '../zwave/network/driver'],
  ['src/lib/zwave/simulator/a.ts', '../link/frame'],
  ['src/lib/bindings/lcn/simulator/bus.ts', '../protocol'],
  ['workers/driver.worker.ts', '$lib/zwave/simulator/demo'],
])('%s may import %s', (file, source) => {
  expect(violation(`/p/${file}`, source)).toBeUndefined();
});
