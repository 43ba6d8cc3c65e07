/** What real devices were seen to do, each played by the simulator. */
import { describe, expect, test } from 'vitest';
import { DAY, HOUR, MINUTE, SECOND } from '../../src/lib/core/clock';
import { fromHex } from '../../src/lib/zwave/codec/bytes';
import { association } from '../../src/lib/zwave/command-classes/association';
import { device, dimmer, lock, plug, sleepingSensor, wallSwitch } from '../../src/lib/zwave/simulator/builders';
import { presentTag } from '../../src/lib/zwave/simulator/device/behaviours/access';
import { pressButton } from '../../src/lib/zwave/simulator/device/behaviours/buttons';
import { askForTime } from '../../src/lib/zwave/simulator/device/behaviours/clocks';
import { turnByHand } from '../../src/lib/zwave/simulator/device/behaviours/door-lock';
import { pressOldDimmer } from '../../src/lib/zwave/simulator/device/behaviours/switches';
import { interviewedHouse, timesReceived, wakeOnce } from '../support/simulated';

async function alone(spec) {
  const app = await interviewedHouse([spec]);
  const own = app.house.device(2);
  if (own.sleep) await wakeOnce(own, app.clock);
  own.received.length = 0;
  return {
    ...app,
    own,
    value: (id) => app.node(2).values[id]?.value,
    told: async (key) => (await app.api.events(2)).filter((event) => event.key === key).map(({ text }) => text),
    async says(hex, envelope?) {
      await app.clock.until(own.send(fromHex(hex), envelope));
      await app.clock.run(SECOND);
    },
  };
}

describe('Supervision from a device', () => {
  test('field fault: a session id is repeated with new content', async () => {
    const { says, value } = await alone(wallSwitch(2));
    await says('6c 01 05 03 25 03 00');
    await says('6c 01 05 03 25 03 ff');
    expect(value('0-37-on')).toBe(true);
    await says('6c 01 05 03 25 03 00');
    expect(value('0-37-on')).toBe(false);
  });

  test('a true repeat is answered again and counts once, in a Multi Command too', async () => {
    const { says, told, own } = await alone(wallSwitch(2));
    const both = '8f 01 02 07 6c 01 05 03 20 01 ff 07 6c 01 06 03 20 01 00';
    for (const frame of [both, both]) await says(frame);
    expect([await told('set'), timesReceived(own, 0x6c, 0x02)]).toEqual([['Sent off', 'Sent on'], 4]);
  });

  test('a command that is malformed is answered with a failure, so that the device stops trying', async () => {
    const { says, own } = await alone(wallSwitch(2));
    await says('6c 01 09 03 80 03 f7');
    expect(own.received.map(({ message }) => message.fields)).toMatchObject([{ sessionId: 9, status: 2 }]);
  });
});

describe('Supervision of our commands', () => {
  const supervised = (own) => own.writes.map(({ supervisionSession }) => supervisionSession !== undefined);

  test('field fault: a device claims Supervision and ignores it', async () => {
    const { api, clock, own } = await alone(wallSwitch(2, { faults: { ignoresSupervision: true } }));
    for (const on of [true, false, true]) {
      expect([await api.setValue(2, '0-37-on', on), own.state.on]).toEqual([{ state: 'confirmed' }, on]);
    }
    expect(supervised(own)).toEqual([true, false, true, false, false]);

    own.faults.ignoresSupervision = false;
    await clock.run(DAY);
    for (const on of [false, true]) await api.setValue(2, '0-37-on', on);
    expect(supervised(own).slice(5)).toEqual([true, true]);
  });

  test('reports that are lost now and then do not end its use', async () => {
    const { api, own } = await alone(wallSwitch(2));
    for (const lost of [true, false, true, false]) {
      own.losesOwn = (frame) => lost && frame[0] === 0x6c;
      await api.setValue(2, '0-37-on', lost);
    }
    expect(supervised(own)).toEqual([true, false, true, true, false, true]);
  });

  test('a step whose report is lost is not made twice', async () => {
    const { api, node, own } = await alone(dimmer(2));
    node(2).endpoints[0].classes[0x26].facts.secondaryType = 3;
    own.losesOwn = (frame) => frame[0] === 0x6c;
    await api.invoke(2, 0, 0x26, 'step', { direction: 'increment', size: 5 });
    expect(own.writes).toHaveLength(1);
  });

  test('field fault: a lock takes a code, or has none to delete, and reports a failure', async () => {
    const { api, own } = await alone(lock(2, { classes: { 0x63: 1, 0x6c: 1 }, faults: { reportsFailure: true } }));
    await api.invoke(2, 0, 0x63, 'setCode', { userId: 1, code: '864209' });
    await api.invoke(2, 0, 0x63, 'deleteCode', { userId: 2 });
    own.faults.reportsFailure = false;
    await expect(api.invoke(2, 0, 0x63, 'setCode', { userId: 3, code: '864209' })).rejects.toThrow('refused');
    expect((await api.journal()).map(({ outcome }) => outcome)).toEqual(['failed', 'confirmed', 'confirmed']);
  });

  test('a device that says it failed is asked where that has left it', async () => {
    const { api, clock, own, value } = await alone(device(2, { classes: { 0x66: 1, 0x6c: 1 } }));
    Object.assign(own.state, { obstructed: true, positions: { door: 40 } });
    await expect(api.setValue(2, '0-102-state', 0)).rejects.toThrow('refused');
    await clock.run(SECOND);
    expect(value('0-102-position')).toBe(40);
  });
});

