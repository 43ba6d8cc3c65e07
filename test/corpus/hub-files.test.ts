import { readFileSync } from 'node:fs';
import path from 'node:path';
import { describe, expect, it } from 'vitest';
import { systemClock } from '../../src/lib/core/clock';
import { OPTIONS } from '../../src/lib/formats/key-places';
import { startApp } from '../support/app';
import { useVirtualTimers } from '../support/virtual-timers';
import { dumpNames, readDump, valuesOf } from './dumps/dump';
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
    expect(preview).toMatchObject(
      JSON.parse(JSON.stringify({ title: kind, homeId: homeId && Number(homeId), count, smartStart })),
    );
    expect(preview.keys.map(({ name }) => name).sort()).toEqual((keys ?? []).map(keyName).sort());
    expect(Object.fromEntries(preview.names.map(({ nodeId, name, room }) => [nodeId, { name, room }]))).toEqual(
      names ?? {},
    );
    for (const note of notes ?? []) expect(preview.notes.join()).toContain(note);
    expect(await api.applyImport(preview.id)).toMatchObject({ count: preview.count });
  });

  it('opens a real cache, without a PIN', async () => {
    const { api, session, node } = newApp();
    expect(await api.importFile(fileOf('real-cache-d2658d0f.jsonl'))).toMatchObject({ homeId: 0xd2658d0f });
    expect([session.network.ownNodeId, node(2).security, node(24).security]).toEqual([
      1,
      'S2_AccessControl',
      'S2_Unauthenticated',
    ]);
    expect(await api.exportNetwork()).not.toContain('11111-22222-33333-44444-55555-11111');
  });

  it('opens a real server’s recording', async () => {
    const { api, session } = newApp();
    const file = fileOf('real-server-dump.txt');
    const { controller, nodes } = JSON.parse((await file.text()).split('\n')[0]).result.state;
    expect(await api.importFile(file)).toMatchObject({ homeId: controller.homeId, count: nodes.length });
    expect([...session.network.nodes.values()].map(({ productId }) => productId)).toEqual(
      nodes.map(({ productId }) => productId),
    );
    expect((await api.checkUp()).gaps).not.toEqual([]);
  });
});

/** The mock gives every lock the same settings, whatever its dump says. */
const LOCK_SETTING = /^0-98-(?!mode|door|bolt|latch)/;

/** Where the two differ for a reason that is not the import's. */
const EXCUSED = {
  // An old alarm can't be asked for, so only the hub, which heard it, knows it.
  'ha-ecolink_door_sensor': /^0-113-7-3$/,
  'oh-kwikset_914c_4_45': /^0-113-alarm-24$/,
  // The dump lists no classes for its endpoints, so the mock plays their values on the root.
  'ha-climate_radio_thermostat_ct100_mode_and_setpoint_on_different_endpoints': /^[01]-(49-1|64-mode)$/,
  'ha-climate_radio_thermostat_ct101_multiple_temp_units': /^[012]-(49-1|64-mode|67-[12])$/,
  // The mock doesn't play a schedule's override.
  'ha-climate_danfoss_lc_13': /^0-70-override$/,
  // The dump has this total under two rate types, with no time to tell the later.
  'ha-zen_31': /^1-50-1-0$/,
  // The dump says "unknown", which the mock can't.
  'py-cover_qubino_shutter': /^0-3[78]-/,
  // The dump has no size for it, and the mock's guess of one byte cuts it off.
  'py-ring_keypad': /^parameter 0-19$/,
  // The dump lists no classes, so the mock can't be asked what it is.
  'ha-fan_generic': /^(product|definitionId|kind)$/,
};

function factsOf({ product, definitionId, firmware, kind, values, endpoints }) {
  const readings = Object.values(values).filter(({ id, value }) => value !== null && !LOCK_SETTING.test(id));
  const parameters = Object.values(endpoints).flatMap(({ index, parameters }) =>
    Object.entries(parameters).map(([number, { raw }]) => [`parameter ${index}-${number}`, raw]),
  );
  return new Map([
    // The mock doesn't give the third part of a version.
    ...Object.entries({ product, definitionId, kind, firmware: firmware?.split('.', 2).join('.') }),
    ...readings.map(({ id, value, unit }) => [id, JSON.stringify([value, unit])]),
    ...parameters.filter(([, raw]) => raw !== undefined),
  ]);
}

/** The mock makes up an answer where the hub had never read the value. */
function wasNeverRead(dump, id) {
  const [, endpoint, classId = 0x70] = (/^(\d+)-(\d+)-/.exec(id) ?? /^parameter (\d+)/.exec(id) ?? []).map(
    (part) => part && Number(part),
  );
  const all = valuesOf(dump, endpoint, classId).filter(({ metadata }) => metadata?.readable !== false);
  const own = classId === 0x70 ? all.filter(({ property }) => id.endsWith(`-${property}`)) : all;
  const current = own.filter(({ property }) => !/^(target|duration|previous|delta)/.test(property));
  return endpoint !== undefined && (current.length === 0 || current.some(({ value }) => (value ?? null) === null));
}

describe('a dump gives what an interview of the same device gives', () => {
  it.each(dumpNames)('%s', async (name) => {
    const dump = readDump(name);
    const app = newApp();
    await app.api.importFile(JSON.stringify(dump));
    const imported = factsOf(app.node(dump.nodeId));
    const asked = factsOf((await playDump(name)).node);
    const isExplained = (id) =>
      EXCUSED[name]?.test(id) ||
      (!imported.has(id) && wasNeverRead(dump, id)) ||
      // The interview asks only for the parameters of today's definition.
      (!asked.has(id) && id.startsWith('parameter'));
    const differing = [...new Set([...imported.keys(), ...asked.keys()])].filter(
      (id) => imported.get(id) !== asked.get(id) && !isExplained(id),
    );
    expect(differing.map((id) => `${id}: ${imported.get(id)}, and ${asked.get(id)} when asked`)).toEqual([]);
  });
});
