/** Devices whose numbers are right and whose meaning is not plain. Each case was seen in the dump of a real one. */
import { expect, it } from 'vitest';
import { device, dimmer, multisensor, plug, thermostat } from '../../src/lib/zwave/simulator/builders';
import { fromHex } from '../../src/lib/zwave/codec/bytes';
import { deviceOf } from '../../src/lib/zwave/home/device';
import { catalog } from '../support/catalog';
import { interviewedHouse } from '../support/simulated';

async function modelOf(id) {
  const { manufacturerId, products } = await catalog.entry(id);
  return { manufacturerId, productType: products[0][0], productId: products[0][1] };
}

async function one(spec) {
  const app = await interviewedHouse([spec]);
  async function sends(hex) {
    await app.clock.until(app.house.device(2).send(fromHex(hex)));
    await app.clock.run(100);
  }
  const inHome = () => deviceOf(app.session.network.info, app.node(2), true);
  return { ...app, sends, inHome };
}

const parametersOf = (numbers, more = {}) =>
  Object.fromEntries(numbers.map((number) => [number, { size: 1, value: 1, min: 0, max: 9, ...more }]));

it.each([
  ['SSA3', 'siren', 'level'],
  ['ZW4SF', 'fan', 'level'],
  ['507801', 'cover', 'position'],
])('the %s speaks as a dimmer, and is a %s', async (product, kind, role) => {
  const [{ id }] = await catalog.search(product);
  const { inHome } = await one(dimmer(2, await modelOf(id)));
  expect(inHome()).toMatchObject({ kind, values: expect.arrayContaining([expect.objectContaining({ role })]) });
});

it("a radiator thermostat's level is its valve", async () => {
  const { inHome } = await one(thermostat(2, { classes: { 0x26: 1 } }));
  expect(inHome().kind).toBe('thermostat');
  expect(inHome().values.find(({ id }) => id === '0-38-level')).toMatchObject({ role: 'position', label: 'Valve' });
  expect(
    inHome()
      .values.filter(({ main }) => main)
      .map(({ role }) => role),
  ).toContain('setpoint');
});

it('"Show as" outlasts a re-interview and the tab, and goes into both exports', async () => {
  const app = await one(dimmer(2));
  await expect(app.api.showAs(2, 'toaster')).rejects.toThrow('must be one of');
  await app.api.showAs(2, 'fan');
  await app.api.reinterview(2);
  await app.interviewed();
  expect(app.inHome().kind).toBe('fan');
  expect((await app.api.generateOpenhab()).items).toMatch(/\["Fan"\][^]*<fan>.*\["Control", "Level"\]/);

  const file = await app.api.exportNetwork();
  await app.api.showAs(2);
  expect(app.inHome().kind).toBe('light');
  await app.api.importFile([new File([file], 'network.json')]);
  expect(app.inHome().kind).toBe('fan');
  const { homeId } = app.session.network.info;
  const later = await app.reload();
  await later.api.openNetwork(homeId);
  expect(later.node(2)).toMatchObject({ kind: 'fan', shownAs: { 0: 'fan' } });
});

it("a state that the root and an endpoint both have stands once, and the root's report and id reach it", async () => {
  const classes = { 0x25: 1, 0x71: 5, 0x75: 1 };
  const { api, node, sends } = await one(
    device(2, {
      deviceClass: [0x10, 1],
      classes: { ...classes, 0x60: 4 },
      state: { notifications: { 8: [8], 9: [1] } },
      endpoints: [{ deviceClass: [0x10, 1], classes, state: { notifications: { 8: [8] } } }],
    }),
  );
  const ids = () => Object.keys(node(2).values).sort();
  expect(ids()).toEqual(['0-113-9-1', '1-113-8-8', '1-117-local', '1-37-on']);

  await sends('71 05 00 00 00 ff 08 08 00');
  expect(node(2).values['1-113-8-8']).toMatchObject({ value: 8, alert: true });
  await sends('71 05 00 00 00 ff 08 00 00');
  expect(node(2).values['1-113-8-8'].value).toBe(0);
  expect(await api.setValue(2, '0-117-local', 2)).toMatchObject({ state: 'confirmed' });
  expect(ids()).toHaveLength(4);
});

it("a parameter that the device describes and its definition lacks is listed beside the definition's", async () => {
  const [{ id }] = await catalog.search('ZSE43');
  const defined = (await catalog.get(id, '1.20')).endpoints[0].parameters.map(({ number }) => number);
  const parameters = { ...parametersOf(defined), ...parametersOf([60], { name: 'Newer' }) };
  const { node } = await one(plug(2, { ...(await modelOf(id)), firmware: '1.20', classes: { 0x70: 4 }, parameters }));
  const known = node(2).endpoints[0].parameters;
  expect(known[60]).toMatchObject({ raw: 1, info: { name: 'Newer' } });
  expect(defined.map((number) => known[number].raw)).toEqual(defined.map(() => 1));
});

it('past silent parameters some further down are tried, and those never asked are told apart', async () => {
  const [{ id }] = await catalog.search('ZW100');
  const model = { ...(await modelOf(id)), firmware: '1.13', classes: { 0x70: 1 } };
  const readable = (await catalog.get(id, '1.13')).endpoints[0].parameters.filter(({ writeOnly }) => !writeOnly);
  const numbers = [...new Set(readable.map(({ number }) => number))];
  const late = numbers.slice(12);

  const { node } = await one(device(2, { ...model, parameters: parametersOf(late) }));
  expect(late.filter((number) => node(2).endpoints[0].parameters[number]?.raw !== 1)).toEqual([]);
  expect(node(2).interview.unasked).toBeUndefined();

  const { interview } = (await one(device(2, { ...model, parameters: {} }))).node(2);
  const unanswered = interview.missing.filter((question) => question.startsWith('Configuration'));
  expect([unanswered.length, interview.unasked.length]).toEqual([8, numbers.length - 8]);
});

it('while one state of a type stands, the others are idle', async () => {
  const state = { notifications: { 7: [3, 8] }, activeNotifications: { 7: 8 } };
  const { values } = (await one(multisensor(2, { state }))).node(2);
  expect([values['0-113-7-7'].value, values['0-113-7-3'].value]).toEqual([8, 0]);
});

it('an impossible reading is marked, counts as a bad report, and replaces nothing', async () => {
  const { api, node, sends } = await one(plug(2, { state: { meter: { 0: 108.57, 2: 0 } } }));
  // 108.57 kWh with its top bit set.
  for (let times = 0; times < 3; times++) await sends('32 02 21 44 80 00 2a 69 00 00');
  expect(node(2).values['0-50-1-0']).toMatchObject({ value: 108.57, impossible: -21474727.91 });
  expect((await api.history(2, '0-50-1-0')).map(({ value }) => value)).toEqual([108.57]);
  const { findings } = await api.checkUp({ quick: true });
  expect(findings.find(({ kind }) => kind === 'bad-reports').evidence.join()).toContain("Energy can't be -21474727.91");

  // A meter may well run backwards.
  await sends('32 02 21 44 ff ff ff 9c 00 00');
  expect(node(2).values['0-50-1-0'].value).toBe(-1);
  expect(node(2).values['0-50-1-0']).not.toHaveProperty('impossible');
});
