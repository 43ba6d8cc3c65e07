import { describe, expect, test } from 'vitest';
import { interviewedHouse, wakeOnce } from '../../../test/support/simulated';
import { catalog } from '../../../test/support/catalog';
import { device, dimmer, sleepingSensor } from '../zwave/simulator/builders';
import { fromCatalog } from '../zwave/simulator/from-definition';
import { toHex } from '../zwave/codec/bytes';
import { settingsOf } from '../zwave/network/workflows/parameters/settings';

const multisensor = await fromCatalog(catalog, '0x0086/zw100', { firmware: '1.13' });
const sent = (commands) => commands.map(({ bytes }) => toHex(bytes)).filter((hex) => hex.startsWith('70'));
const settings = async ({ api }, id) => settingsOf(await api.node(id), await api.definition(id));

describe('the interview', () => {
  test('asks once for each readable parameter, whatever its parts, and never for a write-only one', async () => {
    const { house, api } = await interviewedHouse([multisensor(2)]);
    const { parameters } = (await api.definition(2)).endpoints[0];
    const readable = new Set(parameters.filter(({ writeOnly }) => !writeOnly).map(({ number }) => number));
    expect(parameters.some(({ writeOnly }) => writeOnly) && parameters.some(({ mask }) => mask)).toBe(true);
    expect(sent(house.device(2).received)).toEqual([...readable].map((number) => `7005${toHex([number])}`));
  });

  test('has one device of an unknown model describe the parameters for all', async () => {
    const name = 'Überhitzungsschutz für die Außenwand';
    const parameters = {
      2: { size: 1, value: -3, min: -10, max: 10, default: 1, name },
      300: { size: 2, value: 40_000 },
    };
    const app = await interviewedHouse([2, 3].map((id) => device(id, { classes: { 0x70: 4 }, parameters })));
    for (const id of [2, 3]) {
      expect(await settings(app, id)).toMatchObject([
        { number: 2, label: name, min: -10, max: 10, default: 1, value: -3 },
        { number: 300, label: 'Parameter 300', value: 40_000 },
      ]);
    }
    const asked = sent([2, 3].flatMap((id) => app.house.device(id).received));
    expect(asked.filter((hex) => hex.startsWith('700e'))).toHaveLength(3);

    await app.api.setParameter(2, 300, 7);
    expect(sent(app.house.device(2).writes)).toEqual(['7007012c01020007']);
    await expect(app.api.setParameter(2, 2, 11)).rejects.toThrow('It takes -10 to 10');
  });
});

