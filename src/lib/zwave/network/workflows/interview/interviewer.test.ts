import { describe, expect, test } from 'vitest';
import { interviewedHouse, simulated, timesReceived } from '../../../../../../test/support/simulated';
import {
  device,
  dimmer,
  houseOf,
  lock,
  multisensor,
  plug,
  relay,
  thermostat,
  wallSwitch,
} from '../../../simulator/builders';
import { toHex } from '../../../codec/bytes';
import { binarySwitch } from '../../../command-classes/binary-switch';
import { MINUTE, SECOND } from '../../../../core/clock';

const ZW096 = { manufacturerId: 0x86, productType: 3, productId: 0x60, firmware: '1.7' };
const mixed = () => [
  wallSwitch(2),
  dimmer(3, { security: 'S2_Authenticated', state: { level: 40 } }),
  plug(4),
  relay(5, { security: 'S2_Unauthenticated' }),
  multisensor(6),
  thermostat(7),
  lock(8, { security: 'S0_Legacy' }),
];

test.each([500, 700, 800])('reads a whole house through a %i-series stick and writes nothing', async (series) => {
  const { api, house, node } = await interviewedHouse(houseOf(mixed(), { stick: { series } }));
  const { nodes } = await api.snapshot();
  expect(nodes.map(({ stage, status }) => `${stage} ${status}`)).toEqual(Array(8).fill('complete online'));
  expect(nodes.slice(1).map(({ security }) => security)).toEqual([
    'none',
    'S2_Authenticated',
    'none',
    'S2_Unauthenticated',
    'none',
    'none',
    'S0_Legacy',
  ]);
  expect(node(3).values['0-38-level'].value).toBe(40);
  expect(node(2).endpoints[0].groups[1]).toMatchObject({ name: 'Lifeline', members: [{ nodeId: 1 }] });
  expect([...house.devices.values()].flatMap(({ writes }) => writes)).toEqual([]);
  expect(nodes.flatMap(({ id }) => node(id).interview.missing)).toEqual([]);
});

test('every node is found before any radio traffic, and the house moves through the stages together', async () => {
  const app = simulated([2, 3, 4, 5, 6, 7].map((id) => plug(id, { ...ZW096 })));
  const stages = [];
  app.session.events.on('driver', (driver) => driver.events.on('stage', ({ stage }) => stages.push(stage)));
  await app.api.connect();
  expect((await app.api.snapshot()).nodes.slice(1).map(({ stage }) => stage)).toEqual(Array(6).fill('found'));
  await app.interviewed();
  expect(stages).toEqual(['identified', 'usable', 'complete'].flatMap((stage) => Array(6).fill(stage)));
  expect(app.node(2).product).toBe('ZW096');
});

describe('what only describes a device', () => {
  const parameters = Object.fromEntries(
    Array.from({ length: 12 }, (_, at) => [at + 1, { size: 1, value: at, name: 'P' }]),
  );
  const crowd = () => [
    wallSwitch(2),
    wallSwitch(3),
    ...[4, 5].map((id) => dimmer(id, { parameters, firmware: `1.${id}`, classes: { 0x70: 3 } })),
  ];
  const parametersRead = ({ house }) => timesReceived(house.device(4), 0x70, 0x05);

  test("waits for the other devices' parameters, and is all known in the end", async () => {
    const app = simulated(crowd());
    await app.api.connect();
    await app.clock.until(() => parametersRead(app) === 11);
    expect([2, 3].map((id) => timesReceived(app.house.device(id), 0x59))).toEqual([0, 0]);
    await app.interviewed();
    const { classes, groups } = app.node(2).endpoints[0];
    expect(groups[1]).toMatchObject({ name: 'Lifeline', commands: expect.any(Array) });
    expect([0x59, 0x5e, 0x72].map((classId) => classes[classId].version)).not.toContain(undefined);
  });

  test('is asked at once of the device on screen, also where it has a twin', async () => {
    const app = simulated(crowd());
    await app.api.connect();
    await app.clock.until(() => parametersRead(app) === 1);
    app.session.driver.scheduler.setOnScreen(3);
    await app.clock.until(() => app.node(3).stage === 'complete');
    expect(parametersRead(app)).toBeLessThan(6);
  });

  test('is not asked where the database or another answer tells it', async () => {
    const { house, node } = await interviewedHouse([plug(2, ZW096)]);
    const asked = house.device(2).received.map(({ bytes }) => toHex(bytes));
    expect(asked).not.toContain('590101');
    expect(asked).not.toContain('86135e');
    expect(asked).toContain('861359');
    expect(node(2).endpoints[0]).toMatchObject({
      classes: { 0x5e: { version: 2 } },
      groups: { 1: { name: 'Lifeline' } },
    });
  });
});

