import { expect, test } from 'vitest';
import { catalog } from '../../../test/support/catalog';
import { deviceFile, entryOf, openhabXml } from '../../../test/support/definition-files';
import { interviewedHouse } from '../../../test/support/simulated';
import { readDocuments } from '../formats/import/read';
import { wallSwitch } from '../zwave/simulator/builders';
import { fromCatalog } from '../zwave/simulator/from-definition';
import { importDefinitions } from './definitions';

async function take(app, content) {
  const { contents } = await readDocuments([entryOf('file', content)]);
  await app.clock.until(importDefinitions(app.session, Object.values(contents.definitions)));
  await app.interviewed();
}

test('an imported file names an unknown device, has its parameters read, and lasts until it is removed', async () => {
  const app = await interviewedHouse([wallSwitch(2)]);
  expect([app.node(2).product, app.node(2).endpoints[0].parameters]).toEqual([undefined, {}]);
  await take(app, deviceFile());
  expect(app.node(2)).toMatchObject({
    product: 'WS1',
    stage: 'complete',
    endpoints: { 0: { parameters: { 1: { raw: 0 } } } },
  });
  expect(app.house.device(2).writes).toEqual([]);

  const { api } = await app.reload();
  const { rows } = await api.searchDefinitions('acme ws1', { importedOnly: true });
  expect(rows).toHaveLength(1);
  await expect(api.removeDefinitions(['0x0086/zw100'])).rejects.toThrow('no imported definition');
  await api.removeDefinitions([rows[0].id]);
  expect(await api.definition(2)).toBeUndefined();
  expect((await api.databaseInfo()).imported).toBe(0);
});

test("openHAB's definition supplies its ids, and replaces ours only when told to, keeping our quirks", async () => {
  const strip = (await fromCatalog(catalog, '0x0099/gwpn6'))(2);
  const app = await interviewedHouse([strip]);
  const xml = openhabXml({
    maker: '0099',
    products: [strip.productType, strip.productId].map((id) => id.toString(16)).join(':'),
  });
  await take(app, xml);
  expect(await app.api.definition(2)).toMatchObject({ source: 'zwave-js', openhab: { thingType: 'acme_ws1_00_000' } });

  await app.api.overrideDefinition('openhab/acme_ws1_00_000', true);
  await take(app, xml);
  expect(await app.api.definition(2)).toMatchObject({
    source: 'openhab',
    product: 'WS1',
    quirks: { swappedEndpoints: true },
  });
  expect((await app.api.databaseInfo()).imported).toBe(1);
});

test('a device borrows a definition, and gives it back', async () => {
  const app = await interviewedHouse([wallSwitch(2)]);
  await expect(app.api.borrowDefinition(2, '0x0086/none')).rejects.toThrow('no definition');
  await app.api.borrowDefinition(2, '0x027a/zen71');
  await app.interviewed();
  expect([app.node(2).product, app.node(2).endpoints[0].parameters[1].raw]).toEqual(['ZEN71', 0]);
  await app.api.borrowDefinition(2);
  expect(app.node(2).product).toBeUndefined();
});
