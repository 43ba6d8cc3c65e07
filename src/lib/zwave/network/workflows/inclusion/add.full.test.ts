import { describe, expect, test } from 'vitest';
import { houseWithDoor } from '../../../../../../test/support/inclusion';
import { dimmer, houseOf, lock, plug, relay, SIMULATED_KEYS, sleepingSensor } from '../../../simulator/builders';

const S2 = { requests: ['S2_Authenticated', 'S2_Unauthenticated'] };
const S0 = { requests: ['S0_Legacy'] };
const members = (device) => device.root.groups[0].members;
const addRequests = ({ house }) => house.stick.received.filter(({ name }) => name === 'AddNodeToNetwork');

describe('a new device', () => {
  test('appears at once, and gets its lifeline and return routes although we are only visiting', async () => {
    const app = await houseWithDoor([plug(2)]);
    await app.offer(dimmer(0), {}, { name: 'Lamp', room: 'Hall' });
    expect((await app.api.snapshot()).inclusion).toEqual({ step: 'waiting' });
    expect(await app.ended()).toMatchObject({ step: 'done', nodeId: 3, security: 'none', securityFailure: undefined });
    expect(await app.api.snapshot()).not.toHaveProperty('inclusion');
    expect(app.node(3)).toMatchObject({ name: 'Lamp', room: 'Hall' });

    expect(members(await app.setUp(3))).toEqual([{ nodeId: 1 }]);
    expect(app.house.stick.received).toContainEqual(
      expect.objectContaining({ name: 'AssignSUCReturnRoute', fields: expect.objectContaining({ nodeId: 3 }) }),
    );
    expect(app.house.device(2).writes).toEqual([]);
  });

  test('with endpoints gets a Multi Channel lifeline', async () => {
    const app = await houseWithDoor([]);
    await app.offer(relay(0));
    await app.ended();
    expect(members(await app.setUp(2))).toEqual([{ nodeId: 1, endpoint: 0 }]);
  });

  test('on a battery stays awake for its PIN, gets its wake-up settings, and is then sent to sleep', async () => {
    const app = await houseWithDoor([]);
    const sensor = await app.offer(sleepingSensor(0), S2);
    await app.atStep('pin');
    await app.clock.run(100_000);
    await app.api.submitPin(sensor.pin);
    await app.ended();
    const device = await app.setUp(2);
    expect(device.sleep).toMatchObject({ awake: false, settings: { target: 1, interval: 3600 } });
    expect([members(device), device.received.at(-1).message.command.title]).toEqual([
      [{ nodeId: 1 }],
      'No More Information',
    ]);
  });

  test('whose set-up was cut off by a closed tab is finished at the next connect', async () => {
    const app = await houseWithDoor([]);
    await app.offer(dimmer(0));
    await app.ended();
    expect(members(app.house.device(2))).toEqual([]);
    const next = await app.reload();
    await next.api.connect();
    await next.clock.run(20_000);
    expect(members(app.house.device(2))).toEqual([{ nodeId: 1 }]);
  });

  test('that refuses its lifeline says so, and is not asked for ever', async () => {
    const app = await houseWithDoor([]);
    await app.offer(dimmer(0, { faults: { ignores: [[0x85, 0x01]] } }));
    await app.ended();
    await app.setUp(2);
    expect(app.node(2).setUpProblem).toEqual(expect.any(String));
  });

  test("goes before the other nodes' interviews", async () => {
    const app = await houseWithDoor([plug(2), relay(3), dimmer(4)]);
    await app.offer(dimmer(0, { productId: 99 }));
    for (const nodeId of [2, 3, 4]) await app.api.reinterview(nodeId);
    await app.ended();
    await app.clock.until(() => app.node(5).stage === 'complete');
    expect([2, 3, 4].map((id) => app.node(id).stage)).not.toContain('complete');
  });

  test('can be given the id of a device that a factory reset left behind', async () => {
    const app = await houseWithDoor([plug(2)]);
    await app.api.factoryReset({ confirmed: true, backup: false });
    await app.offer(dimmer(0));
    expect(await app.ended()).toMatchObject({ step: 'done', nodeId: 2 });
  });

  test('that is a member already stays as it was', async () => {
    const app = await houseWithDoor([dimmer(2, { security: 'S2_Authenticated' })]);
    await app.api.startInclusion();
    app.door.press(2);
    expect(await app.ended()).toMatchObject({ step: 'done', nodeId: 2, alreadyIncluded: true });
    expect(app.node(2)).toMatchObject({ stage: 'complete', security: 'S2_Authenticated' });
  });

  test.each([
    ['low-power', false, false],
    ['high-power', true, false],
    ['network-wide', true, true],
  ])('is looked for in %s mode, until the time-out', async (mode, highPower, networkWide) => {
    const app = await houseWithDoor([]);
    await app.api.startInclusion({ mode, timeout: 20 });
    expect(addRequests(app)[0].fields).toMatchObject({ highPower, networkWide });
    expect(app.live.inclusion.deadline - app.clock.now()).toBe(20_000);
    expect(await app.ended()).toMatchObject({ step: 'failed', error: expect.stringContaining('20 seconds') });
  });
});