describe('answers that belong to the model', () => {
  const supportedGets = ({ house }) => [...house.devices.values()].map((each) => timesReceived(each, 0x32, 0x03));

  test('are asked of one device, while state is asked of each', async () => {
    const app = await interviewedHouse([plug(2), plug(3, { state: { meter: { 0: 1, 2: 2 } } }), plug(4)]);
    expect(supportedGets(app).sort()).toEqual([0, 0, 1]);
    expect([2, 3].map((id) => app.node(id).values['0-50-1-2'].value)).toEqual([56.7, 2]);
  });

  test('are not shared across firmware, or with a twin that offers other classes', async () => {
    const app = await interviewedHouse([plug(2), plug(3, { firmware: '1.1' }), plug(4, { classes: { 0x27: 1 } })]);
    expect(supportedGets(app)).toEqual([1, 1, 1]);
  });

  test('are shared with a twin under another key, but not between locks', async () => {
    const twins = (build) => [
      build(2),
      build(3, { security: 'S0_Legacy' }),
      build(4, { security: 'S2_AccessControl' }),
    ];
    const plugs = await interviewedHouse(twins(plug));
    expect(supportedGets(plugs).sort()).toEqual([0, 0, 1]);
    for (const id of [2, 3, 4]) expect(plugs.node(id).values['0-50-1-2'].value).toBe(56.7);
    const { house } = await interviewedHouse(twins(lock));
    expect([2, 3, 4].map((id) => timesReceived(house.device(id), 0x62, 0x07))).toEqual([1, 1, 1]);
  });

  test('include whether it can name its software, while each device names its own', async () => {
    const { house } = await interviewedHouse([2, 3].map((id) => plug(id, { classes: { 0x86: 3 } })));
    const asked = (command) => [2, 3].map((id) => timesReceived(house.device(id), 0x86, command)).sort();
    expect([asked(0x15), asked(0x17)]).toEqual([
      [0, 1],
      [1, 1],
    ]);
  });

  test('are not taken from a device that stays silent', async () => {
    const app = await interviewedHouse([plug(2, { faults: { ignores: [[0x32, 0x03]] } }), plug(3, { answerMs: 60 })]);
    expect(Object.keys(app.node(3).values)).toContain('0-50-1-2');
  });

  test('are asked afresh by a re-interview, which keeps the name', async () => {
    const app = await interviewedHouse([plug(2), plug(3)]);
    const before = supportedGets(app);
    await app.api.rename(3, { name: 'Kettle' });
    await app.api.reinterview(3);
    await app.interviewed();
    expect(supportedGets(app)).toEqual([before[0], before[1] + 1]);
    expect(app.node(3)).toMatchObject({ name: 'Kettle', stage: 'complete' });
  });
});

test('resumes after a reload without asking again what was stored', async () => {
  const parameters = Object.fromEntries(
    Array.from({ length: 30 }, (_, at) => [at + 1, { size: 1, value: at, name: `P${at}` }]),
  );
  const first = simulated([wallSwitch(2, { parameters, classes: { 0x70: 3 } })]);
  const values = () => timesReceived(first.house.device(2), 0x70, 0x05);
  await first.api.connect();
  await first.clock.until(() => values() === 20);
  const second = await first.reload();
  await second.api.connect();
  await second.interviewed();
  expect(Object.values(second.node(2).endpoints[0].parameters).map(({ raw }) => raw)).toEqual([...Array(30).keys()]);
  // The one question that was open is asked again.
  expect(values()).toBe(31);
});

test('a later connect reads the state again, and notices that the id has gone to another model', async () => {
  const app = await interviewedHouse([wallSwitch(2), wallSwitch(3)]);
  await app.api.disconnect();
  app.house.device(2).state.on = true;
  app.house.remove(3);
  app.house.add(plug(3));
  await app.api.connect();
  await app.interviewed();
  expect(app.node(2).values['0-37-on'].value).toBe(true);
  expect(timesReceived(app.house.device(2), 0x85, 0x05)).toBe(1);
  expect(app.node(3)).toMatchObject({ productId: 3, stage: 'complete', values: { '0-50-1-2': { value: 56.7 } } });
});

test('a device with nothing but Basic can still be switched', async () => {
  const { node } = await interviewedHouse([device(2, { deviceClass: [0x10, 0x01], state: { on: false } })]);
  expect(node(2).endpoints[0].classes).toHaveProperty([0x20]);
});

describe('a dead node', () => {
  test('costs the others one attempt, and is interviewed when it is back', async () => {
    const app = await interviewedHouse([plug(2, { dead: true }), ...mixed().slice(1)]);
    expect(app.node(2)).toMatchObject({ status: 'dead', stage: 'found', statistics: { sent: 1 } });
    app.house.device(2).powered = true;
    await app.clock.until(() => app.node(2).stage === 'complete', MINUTE);
    expect(app.node(2).status).toBe('online');
  });

  test('is failed only once it stays silent, and any frame from it brings it back', async () => {
    const app = await interviewedHouse([wallSwitch(2)]);
    app.house.device(2).powered = false;
    await expect(app.api.setValue(2, '0-37-on', true)).rejects.toThrow('Node 2 is not answering');
    expect(app.node(2)).toMatchObject({
      status: 'dead',
      values: { '0-37-on': { value: false, write: { state: 'failed' } } },
    });
    await app.clock.run(10 * MINUTE);
    expect(app.node(2).status).toBe('failed');
    app.house.device(2).powered = true;
    await app.clock.until(app.house.device(2).report(0x25));
    await app.clock.run(SECOND);
    expect(app.node(2).status).toBe('online');
  });
});