describe('setParameter', () => {
  test('changes one part, keeps bits that changed since they were read, and undoes only that part', async () => {
    const { house, api } = await interviewedHouse([multisensor(2)]);
    const parameter = house.device(2).root.parameters[101];
    parameter.value = 0x1020;
    expect(await api.setParameter(2, 101, 1, { bitMask: 0x40 })).toEqual({ state: 'confirmed' });
    expect(sent(house.device(2).writes)).toEqual(['7004650400001060']);

    parameter.value |= 1;
    const [entry] = await api.journal();
    expect(entry).toMatchObject({ before: 'Disable (0)', after: 'Enable (1)', outcome: 'confirmed' });
    await api.undo(entry.id);
    expect(parameter.value).toBe(0x1021);
  });

  test.each([15, 700])('loses neither of two parts that are written at once, with answers after %i ms', async (ms) => {
    const { house, raw, clock } = await interviewedHouse([multisensor(2)]);
    house.device(2).spec.answerMs = ms;
    house.device(2).root.parameters[101].value = 0;
    await clock.until(Promise.all([0x10, 0x20, 0x80].map((bitMask) => raw.setParameter(2, 101, 1, { bitMask }))));
    expect(house.device(2).root.parameters[101].value).toBe(0xb0);
  });

  test('writes no part where the other bits are not reported', async () => {
    const { house, api } = await interviewedHouse([multisensor(2)]);
    house.device(2).root.parameters[101].writeOnly = true;
    await expect(api.setParameter(2, 101, 1, { bitMask: 0x40 })).rejects.toThrow('Its other bits are unknown');
    expect(house.device(2).writes).toEqual([]);
    expect(await api.journal()).toEqual([]);
  });

  test('refuses what cannot be right before anything is sent', async () => {
    const { house, api } = await interviewedHouse([multisensor(2)]);
    const before = house.device(2).received.length;
    for (const [what, input, message] of [
      ['a value out of range', [3, 9], 'It takes 10 to 3600'],
      ['a value that is no option', [5, 3], 'It takes 1, 2'],
      ['a fraction', [3, 10.5], 'whole number'],
      ['text', [3, '20'], 'whole number'],
      ['a read-only part', [9, 1, { bitMask: 0x100 }], 'read-only'],
      ['a whole value that is wrong for one of its parts', [41, 0], 'Parameter 41 ('],
      ['a value out of range under a bit mask', [3, 9, { bitMask: 0xffff }], 'It takes 10 to 3600'],
      ['a value too wide for its bit mask', [3, 4, { bitMask: 0x30 }], 'does not fit'],
      ['a bit mask beyond its size', [4, 1, { bitMask: 0x100 }], 'does not fit'],
      ['another size', [3, 20, { size: 1 }], 'has a size of 2'],
      ['a misspelt option', [101, 1, { valueBitMask: 1 }], 'no option "valueBitMask"'],
      ['an endpoint that it lacks', [3, 20, { endpoint: 1 }], 'no endpoint 1'],
      ['a number beyond its version', [300, 1], 'no parameters above 255'],
      ['a reset that is not confirmed', [255, 1], 'Confirm it first'],
    ]) {
      await expect(api.setParameter(2, ...input), what).rejects.toThrow(message);
    }
    expect(house.device(2).received).toHaveLength(before);
  });

  test('sends a confirmed reset, asks nothing of a write-only parameter, and offers no undo', async () => {
    const { house, api } = await interviewedHouse([multisensor(2)]);
    const before = house.device(2).received.length;
    expect(await api.setParameter(2, 255, 1, { confirmed: true })).toEqual({ state: 'unconfirmed' });
    expect(sent(house.device(2).received.slice(before))).toEqual(['7004ff0400000001']);
    expect((await api.journal())[0].undo).toBeUndefined();
  });

  test('shows a value that the device does not take as failed', async () => {
    const { api, node } = await interviewedHouse([dimmer(2, { classes: { 0x6c: 0 } })]);
    await expect(api.setParameter(2, 1, 100)).rejects.toThrow('did not take the value. It reports 1');
    expect(node(2).endpoints[0].parameters[1].write.state).toBe('failed');
    expect((await api.journal())[0].outcome).toBe('failed');
  });

  test('undoes to an old value that lies outside the range', async () => {
    const { house, api } = await interviewedHouse([multisensor(2, { parameters: { 3: { size: 2, value: 0 } } })]);
    await api.setParameter(2, 3, 20);
    await api.undo((await api.journal())[0].id);
    expect(house.device(2).root.parameters[3].value).toBe(0);
  });

  test('a radiator valve uses 128 in a one-byte parameter', async () => {
    const valve = await fromCatalog(catalog, '0x0148/spirit', { parameters: { 8: { size: 1, value: 0 } } });
    const app = await interviewedHouse([valve(2), device(3, { parameters: { 8: { size: 1, value: 0 } } })]);
    const special = (await settings(app, 2)).find(({ number }) => number === 8).options[0].value;
    expect(await app.api.setParameter(2, 8, special)).toEqual({ state: 'confirmed' });
    expect((await settings(app, 2)).find(({ number }) => number === 8).value).toBe(special);
    expect(await app.api.setParameter(3, 8, 128)).toEqual({ state: 'confirmed' });
    for (const id of [2, 3]) expect(sent(app.house.device(id).writes)).toEqual(['7004080180']);
  });

  test('reaches a parameter of an endpoint, and one that needs its size given', async () => {
    const channel = {
      deviceClass: [0x10, 1],
      classes: { 0x25: 1, 0x70: 1 },
      parameters: { 5: { size: 2, value: 1 }, 6: { size: 1, value: 0, writeOnly: true } },
    };
    const { house, api } = await interviewedHouse([device(2, { endpoints: [channel, structuredClone(channel)] })]);
    await api.setParameter(2, 5, 500, { endpoint: 2 });
    expect([1, 2].map((index) => house.device(2).endpoint(index).parameters[5].value)).toEqual([1, 500]);
    expect(await api.readParameter(2, 5, { endpoint: 2 })).toEqual({ value: 500, size: 2 });

    await expect(api.setParameter(2, 6, 1, { endpoint: 1 })).rejects.toThrow('Give its size');
    expect(await api.setParameter(2, 6, 1, { endpoint: 1, size: 1 })).toEqual({ state: 'unconfirmed' });
    expect(house.device(2).endpoint(1).parameters[6].value).toBe(1);
  });

  test('waits for a sleeper, and sends only the later of two writes', async () => {
    const { house, api, clock } = await interviewedHouse([sleepingSensor(2)]);
    await wakeOnce(house.device(2), clock);
    for (const value of [7, 8]) expect(await api.setParameter(2, 1, value)).toEqual({ state: 'queued' });
    await wakeOnce(house.device(2), clock);
    expect(sent(house.device(2).writes)).toEqual(['7004010108']);
  });
});

test('readParameters takes in what was changed elsewhere', async () => {
  const app = await interviewedHouse([multisensor(2)]);
  app.house.device(2).root.parameters[3].value = 77;
  await app.api.readParameters(2);
  expect((await settings(app, 2)).find(({ number }) => number === 3).value).toBe(77);
});

test('a template is kept by model, through a reload, until it is deleted', async () => {
  const first = await interviewedHouse([]);
  const template = { name: 'Hall', model: '0x0086/zw100', values: [{ endpoint: 0, number: 3, value: 30 }] };
  await first.api.saveParameterTemplate(template);
  await expect(first.api.saveParameterTemplate({ ...template, name: ' ' })).rejects.toThrow('needs a name');
  await expect(first.api.saveParameterTemplate()).rejects.toThrow(/A template/);
  const { api } = await first.reload();
  expect(await api.parameterTemplates(template.model)).toEqual([template]);
  expect(await api.parameterTemplates('0x0086/zw096')).toEqual([]);
  await api.deleteParameterTemplate(template.model, 'Hall');
  expect(await api.parameterTemplates(template.model)).toEqual([]);
});
