/** What devices say and ask by themselves, and the classes that act on it, against the simulator. */
import { expect, it } from 'vitest';
import { device, dimmer, plug, wallSwitch } from '../src/lib/zwave/simulator/builders';
import { pressButton } from '../src/lib/zwave/simulator/device/behaviours/buttons';
import { fromHex } from '../src/lib/zwave/codec/bytes';
import { HOUR, MINUTE, SECOND } from '../src/lib/core/clock';
import { interviewedHouse, wakeOnce } from './support/simulated';

const remote = () => device(2, { classes: { 0x5b: 3 } });
const told = async ({ api }) =>
  (await api.events(2))
    .filter(({ key }) => key === 'scene')
    .map(({ text }) => text)
    .reverse();

it('field fault: a scene remote delivers one notification four times', async () => {
  const app = await interviewedHouse([remote()]);
  app.house.device(2).faults.copies = 4;
  for (const button of [1, 1, 2]) await app.clock.until(pressButton(app.house.device(2).root, button));
  await app.clock.run(SECOND);
  expect(await told(app)).toEqual(['Button 1: pressed', 'Button 1: pressed', 'Button 2: pressed']);
});

it('a held button whose release is lost or late is released once', async () => {
  const app = await interviewedHouse([remote()]);
  await app.api.setValue(2, '0-91-slowRefresh', false);
  for (const key of [2, 1]) {
    await app.clock.until(pressButton(app.house.device(2).root, 1, key));
    await app.clock.run(5 * SECOND);
    expect(await told(app)).toEqual(['Button 1: held', 'Button 1: released']);
  }
});

it('a Hail makes the driver ask what has changed', async () => {
  const app = await interviewedHouse([wallSwitch(2, { classes: { 0x82: 1 } })]);
  app.house.device(2).state.on = true;
  void app.house.device(2).report(0x82);
  await app.clock.run(SECOND);
  expect(app.node(2).values['0-37-on'].value).toBe(true);
});

const withStatus = { classes: { 0x22: 1 } };

it.each([
  ['busy', plug(2, withStatus), '0-37-on', false, 'Node 2 is busy. Try again in 5 s.'],
  ['rejected', plug(2, { ...withStatus, security: 'S0_Legacy' }), '0-37-on', false, 'Node 2 rejected the command.'],
  ['busy', dimmer(2, withStatus), '0-38-level', 42, 'Node 2 is busy. Try again in 5 s.'],
])('a command that is answered with "%s" fails at once (%#)', async (how, spec, id, target, words) => {
  const app = await interviewedHouse([spec]);
  app.house.device(2).state.refusesNext = how;
  const started = app.clock.now();
  await expect(app.api.setValue(2, id, target)).rejects.toThrow(words);
  expect(app.clock.now() - started).toBeLessThan(SECOND);
  expect(await app.api.journal()).toMatchObject([{ outcome: 'failed', error: words }]);
  expect(await app.api.setValue(2, id, target)).toEqual({ state: 'confirmed' });
});

it.each([
  ['says that it is queued', '22010200', 0x01, {}],
  ['answers the read-back', '220200', 0x02, {}],
  ['comes in the clear from a secure device', '220200', 0x01, { security: 'S2_Authenticated' }],
])('a status that %s does not fail the command', async (_, hex, commandId, more) => {
  const app = await interviewedHouse([plug(2, { ...withStatus, ...more })]);
  const own = app.house.device(2);
  void own
    .next(({ bytes }) => bytes[0] === 0x25 && bytes[1] === commandId, MINUTE)
    .then(() => own.send(fromHex(hex), { security: 'none' }));
  expect(await app.api.setValue(2, '0-37-on', false)).toEqual({ state: 'confirmed' });
});

it('a refusal that could mean either of two commands is left to the read-back', async () => {
  const app = await interviewedHouse([plug(2, { classes: { 0x22: 1, 0x26: 1 } })]);
  app.house.device(2).state.refusesNext = 'rejected';
  const both = [app.raw.setValue(2, '0-37-on', false), app.raw.setValue(2, '0-38-level', 42)];
  expect(await app.clock.until(Promise.allSettled(both))).toMatchObject([
    { reason: { message: expect.stringContaining('reports') } },
    { value: { state: 'confirmed' } },
  ]);
});