describe('security', () => {
  test.each([
    ['best', dimmer, ['S2_Unauthenticated'], 'S2_Unauthenticated'],
    ['best', dimmer, S2.requests, 'S2_Authenticated'],
    ['best', lock, ['S2_AccessControl', 'S0_Legacy'], 'S2_AccessControl'],
    ['best', lock, S0.requests, 'S0_Legacy'],
    ['best', dimmer, S0.requests, 'none'],
    ['s0-for-all', dimmer, ['S2_Unauthenticated', 'S0_Legacy'], 'S0_Legacy'],
    ['s0-for-all', dimmer, ['S2_Unauthenticated'], 'S2_Unauthenticated'],
    ['none', lock, ['S2_AccessControl', 'S0_Legacy'], 'none'],
  ])('policy %s, case %#, reaches what both sides agree on', async (policy, build, requests, security) => {
    const app = await houseWithDoor([plug(2)]);
    const newcomer = app.door.unbox(build(0), { requests });
    await app.api.startInclusion({ policy, dsk: newcomer.dsk });
    app.door.press(newcomer);
    expect(await app.ended()).toMatchObject({ step: 'done', security, securityFailure: undefined });
    const device = await app.setUp(3);
    expect([app.node(3).security, device.security.highest, members(device)]).toEqual([
      security,
      security,
      [{ nodeId: 1 }],
    ]);
  });

  test('the user can grant less than the device asks for', async () => {
    const app = await houseWithDoor([plug(2)]);
    await app.offer(dimmer(0), S2, { grant: 'ask' });
    expect(await app.atStep('grant')).toMatchObject({ requested: S2.requests, grantable: S2.requests });
    await app.api.grantClasses(['S2_Unauthenticated', 'S2_AccessControl']);
    expect(await app.ended()).toMatchObject({ security: 'S2_Unauthenticated' });
  });

  test('the exchange goes on at once after the PIN, and a mistyped one can be typed again', async () => {
    const app = await houseWithDoor([plug(2)]);
    await expect(app.api.submitPin('12345')).rejects.toThrow('No device is waiting');
    const newcomer = await app.offer(dimmer(0), S2);
    expect((await app.atStep('pin')).dsk).toBe(`•••••${newcomer.dsk.slice(5)}`);
    for (const typed of ['1234', '70000', 'abcde']) await expect(app.api.submitPin(typed)).rejects.toThrow(/PIN/);
    await app.clock.run(12_000);
    await app.api.submitPin(newcomer.pin);
    const start = app.clock.now();
    expect(await app.ended()).toMatchObject({ security: 'S2_Authenticated' });
    expect(app.clock.now() - start).toBeLessThan(2000);
  });

  test('a wrong PIN is named, hands over no key, and the device can be removed and added again', async () => {
    const app = await houseWithDoor([plug(2)]);
    const newcomer = await app.offer(dimmer(0), S2);
    await app.atStep('pin');
    await app.api.submitPin(newcomer.pin === '11111' ? '22222' : '11111');
    expect(await app.ended()).toMatchObject({
      step: 'done',
      security: 'none',
      securityFailure: { cause: 'wrong-pin' },
    });
    expect((await app.setUp(3)).security.highest).toBe('none');
    expect(app.node(3).dsk).toBeUndefined();

    await app.api.startExclusion();
    app.door.press(newcomer);
    await app.ended();
    await app.api.startInclusion({ dsk: newcomer.dsk });
    app.door.press(newcomer);
    expect(await app.ended()).toMatchObject({ security: 'S2_Authenticated' });
  });

  test('a device that goes on with a key exchange that was cut off is not taken for a secure one', async () => {
    const first = await houseWithDoor([plug(2)]);
    await first.offer(dimmer(0), S2);
    await first.atStep('pin');
    const second = await first.reload();
    await second.api.connect();
    await second.clock.until(() => !second.node(3).awaitsSetUp);
    const app = await second.reload();
    await app.api.connect();
    const dropped = [];
    app.session.driver.events.on('dropped', ({ kind }) => dropped.push(kind));
    await app.clock.run(300_000);
    expect(dropped).toContain('undecryptable');
    expect([app.node(3).security, app.node(3).keyProblem]).toEqual(['none', undefined]);
  });

  test.each([
    ['KEX Report', dimmer, S2],
    ['Public Key Report', dimmer, S2],
    ['KEX Set', dimmer, S2],
    ['Network Key Get', dimmer, S2],
    ['Network Key Verify', dimmer, S2],
    ['Transfer End', dimmer, S2],
    ['Scheme Report', lock, S0],
  ])('a device that never sends its %s times out, and ends without security', async (silentAt, build, options) => {
    const app = await houseWithDoor([plug(2)]);
    const newcomer = app.door.unbox(build(0), { ...options, silentAt });
    await app.api.startInclusion({ dsk: newcomer.dsk });
    app.door.press(newcomer);
    expect(await app.ended()).toMatchObject({ securityFailure: { cause: 'timeout' } });
    await app.setUp(3);
    expect(app.node(3).security).toBe('none');
  });

  test('a lock that took its S0 key and never proved it is found to be secure', async () => {
    const app = await houseWithDoor([plug(2)]);
    await app.offer(lock(0), { ...S0, silentAt: 'Network Key Verify' });
    expect(await app.ended()).toMatchObject({ security: undefined, securityFailure: { cause: 'timeout' } });
    await app.setUp(3);
    expect(app.node(3).security).toBe('S0_Legacy');
  });

  test("a device's refusal is passed on", async () => {
    const app = await houseWithDoor([plug(2)]);
    await app.offer(dimmer(0), { ...S2, refusesKeys: true });
    expect((await app.ended()).securityFailure).toEqual({
      cause: 'refused',
      message: expect.stringContaining('no security class in common'),
    });
  });

  test('a grant that was changed on the air is caught before any key is sent', async () => {
    const app = await houseWithDoor([plug(2)]);
    const newcomer = await app.offer(dimmer(0), S2);
    await app.clock.until(() => newcomer.nodeId);
    // Lowers the grant to a class that leaves the PIN in the public key, so that the temporary keys still agree.
    app.house
      .device(3)
      .interceptors.add((_, bytes) => void (bytes[0] === 0x9f && bytes[1] === 0x06 && (bytes[5] = 0x01)));
    await app.atStep('pin');
    await app.api.submitPin(newcomer.pin);
    expect((await app.ended()).securityFailure.message).toContain('other classes granted');
    expect(app.house.device(3).received.map(({ message }) => message?.command.title)).not.toContain(
      'Network Key Report',
    );
  });

  test('an empty network gets keys, and any other never does', async () => {
    const empty = await houseWithDoor(houseOf([], { keys: { S0_Legacy: SIMULATED_KEYS.S0_Legacy } }));
    await empty.offer(dimmer(0), { requests: ['S2_Unauthenticated'] });
    expect(await empty.ended()).toMatchObject({ newKeys: true, security: 'S2_Unauthenticated' });
    const keys = await empty.api.revealKeys();
    expect([new Set(Object.values(keys)).size, keys.S0_Legacy]).toEqual([6, SIMULATED_KEYS.S0_Legacy]);

    const visited = await houseWithDoor(houseOf([plug(2)], { keys: {} }));
    await visited.offer(dimmer(0), S2);
    expect(await visited.ended()).toMatchObject({ security: 'none', securityFailure: { cause: 'missing-key' } });
    expect(await visited.api.revealKeys()).toEqual({});
  });
});

