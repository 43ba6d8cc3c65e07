import { readFileSync } from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { importDefinitions } from '../../src/lib/api/definitions';
import { resolveEntry, typicalSubject } from '../../src/lib/zwave/catalog/resolve';
import { readDocuments } from '../../src/lib/formats/import/read';
import { fromDefinition } from '../../src/lib/zwave/simulator/from-definition';
import { groupsOf } from '../../src/lib/zwave/network/workflows/associations/groups';
import { settingsOf } from '../../src/lib/zwave/network/workflows/parameters/settings';
import { simulated, wakeOnce } from '../support/simulated';

const bytes = readFileSync(path.join(process.env.CORPUS_DIR, 'openhab-things.zip'));
const { kind, contents } = await readDocuments([{ path: 'binding.jar', bytes }]);
const entries = Object.values(contents.definitions);

test("all of openHAB's definitions import, with no markup left and every channel's item type", () => {
  expect([kind, entries.length]).toEqual(['openhab-definitions', 1429]);
  expect(
    entries.filter((entry) => /<\/?(p|br|h\d|li|ul|b)\b[^<>]{0,4}>/.test(JSON.stringify(entry))).map(({ id }) => id),
  ).toEqual([]);
  const channels = entries.flatMap(({ openhab }) => openhab.channels);
  expect(
    channels.filter(({ itemType, type }) => !itemType && !type.startsWith('system.')).length / channels.length,
  ).toBeLessThan(0.01);
});

const SENSORS = { TEMPERATURE: 1, GENERAL: 2, LUMINANCE: 3 };
const NOTIFICATIONS = { FLOOD: [5, 2], ACCESS_CONTROL: [6, 22], BURGLAR: [7, 3], POWER_MANAGEMENT: [8, 2] };
const METER_SCALES = { E_KWh: 0, E_W: 2 };

/**
 * For each of openHAB's classes: its id and version, what a channel adds to the simulated state, and whether it has a
 * value to show. The others only send events.
 */
const CLASSES = {
  BATTERY: [0x80, 1, (state) => (state.battery = 80)],
  SWITCH_BINARY: [0x25, 1, (state) => (state.on = true)],
  SENSOR_BINARY: [0x30, 1, (state) => (state.binarySensors = { 1: true })],
  SENSOR_MULTILEVEL: [0x31, 5, (state, { type }) => ((state.sensors ??= {})[SENSORS[type]] = 20)],
  METER: [0x32, 3, (state, { type }) => ((state.meter ??= {})[METER_SCALES[type]] = 5)],
  DOOR_LOCK: [0x62, 2, (state) => (state.lockMode = 255)],
  ALARM: [
    0x71,
    4,
    (state, { type = 'BURGLAR', event }) => {
      const [id, usual] = NOTIFICATIONS[type];
      ((state.notifications ??= {})[id] ??= []).push(Number(event ?? usual));
    },
  ],
  SENSOR_ALARM: [0x9c, 1, (state) => (state.alarms = { 0: 0 })],
  CENTRAL_SCENE: [0x5b, 2],
  SCENE_ACTIVATION: [0x2b, 1],
  TIME_PARAMETERS: [0x8b, 1],
};
const classOf = ({ commandClass }) => CLASSES[commandClass.replace('COMMAND_CLASS_', '')];

function specOf(entry) {
  const { channels } = entry.openhab;
  const count = Math.max(0, ...channels.map(({ endpoint }) => endpoint)) + 1;
  const [root, ...endpoints] = Array.from({ length: count }, () => ({
    deviceClass: [0x21, 0x01],
    classes: {},
    state: {},
  }));
  for (const channel of channels) {
    const [classId, version, fill] = classOf(channel);
    const { classes, state } = [root, ...endpoints][channel.endpoint];
    classes[classId] = version;
    fill?.(state, channel.options ?? {});
  }
  const { firmwareVersion: firmware, ...ids } = typicalSubject(entry, entry.firmware[0]);
  const power = root.classes[0x62] ? { flirs: true } : root.classes[0x80] ? { wakeUp: {} } : {};
  return fromDefinition(resolveEntry(entry, {}), {
    ...root,
    ...ids,
    ...power,
    firmware,
    ...(endpoints.length && { endpoints }),
  })(2);
}

test.each([
  'aeon_dsb45_00_000',
  'aeotec_zwa008_00_000',
  'fibaro_fgk101_03_002',
  'fortrezz_mimo2_00_000',
  'kaipule_ix32_06_000',
  'kwikset_910_00_000',
  'logic_matrixzba7140_00_000',
  'popp_pope700982_00_000',
  'tkb_tsm10_00_000',
  'widom_wds700_00_000',
  'wintop_wtrfid_00_000',
  'zipato_phpsp02_00_000',
  'zwaveme_kfob_00_000',
  'zwaveme_zmekfobs_00_000',
])('%s is interviewed, and shows its channels, parameters and groups', async (thingType) => {
  const entry = contents.definitions[`openhab/${thingType}`];
  const spec = specOf(entry);
  const app = simulated([spec]);
  await app.clock.until(importDefinitions(app.session, [{ ...entry, overrides: true }]));
  await app.api.connect();
  await app.interviewed();
  if (spec.wakeUp) await wakeOnce(app.house.device(2), app.clock);

  const [node, definition] = [await app.api.node(2), await app.api.definition(2)];
  expect([node.stage, definition.openhab.thingType, node.interview.missing]).toEqual(['complete', thingType, []]);

  const values = Object.values(node.values);
  const isShown = (channel) => {
    const [classId, , hasValue] = classOf(channel);
    // A channel of the root that only mirrors the endpoints is shown on them.
    const places = Object.values(node.endpoints).filter(
      ({ index }) => index === channel.endpoint || channel.endpoint === 0,
    );
    return places.some(({ index, classes }) =>
      hasValue
        ? values.some((value) => value.endpoint === index && value.commandClass === classId)
        : classId in classes,
    );
  };
  expect(entry.openhab.channels.filter((channel) => !isShown(channel)).map(({ id }) => id)).toEqual([]);

  const { parameters, groups } = resolveEntry(entry, {}).endpoints[0];
  const settings = settingsOf(node, definition);
  expect(settings.map(({ label }) => label)).toEqual(parameters.map(({ label }) => label));
  expect(settings.filter(({ value, writeOnly }) => value === undefined && !writeOnly)).toEqual([]);
  const shown = groupsOf(node, definition).filter(({ members }) => members);
  expect(shown.map(({ label }) => label)).toEqual(expect.arrayContaining(groups.map(({ label }) => label)));
});