it.each([undefined, 'S2_Authenticated'])(
  "a device's own questions are answered, with security %s",
  async (security) => {
    const app = await interviewedHouse([wallSwitch(2, { security })]);
    await app.api.setSettings({ mode: 'master' });
    const asker = app.house.device(2);
    const { stick } = app.session.network.info;
    const now = new Date(app.clock.now());
    const answers = {
      '8a01': { hour: now.getHours(), minute: now.getMinutes() },
      '8a03': { year: 2026, month: 1, day: now.getDate() },
      '8a06': { zone: { standard: expect.any(Number) } },
      '8105': { weekday: now.getDay(), hour: now.getHours() },
      '8b02': { year: 2026, hour: now.getUTCHours() },
      '8611': { libraryType: stick.libraryType, firmware: stick.firmware.split('.').slice(0, 2).join('.') },
      '86135b': { classId: 0x5b, version: 3 },
      '8613ee': { classId: 0xee, version: 0 },
      '8615': { commandClass: true, software: false },
      '7204': { manufacturerId: stick.manufacturerId, productType: stick.productType, productId: stick.productId },
      '720601': { deviceIdType: 2 },
      '5e01': { version: 2, roleType: 0, nodeType: 0 },
    };
    for (const [question, fields] of Object.entries(answers)) {
      const answer = asker.next(({ bytes }) => bytes[0] === fromHex(question)[0], SECOND);
      void asker.send(fromHex(question));
      const received = await app.clock.until(answer);
      expect(received?.message.fields, question).toMatchObject(fields);
      if (question !== '5e01') expect(received.security, question).toBe(security ?? 'none');
    }
    expect(asker.writes).toEqual([]);
  },
);

it('a visitor shows wrong clocks and leaves them; a master sets them once, and journals it', async () => {
  const wrong = (id, classes, more) => device(id, { productId: id, classes, state: { clockAheadMs: -HOUR }, ...more });
  const app = await interviewedHouse([
    wrong(2, { 0x81: 1 }),
    wrong(3, { 0x8a: 3 }),
    wrong(4, { 0x8b: 1 }),
    wrong(5, { 0x81: 1 }, { wakeUp: { interval: 0 } }),
    device(6, { productId: 6, classes: { 0x8b: 1 } }),
  ]);
  const ids = [2, 3, 4, 5, 6];
  const minutesOut = () =>
    ids.map((id) =>
      Math.round(Math.abs(Object.values(app.node(id).values).find(({ key }) => key === 'offset').value) / 60),
    );
  const live = async () => {
    await app.clock.run(MINUTE);
    await wakeOnce(app.house.device(5), app.clock);
  };
  await live();
  expect(minutesOut()).toEqual([60, 60, 60, 60, 0]);
  expect(ids.flatMap((id) => app.house.device(id).writes)).toEqual([]);

  await app.api.setSettings({ mode: 'master' });
  await live();
  await live();
  expect(minutesOut()).toEqual([0, 0, 0, 0, 0]);
  const entries = (await app.api.journal()).filter(({ what, outcome }) => what === 'Clock' && outcome === 'confirmed');
  expect(entries.map(({ nodeId, by }) => `${nodeId} ${by}`).sort()).toEqual([
    '2 master',
    '3 master',
    '4 master',
    '5 master',
  ]);
  expect(app.house.device(6).writes).toEqual([]);
});

it('an irrigation controller runs a programme, and keeps the settings that are not changed', async () => {
  const app = await interviewedHouse([device(2, { classes: { 0x6b: 1 } })]);
  const run = (name, input) => app.api.invoke(2, 0, 0x6b, name, input);
  const value = (key) => app.node(2).values[`0-107-${key}`].value;
  await run('setTable', {
    table: 1,
    entries: [
      { valveId: 3, seconds: 60 },
      { valveId: 1, seconds: 60 },
    ],
  });
  await run('runTables', { tables: [1] });
  expect([value('openValve'), value('flow')]).toEqual([3, 840]);
  await app.clock.run(61 * SECOND);
  expect(value('openValve')).toBe(1);
  await run('shutOff', { hours: 24 });
  expect([value('openValve'), value('shutoff')]).toEqual([0, 24]);
  await expect(run('runValve', { valve: 5, seconds: 1 })).rejects.toThrow('from 0 to 4');

  await run('readValve', { valve: 2 });
  await app.api.setValue(2, '0-107-2-lowFlow', 12.5);
  expect(app.house.device(2).state.valves[2]).toMatchObject({ valveId: 2, main: false, lowFlow: 12.5, highFlow: 1500 });
});