test('field fault: a device sets its clock from whoever answers', async () => {
  const { api, clock, own, told } = await alone(device(2, { state: { clockAheadMs: HOUR } }));
  for (let times = 0; times < 3; times++) await clock.until(askForTime(own.root));
  expect([own.state.clockAheadMs, await api.journal()]).toEqual([HOUR, []]);
  expect(await told('time-asked')).toEqual(['It asked for the time, which Waveport gives only in master mode']);

  await api.setSettings({ mode: 'master' });
  for (let times = 0; times < 3; times++) await clock.until(askForTime(own.root));
  expect(Math.abs(own.state.clockAheadMs)).toBeLessThan(2 * SECOND);
  expect((await api.journal()).filter(({ nodeId }) => nodeId === 2)).toMatchObject([
    { what: 'Told it the time', by: 'master' },
  ]);
});

describe('an event that implies a state', () => {
  const door = (more?) =>
    lock(2, { classes: { 0x71: 8 }, state: { lockMode: 255, notifications: { 6: [1, 2, 6, 11] } }, ...more });

  test.each([undefined, 'S0_Legacy', 'S2_AccessControl'])(
    'field fault: a lock turned by hand sends only a notification, with security %s',
    async (security) => {
      const { clock, own, says, value } = await alone(door({ security }));
      own.state.lockMode = 0;
      await says('71 05 16 01 00 FF 06 02 00');
      expect([value('0-98-mode'), value('0-98-bolt')]).toEqual([0, false]);
      await clock.until(turnByHand(own.root, true));
      await clock.run(SECOND);
      expect([value('0-98-mode'), value('0-98-bolt'), timesReceived(own, 0x62)]).toEqual([255, true, 0]);
    },
  );

  test('a lock of the older class follows too', async () => {
    const { says, value } = await alone(device(2, { classes: { 0x76: 1, 0x71: 3 } }));
    await says('71 05 00 00 00 FF 06 09 00');
    expect(value('0-118-mode')).toBe(255);
  });

  test('a notification in the clear cannot show a secure lock as locked', async () => {
    const { node, own, says, value } = await alone(door({ security: 'S0_Legacy', state: { lockMode: 0 } }));
    delete node(2).endpoints[0].classes[0x71].secure;
    node(2).nodeInfo.supported.push(0x71);
    await says('71 05 00 00 00 FF 06 01 00', { security: 'none' });
    expect([value('0-98-mode'), timesReceived(own, 0x62, 0x02)]).toEqual([0, 1]);
  });

  test("a lock's last event, given as an answer, is not taken for its state", async () => {
    const { api, own, value } = await alone(door());
    own.state.activeNotifications = { 6: 2 };
    await api.invoke(2, 0, 0x71, 'fetchPending');
    expect(value('0-98-mode')).toBe(255);
  });

  test.each([
    ['a jam', door(), '06 0b', { lockMode: 0 }, '0-98-mode', 0],
    ['an obstacle', device(2, { classes: { 0x66: 1 } }), '06 48', { positions: { door: 99 } }, '0-102-state', 255],
    ['an overload', plug(2), '08 08', { on: false }, '0-37-on', false],
    ['overheating', dimmer(2, { state: { level: 80 } }), '04 02', { level: 0 }, '0-38-level', 0],
  ])('%s has the state read', async (_, spec, event, state, id, expected) => {
    const { own, says, value } = await alone(spec);
    expect(value(id)).not.toBe(expected);
    Object.assign(own.state, state);
    await says(`71 05 00 00 00 FF ${event} 00`);
    expect(value(id)).toBe(expected);
  });

  test('a cover that reports only as a Multilevel Switch has its position read', async () => {
    const { own, says, value } = await alone(dimmer(2, { classes: { 0x6a: 1 }, state: { positions: { 13: 0 } } }));
    own.state.positions[13] = 60;
    await says('26 03 3c');
    expect(value('0-106-13')).toBe(60);
  });
});

