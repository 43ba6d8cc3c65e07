import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { readZlf } from '../../src/lib/formats/zlf/read';
import { Analysis } from '../../src/lib/zwave/zniffer/analysis';
import { rowOf } from '../../src/lib/zwave/zniffer/rows';
import { job } from '../zniffer/generated';

test('the entries from Z-Wave JS’s tests are a ping and an explorer broadcast', async () => {
  const bytes = readFileSync(join(process.env.CORPUS_DIR, 'systems/zniffer/assembled.zlf'));
  const { recording, notes } = await readZlf(new File([bytes], 'assembled.zlf'), job);
  const analysis = new Analysis(recording, () => ({}));
  analysis.advance();
  expect(notes).toEqual([]);
  expect(analysis.conversations.map((each) => rowOf(recording, each, 'host', {}))).toMatchObject([
    { homeId: 0xc4dae607, source: 1, destination: 2, meaning: 'Ping' },
    { homeId: 0xc4dae607, source: 1, destination: undefined, kind: 'explorer', meaning: 'Network management' },
  ]);
});
