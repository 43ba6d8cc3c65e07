import { readFileSync } from 'node:fs';
import path from 'node:path';
import { strFromU8, unzipSync } from 'fflate';
import { describe, expect, it } from 'vitest';
import { toHex } from '../../src/lib/zwave/codec/bytes';
import referenceHouse from '../reference-house.json';
import { startApp } from '../support/app';
import { info, nodeWith } from '../support/small-network';

const read = (name) => readFileSync(path.join(process.env.CORPUS_DIR, name));

async function open(name, app = startApp()) {
  const result = await app.api.importFile(new File([read(name)], 'log'));
  const { rows } = await app.api.logRows({ show: 'frames' });
  return { ...app, result, rows, report: await app.api.logReport(), text: read(name).toString() };
}

describe('logs', () => {
  it('yields each frame of the openHAB log once', async () => {
    const { result, rows, text } = await open('logs/openhab-2.log');
    const onTheWire = text.split('\n').filter((line) => /(Receive|REQUEST) Message = 01/.test(line));
    expect(result).toMatchObject({ kind: 'openhab-log', count: 6 });
    expect(rows.map(({ from, bytes }) => [from, toHex(bytes, ' ')])).toEqual(
      onTheWire.map((line) => [
        line.includes('Receive Message') ? 'stick' : 'host',
        line.split('= ')[1].trim().toLowerCase(),
      ]),
    );
    expect(rows.map(({ nodeId }) => nodeId)).toEqual([20, 20, 20, 13, 13, 13]);
  });

  it('yields each frame of the Z-Wave JS log once, and reads its commands as Z-Wave JS did', async () => {
    const app = startApp();
    await app.api.importFile(JSON.stringify({ zwave: { securityKeys: referenceHouse.keys } }));
    const { result, rows, text, report } = await open('logs/zwave-js.log', app);
    const logged = [...text.matchAll(/SERIAL ([«»]) 0x01.*\((\d+) bytes\)/g)];
    expect(result).toMatchObject({ kind: 'zwave-js-log', count: logged.length });
    expect(rows.map(({ from, bytes }) => [from, bytes.length])).toEqual(
      logged.map(([, arrow, length]) => [arrow === '»' ? 'host' : 'stick', Number(length)]),
    );
    expect(report).toMatchObject({ homeId: referenceHouse.homeId, counts: { damaged: 0 } });

    const received = [...text.matchAll(/DRIVER « \[Node (\d+)\] \[REQ\] \[(?:Bridge)?ApplicationCommand\]/g)];
    const commands = rows.filter(({ from, commandClass }) => from === 'stick' && commandClass !== undefined);
    expect(commands.map(({ nodeId }) => nodeId)).toEqual(received.map(([, nodeId]) => Number(nodeId)));
  });
});

/** The devices whose pages in openHAB's documentation describe what the generator must give. */
const DEVICES =
  'dsb45 fgk101 ix32 kfob 910 matrixzba7140 mimo2 pope700982 phpsp02 tsm10 wds700 wtrfid zmekfobs zwa008'.split(' ');

it('generates the thing types, channel ids and item types of openHAB’s own definitions', async () => {
  const zip = read('openhab-things.zip');
  // Read here with plain patterns, so that the importer is not checked against itself.
  const xml = Object.values(unzipSync(zip)).map((bytes) => strFromU8(bytes));
  const declared = xml.flatMap((text) => [...text.matchAll(/<channel-type id="([^"]+)"[^]*?<item-type>([^<]+)/g)]);
  const itemTypes = new Map([['system.battery-level', 'Number'], ...declared.map(([, id, type]) => [id, type])]);
  const things = xml.flatMap((text) => {
    const [, thingType, model] = /<thing-type id="([^_"]+_([^_"]+)_\d+_\d+)"/.exec(text) ?? [];
    if (!DEVICES.includes(model)) return [];
    const property = (name) => new RegExp(`name="${name}">([^<]+)`).exec(text)?.[1];
    const [productType, productId] = property('manufacturerRef')
      .split(/[:,]/)
      .map((hex) => parseInt(hex, 16));
    const facts = { manufacturerId: parseInt(property('manufacturerId'), 16), productType, productId };
    const channels = [...text.matchAll(/<channel id="([^"]+)" typeId="([^"]+)"/g)].map(
      ([, id, type]) => `${itemTypes.get(type)} ${id}`,
    );
    return {
      thingType,
      model,
      channels,
      facts: { ...facts, firmware: property('versionMin') ?? property('versionMax') ?? '1.0' },
    };
  });
  expect(new Set(things.map(({ model }) => model))).toEqual(new Set(DEVICES));

  const { api, session } = startApp();
  expect(await api.importFile(new File([zip], 'binding.jar'))).toMatchObject({ kind: 'openhab-definitions' });
  await session.show(info.homeId, {
    info,
    nodes: things.map(({ facts }, at) => nodeWith(at + 2, facts)),
    lastJournalId: 0,
  });
  const generated = await api.generateOpenhab({ uidForm: 'textual' });
  expect(generated).toMatchObject({ problems: [], conventional: 0 });
  things.forEach(({ thingType, channels }, at) => {
    const uid = `zwave:${thingType}:controller:node${at + 2}`;
    const items = [...generated.items.matchAll(new RegExp(`^(\\S+) .*channel="${uid}:([^"]+)"`, 'gm'))];
    expect(generated.things).toContain(`Thing ${uid} `);
    expect(
      items.map(([, itemType, id]) => `${itemType} ${id}`),
      thingType,
    ).toEqual(channels);
  });
});