describe('at any step', () => {
  const STEPS = ['waiting', 'found', 'securing', 'grant', 'pin'];
  async function reach(step) {
    const app = await houseWithDoor([plug(2)]);
    await app.offer(dimmer(0), S2, { grant: step === 'grant' ? 'ask' : undefined });
    await app.atStep(step);
    return app;
  }

  test.each(STEPS)('a cancel at %s leaves the stick idle and the store in line', async (step) => {
    const app = await reach(step);
    await app.api.cancelInclusion();
    const cancelled =
      step === 'waiting' ? { step: 'cancelled' } : { security: 'none', securityFailure: { cause: 'cancelled' } };
    expect(await app.ended()).toMatchObject(cancelled);
    expect(app.door.mode).toBeUndefined();
  });

  test.each(STEPS)('an unplug at %s ends the run, and a replug finds the network as the stick has it', async (step) => {
    const app = await reach(step);
    app.cable.plugged = false;
    app.house.unplug();
    await app.clock.run(500);
    expect([app.live.inclusion, app.live.lastInclusion.step]).toEqual([undefined, 'failed']);
    app.cable.plugged = true;
    await app.clock.run(300_000);
    const { nodes } = await app.api.snapshot();
    expect(nodes.map(({ id }) => id)).toEqual([1, ...app.house.stick.memory.nodes.keys()]);
    expect(nodes.filter(({ stage }) => stage !== 'complete')).toEqual([]);
  });

  test.each(['grant', 'pin'])('a user who never answers at %s is given four minutes', async (step) => {
    const app = await reach(step);
    expect(await app.ended()).toMatchObject({ security: 'none', securityFailure: { cause: 'timeout' } });
  });

  test('a disconnect, or a restart of the stick, ends the run', async () => {
    const app = await houseWithDoor([plug(2)]);
    await app.api.startInclusion();
    app.house.stick.restart();
    expect(await app.ended()).toMatchObject({ step: 'failed' });
    await app.api.startInclusion();
    await app.api.disconnect();
    expect([app.door.mode, app.live.inclusion]).toEqual([undefined, undefined]);
  });

  test('a node that got halfway in is shown, so that it can be removed', async () => {
    const app = await houseWithDoor([plug(2)]);
    await app.offer(dimmer(0), { failsToJoin: true });
    expect(await app.ended()).toMatchObject({ step: 'failed' });
    expect(app.node(3).id).toBe(3);
  });

  test('a second run is refused, and the first goes on', async () => {
    const app = await houseWithDoor([plug(2)]);
    await app.api.startInclusion();
    await expect(app.api.startExclusion()).rejects.toMatchObject({ name: 'busy' });
    app.door.press(app.door.unbox(dimmer(0)));
    expect(await app.ended()).toMatchObject({ kind: 'add', step: 'done' });
  });

  test('a stick that a closed tab left listening is started anew', async () => {
    const app = await houseWithDoor([plug(2)]);
    app.door.enter({ kind: 'add', callbackId: 9 });
    await app.offer(dimmer(0));
    expect(await app.ended()).toMatchObject({ step: 'done', nodeId: 3 });
  });
});

test.each([{ timeout: 0 }, { mode: 'loud' }, { grant: ['S3'] }, { dsk: '12345' }, { secure: true }])(
  'the option %o is refused before the stick hears of it',
  async (options) => {
    const app = await houseWithDoor([]);
    await expect(app.api.startInclusion(options)).rejects.toMatchObject({ name: 'invalid-input' });
    expect(addRequests(app)).toEqual([]);
  },
);