describe('Device Reset Locally', () => {
  async function claims(hex, mode, more?) {
    const app = await alone(sleepingSensor(2, more));
    await app.api.setSettings({ mode });
    await app.says(hex);
    await app.clock.run(MINUTE);
    return app;
  }

  test.each(['5A 01 2C 00 01', '60 0d 01 00 5A 01'])('field fault: a damaged frame looks like it: %s', async (hex) => {
    const { node, told } = await claims(hex, 'master');
    expect([node(2)?.status, await told('reset')]).toEqual(['asleep', []]);
  });

  test('a sleeper whose word has no checksum stays, and is failed only once it misses its wake-ups', async () => {
    const { clock, node, own } = await claims('5A 01', 'master');
    expect(node(2)?.status).toBe('asleep');
    own.powered = false;
    await clock.run(3 * HOUR);
    expect(node(2)?.status).toBe('failed');
    own.powered = true;
    await wakeOnce(own, clock);
    expect(node(2).status).toBe('asleep');
  });

  test('a sleeper that says so under its key is removed by a master', async () => {
    const { session } = await claims('5A 01', 'master', { security: 'S2_Authenticated' });
    expect(session.network.nodes.has(2)).toBe(false);
  });

  test('one lost ping does not bear it out', async () => {
    const { clock, node, own, says, session } = await alone(plug(2));
    const statuses = [];
    session.driver.events.on('status', ({ node }) => statuses.push(node.status));
    await says('5A 01');
    own.powered = false;
    await clock.until(() => node(2).statistics.failed > 0);
    own.powered = true;
    await clock.run(MINUTE);
    expect(statuses).not.toContain('failed');
  });
});

describe('a dimmer that ramps and reports nothing', () => {
  const slow = (version, more = {}) =>
    dimmer(2, { faults: { rampMs: 3000 }, ...more, classes: { 0x26: version, 0x6c: 0, ...more.classes } });

  test.each([
    [1, 0],
    [4, 0],
    [4, 1],
  ])('field fault: it answers 0 right after "on" (version %i, Supervision %i)', async (version, supervision) => {
    const { api, clock, own, value } = await alone(slow(version, { classes: { 0x6c: supervision } }));
    expect((await api.invoke(2, 0, 0x26, 'turnOn')).state).toBe('confirmed');
    expect(value('0-38-level')).toBeGreaterThan(0);
    await clock.run(MINUTE);
    expect(value('0-38-level')).toBe(99);
    expect(timesReceived(own, 0x26, 0x02)).toBeLessThan(7);
  });

  test('one that stays dark is not confirmed', async () => {
    const { api } = await alone(slow(1, { faults: { ignores: [[0x26, 0x01]] } }));
    await expect(api.invoke(2, 0, 0x26, 'turnOn')).rejects.toThrow('still off');
    expect(await api.journal()).toMatchObject([{ outcome: 'failed' }]);
  });

  test('nor is one that has only Basic', async () => {
    const { api } = await alone(
      device(2, { deviceClass: [0x11, 0x01], classes: { 0x20: 1 }, faults: { ignores: [[0x20, 0x01]] } }),
    );
    await expect(api.setValue(2, '0-32-level', 50)).rejects.toThrow('reports 0');
  });

  test('a move that is never stopped is followed to its end', async () => {
    const { api, clock, value } = await alone(slow(1));
    await api.invoke(2, 0, 0x26, 'startChange', { direction: 'up' });
    await clock.run(MINUTE);
    expect(value('0-38-level')).toBe(99);
  });

  test('a report from halfway is followed up when its time has passed', async () => {
    const { clock, own, says, value } = await alone(slow(4));
    await says('26 03 0a 50 04');
    own.state.level = 80;
    await clock.run(5 * SECOND);
    expect(value('0-38-level')).toBe(80);
  });

  test("a motor's immediate success is checked once it has moved", async () => {
    const { api, clock, own, value } = await alone(dimmer(2, { deviceClass: [0x11, 0x06] }));
    await api.setValue(2, '0-38-level', 90);
    own.state.level = 35;
    await clock.run(MINUTE);
    expect(value('0-38-level')).toBe(35);
  });

  test('field fault: an old dimmer sends only its node information when pressed', async () => {
    const { clock, own, value } = await alone(slow(1, { groups: [], classes: { 0x5e: 0, 0x85: 0, 0x59: 0 } }));
    for (const level of [99, 0]) {
      await clock.until(pressOldDimmer(own.root));
      await clock.run(5 * SECOND);
      expect(value('0-38-level')).toBe(level);
      await clock.run(MINUTE);
    }
  });

  test('a device that reports to us is not read for its node information', async () => {
    const { clock, own } = await alone(dimmer(2));
    await clock.until(own.sendNodeInfo());
    await clock.run(MINUTE);
    expect(own.received).toEqual([]);
  });
});

