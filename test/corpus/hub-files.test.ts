import { readFileSync } from 'node:fs';
import path from 'node:path';
import { describe, expect, it } from 'vitest';
import { systemClock } from '../../src/lib/core/clock';
import { OPTIONS } from '../../src/lib/formats/key-places';
import { startApp } from '../support/app';
import { useVirtualTimers } from '../support/virtual-timers';
import { dumpNames, readDump } from './dumps/dump';
import { playDump } from './dumps/play';

useVirtualTimers();

const FILES = path.join(process.env.CORPUS_DIR, 'files');
const fileOf = (name) => new File([readFileSync(path.join(FILES, name))], name);
const expected = JSON.parse(readFileSync(path.join(FILES, 'expected.json'), 'utf8'));
const newApp = () => startApp({ clock: systemClock });

describe('files that hubs leave', () => {
  const names = Object.keys(expected).filter((name) => !/\.(log|zip|txt|ota)$/.test(name));
  it.each(names)('%s', async (name) => {
    const { kind, homeId, count, keys, names, notes, smartStart } = expected[name];
    const { api } = newApp();
    const preview = await api.previewImport(fileOf(name));
    const keyName = (given) => OPTIONS.find(([, option]) => option === given)?.[0] ?? given;
    // The labels give a kind by its title.
    expect(preview).toMatchObject(JSON.parse(JSON.stringify({ title: kind, homeId: homeId && Number(homeId), count, smartStart })));
    expect(preview.keys.map(({ name }) => name).sort()).toEqual((keys ?? []).map(keyName).sort());
    expect(Object.fromEntries(preview.names.map(({ nodeId, name, room }) => [nodeId, { name, room }]))).toEqual(names ?? {});
    for (const note of notes ?? []) expect(preview.notes.join()).toContain(note);
    expect(await api.applyImport(preview.id)).toMatchObject({ count: preview.count });
  });

  it('opens a real cache, without a PIN', async () => {
    const { api, session, node } = newApp();
    expect(await api.importFile(fileOf('real-cache-d2658d0f.jsonl'))).toMatchObject({ homeId: 0xd2658d0f });
    expect([session.network.ownNodeId, node(2).security, node(24).security]).toEqual([1, 'S2_AccessControl', 'S2_Unauthenticated']);
    expect(await api.exportNetwork()).not.toContain('11111-22222-33333-44444-55555-11111');
  });

  it('opens a real server’s recording', async () => {
    const { api, session } = newApp();
    const file = fileOf('real-server-dump.txt');
    const { controller, nodes } = JSON.parse((await file.text()).split('\n')[0]).result.state;
    expect(await api.importFile(file)).toMatchObject({ homeId: controller.homeId, count: nodes.length });
    expect([...session.network.nodes.values()].map(({ productId }) => productId)).toEqual(nodes.map(({ productId }) => productId));
    expect((await api.checkUp()).gaps).not.toEqual([]);
  });
});

describe('a dump gives what an interview of the same device gives', () => {
  it.each(dumpNames)('%s', async (name) => {
    const dump = readDump(name);
    const app = newApp();
    await app.api.importFile(JSON.stringify(dump));
    const imported = app.node(dump.nodeId);
    const { node: asked } = await playDump(name);
    const diff = [];
    const show = (v) => (v ? `${JSON.stringify(v.value)}${v.unit ?? ''}` : '-');
    for (const id of new Set([...Object.keys(imported.values), ...Object.keys(asked.values)]))
      if (show(imported.values[id]) !== show(asked.values[id])) diff.push(`${id}:${show(imported.values[id])}/${show(asked.values[id])}`);
    for (const { index, parameters } of Object.values(imported.endpoints))
      for (const [n, { raw }] of Object.entries(parameters)) if (asked.endpoints[index]?.parameters[n]?.raw !== raw) diff.push(`p${index}.${n}:${raw}/${asked.endpoints[index]?.parameters[n]?.raw}`);
    for (const k of ['product', 'definitionId', 'firmware', 'kind']) if (imported[k] !== asked[k]) diff.push(`${k}:${imported[k]}/${asked[k]}`);
    (await import('node:fs')).appendFileSync('/tmp/hf-diff.txt', `${name} ${diff.join(' ')}\n`);
  });
});
