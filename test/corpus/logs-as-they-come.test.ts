/** The logs and the refusals among the files with an expected result. */
import { readFileSync } from 'node:fs';
import path from 'node:path';
import { expect, it } from 'vitest';
import { readFirmware } from '../../src/lib/formats/firmware/read';
import { startApp } from '../support/app';

const read = (name) => readFileSync(path.join(process.env.CORPUS_DIR, 'files', name));
const cases = Object.entries(JSON.parse(read('expected.json').toString()));

it.each(cases.filter(([, { refused }]) => refused))('refuses %s', async (name, { refused }) => {
  await expect(startApp().api.importFile(new File([read(name)], name))).rejects.toThrow(refused);
  if (name.endsWith('.ota')) expect(() => readFirmware({ path: name, bytes: read(name) })).toThrow(refused);
});

it.each(cases.filter(([name, { refused }]) => /log/i.test(name) && !refused))('reads %s', async (name, expected) => {
  const { api } = startApp();
  const { kind, count } = await api.importFile(new File([read(name)], name));
  const { dated, nodes, findings, counts } = await api.logReport();
  const { rows } = await api.logRows({ show: 'frames' });
  const first = new Date(rows[0].at);
  expect({
    kind,
    count,
    dated,
    firstFrame: `${first.toLocaleString('sv')}.${String(first.getMilliseconds()).padStart(3, '0')}`,
    from: rows.map(({ from }) => from),
    latencyMs: Object.fromEntries(nodes.map(({ id, latencyMs }) => [id, latencyMs])),
    strayBytes: counts.strayBytes,
    findings: findings.map(({ title }) => title),
    why: expected.why,
  }).toMatchObject(expected);
});