test('field fault: old RGBW firmware labels each colour report green', async () => {
  const { api, says, value } = await alone(
    device(2, {
      ...{ manufacturerId: 0x010f, productType: 0x0900, productId: 0x1000, firmware: '25.25' },
      classes: { 0x33: 1 },
      state: { colors: { 0: 1, 2: 0x11, 3: 0x22, 4: 0x33 } },
      faults: { labelsColorsGreen: true },
    }),
  );
  expect([value('0-51-color'), value('0-51-0')]).toEqual(['#112233', 1]);
  expect(await api.setValue(2, '0-51-color', '#ff8001')).toEqual({ state: 'confirmed' });
  await says('33 04 03 FF');
  expect(value('0-51-color')).toBe('#ff8001');
});

test('field fault: a keypad or a remote reuses a sequence number for another key', async () => {
  const faults = { stuckSequenceNumber: true, copies: 2 };
  const { clock, node, own, says, told } = await alone(device(2, { classes: { 0x6f: 1, 0x5b: 3 }, faults }));
  for (const key of ['03', '05']) await says(`6f 01 00 00 ${key} 00`);
  for (const last of [1, 2]) await clock.until(presentTag(own.root, Uint8Array.of(77, 77, 77, last)));
  for (const button of [1, 2]) await clock.until(pressButton(own.root, button));
  await clock.run(SECOND);
  expect([(await told('entry')).length, (await told('scene')).length]).toEqual([4, 2]);
  expect(JSON.stringify(node(2))).not.toMatch(/77,77|4d4d4d/);
});

describe('an answer in several reports', () => {
  const [first, middle, last] = ['02 01', '01 07', '00 09'];

  test.each([
    ['one comes twice', [[first, first, middle, last]]],
    [
      'the middle one is lost',
      [
        [first, last],
        [first, middle, last],
      ],
    ],
    [
      'the last is lost, and then the middle one',
      [
        [first, middle],
        [first, last],
      ],
    ],
  ])('is whole where %s', async (_, rounds) => {
    const { clock, node, own, session } = await alone(plug(2));
    own.faults.ignores = [[0x85, 0x02]];
    own.events.on('received', () => rounds.shift()?.forEach((hex) => void own.send(fromHex(`85 03 01 05 ${hex}`))));
    const answers = session.driver.messenger.answers(node(2), association.commands.Get({ group: 1 }));
    expect((await clock.until(answers)).flatMap(({ message }) => message.fields.nodeIds)).toEqual([1, 7, 9]);
  });
});

test('a reading of a class that the device lacks, and a name that is too long, are damaged frames', async () => {
  const { node, says } = await alone(wallSwitch(2, { classes: { 0x77: 1 } }));
  const before = structuredClone(node(2).values);
  for (const hex of ['31 05 01 22 00 d7', '32 02 21 34 00 00 11 d8', `77 03 00 ${'41'.repeat(20)}`]) await says(hex);
  expect(node(2).values).toEqual(before);
});

test('a class that one odd frame took away comes back when the device uses it', async () => {
  const { api, says, own } = await alone(wallSwitch(2));
  await says('86 14 25 00');
  await says('25 03 ff');
  own.received.length = 0;
  await api.refresh(2);
  expect(timesReceived(own, 0x25, 0x02)).toBe(1);
});

test('a window handle that speaks of locking is shown as a handle', async () => {
  const { node, says, value } = await alone(
    device(2, {
      ...{ manufacturerId: 0x0313, productType: 0x0701, productId: 0x0002 },
      classes: { 0x71: 8 },
      state: { notifications: { 6: [1, 2, 7, 22, 23] } },
    }),
  );
  expect(node(2).definitionId).toBe('0x0313/e0400z-ef');
  const seen = [];
  for (const event of ['02', '01', '07']) {
    await says(`71 05 00 00 00 FF 06 ${event} 00`);
    seen.push(value('0-113-6-24'));
  }
  expect(seen).toEqual([24, 25, null]);
});