describe('keys', () => {
  const secure = () => [dimmer(2, { security: 'S2_Authenticated' }), lock(3, { security: 'S0_Legacy' })];

  test('a missing key is named, and the interview goes on when it is entered', async () => {
    const app = simulated(secure());
    await app.api.connect();
    await app.interviewed();
    expect(app.node(2)).toMatchObject({
      status: 'online',
      keyProblem: { kind: 'missing', classes: expect.arrayContaining(['S2_Authenticated']) },
    });
    expect(app.node(3).keyProblem).toEqual({ kind: 'missing', classes: ['S0_Legacy'] });
    await app.api.connect({ keys: app.house.keys });
    await app.clock.until(() => [2, 3].every((id) => app.node(id).stage === 'complete'), MINUTE);
    expect([2, 3].map((id) => app.node(id).keyProblem)).toEqual([undefined, undefined]);
  });

  test('a wrong key is reported as that, not as a dead node', async () => {
    const app = simulated(secure());
    await app.api.connect({
      keys: { ...app.house.keys, S2_Authenticated: '01'.repeat(16), S0_Legacy: '02'.repeat(16) },
    });
    await app.interviewed();
    for (const id of [2, 3]) expect(app.node(id)).toMatchObject({ status: 'online', keyProblem: { kind: 'wrong' } });
  });

  test('a report that should be secure and comes in the clear is dropped and logged', async () => {
    const app = await interviewedHouse([
      wallSwitch(2, { security: 'S2_Authenticated' }),
      wallSwitch(3, { security: 'S0_Legacy' }),
    ]);
    for (const id of [2, 3]) {
      await app.clock.until(app.house.device(id).transmit(1, Uint8Array.of(0x25, 0x03, 0xff)));
      await app.clock.run(SECOND);
      expect(app.node(id).values['0-37-on'].value).toBe(false);
    }
    const { rows } = await app.api.traffic({ show: 'problems' });
    expect(rows.map(({ nodeId, problem }) => [nodeId, /in the clear/.test(problem)])).toEqual([
      [2, true],
      [3, true],
    ]);
  });
});

describe('endpoints', () => {
  test('a root value that only mirrors an endpoint is not shown, and its report makes us ask them', async () => {
    const app = await interviewedHouse([relay(2)]);
    app.house.device(2).endpoint(2).state.on = true;
    await app.clock.until(app.house.device(2).send(binarySwitch.commands.Report({ currentValue: 255 })));
    await app.clock.run(5 * SECOND);
    const switches = Object.values(app.node(2).values).filter(({ commandClass }) => commandClass === 0x25);
    expect(switches.map(({ endpoint, value }) => [endpoint, value])).toEqual([
      [1, false],
      [2, true],
    ]);
  });

  test('field fault: asked about an endpoint, a power strip answers from endpoint 0', async () => {
    const app = await interviewedHouse([relay(2, { faults: { answersFromRoot: true } })]);
    await app.clock.run(MINUTE);
    const asked = app.house.device(2).received.length;
    await app.clock.run(10 * MINUTE);
    expect(app.node(2).stage).toBe('complete');
    expect(app.node(2).values['1-37-on'].value).toBeNull();
    expect(app.node(2).interview.missing).toContain('Endpoint 1: Binary Switch Get');
    expect(app.house.device(2).received).toHaveLength(asked);
  });
});

test('field fault: the answer to a Get arrives before the callback', async () => {
  const app = simulated([dimmer(2, { state: { level: 7 } })]);
  app.house.stick.faults.callbackDelayMs = 200;
  await app.api.connect();
  await app.interviewed();
  expect(app.node(2)).toMatchObject({
    stage: 'complete',
    values: { '0-38-level': { value: 7 } },
    statistics: { unanswered: 0 },
  });
});

test('field fault: a device never answers the query for its number of groups', async () => {
  const app = await interviewedHouse([dimmer(2, { faults: { ignores: [[0x85, 0x05]] } })]);
  expect(app.node(2)).toMatchObject({
    stage: 'complete',
    status: 'online',
    interview: { missing: ['Association Groupings Get'] },
  });
  expect(timesReceived(app.house.device(2), 0x85, 0x05)).toBe(2);
});

test('field fault: a jammed stick leaves node health alone', async () => {
  const app = await interviewedHouse([wallSwitch(2)]);
  app.house.stick.faults.jammed = Infinity;
  await expect(app.api.setValue(2, '0-37-on', true)).rejects.toMatchObject({ name: 'jammed' });
  expect(app.node(2).status).toBe('online');
  expect(app.session.publisher.live.connection.health).toBe('jammed');
});
