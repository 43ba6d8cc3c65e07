/** How real secure devices, and the air between, differ from the happy path. */
import { describe, expect, test } from 'vitest';
import { MINUTE, SECOND } from '../../src/lib/core/clock';
import { toHex } from '../../src/lib/zwave/codec/bytes';
import { dimmer, houseOf, lock, plug, SIMULATED_KEYS, sleepingSensor } from '../../src/lib/zwave/simulator/builders';
import { houseWithDoor } from '../support/inclusion';
import { interviewedHouse, simulated } from '../support/simulated';

const { S0_Legacy } = SIMULATED_KEYS;
const lockValue = (node) =>
  Object.values(node.values).find(({ commandClass, writable }) => commandClass === 0x62 && writable);
const lockReport = (mode) => Uint8Array.of(0x62, 0x03, mode, 0, 0, 0xfe, 0xfe);
const is = (bytes, ...start) => start.every((byte, at) => bytes[at] === byte);

/** Lets a mishap befall the next frames that `picks` accepts. */
function befall({ house }, mishap, picks, times = 1) {
  const left = { times };
  house.mesh.mishap = (frame) => (left.times > 0 && picks(frame) && left.times-- ? mishap : undefined);
  return left;
}

async function connected(spec, keys, prepare = () => {}) {
  const app = simulated([spec]);
  prepare(app.house.device(2));
  await app.api.connect({ keys });
  await app.interviewed();
  return app;
}

describe('a lock that lists nothing under a lower key', () => {
  const twoKeys = { security: 'S2_AccessControl', lowerClasses: ['S0_Legacy'] };
  const schlage = lock(2, { ...twoKeys, classes: { 0x8a: 1, 0x22: 1 }, inTheClear: [0x8a, 0x22] });
  /** It shows a function in the clear, so its empty list could be all that it has. */
  const showy = lock(2, { ...twoKeys, inTheClear: [0x85] });

  async function expectFound(app) {
    await app.clock.run(MINUTE);
    expect(app.node(2)).toMatchObject({ security: 'S2_AccessControl', stage: 'complete' });
    expect([app.node(2).keyProblem, lockValue(app.node(2))?.value]).toEqual([undefined, 0]);
  }

  test('and Time in the clear is said to lack its key, and opens with it', async () => {
    const app = await connected(schlage, { S0_Legacy });
    expect(toHex(app.house.device(2).nodeInfo().slice(3).sort())).toBe('22555e6c8a989f');
    expect(app.node(2).keyProblem).toMatchObject({
      kind: 'missing',
      classes: expect.arrayContaining(['S2_AccessControl']),
    });
    await app.api.setKeys(SIMULATED_KEYS);
    await expectFound(app);
  });

  test.each([schlage, showy])('is tried again after two lost questions (%#)', async (spec) => {
    let lost = 0;
    const deafen = (device) => device.interceptors.add((_, bytes) => is(bytes, 0x9f, 0x03) && lost++ < 2);
    await expectFound(await connected(spec, SIMULATED_KEYS, deafen));
  });

  test.each([
    ['new keys', (app) => app.api.setKeys(SIMULATED_KEYS)],
    ['a re-interview', (app) => ((app.session.driver.keys = SIMULATED_KEYS), app.api.reinterview(2))],
    [
      'a frame under a higher key',
      (app) => ((app.session.driver.keys = SIMULATED_KEYS), app.house.device(2).report(0x62)),
    ],
    ['the next connect', async (app) => (await app.api.disconnect(), app.api.connect({ keys: SIMULATED_KEYS }))],
  ])('and was taken for S0 is freed by %s', async (_, act) => {
    const app = await connected(showy, { S0_Legacy });
    expect(app.node(2)).toMatchObject({ security: 'S0_Legacy', stage: 'complete' });
    await app.clock.until(act(app));
    await expectFound(app);
  });
});

describe('a device that misses two node information requests', () => {
  const missing = (times) => (device) => device.interceptors.add((_, bytes) => is(bytes, 0x01, 0x02) && times-- > 0);

  test.each(['S0_Legacy', 'S2_AccessControl'])(
    'is not taken for a lock without security, with %s',
    async (security) => {
      const app = await connected(lock(2, { security }), SIMULATED_KEYS, missing(2));
      expect(app.node(2).security).toBe(security);
      await app.clock.run(MINUTE);
      await app.clock.until(app.house.device(2).send(lockReport(0xff), { security: 'none' }));
      expect([lockValue(app.node(2)).value, app.node(2).interview.missing]).toEqual([0, []]);
    },
  );

  test.each(['S0_Legacy', 'S2_AccessControl'])(
    'is not believed in the clear while its %s key is missing',
    async (security) => {
      const app = await connected(lock(2, { security }), {}, missing(Infinity));
      await app.clock.until(app.house.device(2).send(lockReport(0xff), { security: 'none' }));
      expect([app.node(2).keyProblem?.kind, lockValue(app.node(2))]).toEqual(['missing', undefined]);
    },
  );

  test('is asked again later, and its functions appear', async () => {
    const app = await connected(dimmer(2), SIMULATED_KEYS, missing(2));
    expect([app.node(2).security, app.node(2).nodeInfo]).toEqual(['none', undefined]);
    await app.clock.run(MINUTE);
    expect([app.node(2).values['0-38-level']?.value, app.node(2).interview.missing]).toEqual([0, []]);
  });

  test('is interviewed afresh when it sends its node information by itself', async () => {
    const app = await connected(dimmer(2), {}, missing(Infinity));
    await app.clock.until(app.house.device(2).sendNodeInfo());
    await app.clock.run(10 * SECOND);
    expect([app.node(2).stage, app.node(2).values['0-38-level']?.value]).toEqual(['complete', 0]);
  });
});

describe('a device that passes for one without security', () => {
  test.each([
    ['a nonce request', (device) => device.transmit(1, Uint8Array.of(0x98, 0x40))],
    ['an encrypted frame', (device) => device.report(0x25)],
  ])('is looked at again after %s, even where it listed no security', async (_, act) => {
    const app = await interviewedHouse([plug(2)]);
    app.house.device(2).security.grant('S0_Legacy', Buffer.from(S0_Legacy, 'hex'));
    await app.clock.until(act(app.house.device(2)));
    await app.clock.run(MINUTE);
    expect(app.node(2)).toMatchObject({ security: 'S0_Legacy', stage: 'complete' });
  });

  test('is not held to be secure on one odd frame, once it reports in the clear', async () => {
    const app = await connected(plug(2, { classes: { 0x98: 1 } }), {});
    await app.clock.until(app.house.device(2).transmit(1, Uint8Array.of(0x98, 0x40)));
    await app.clock.run(MINUTE);
    expect(app.node(2).keyProblem?.kind).toBe('missing');
    await app.clock.until(app.house.device(2).report(0x25));
    await app.clock.run(MINUTE);
    expect([app.node(2).security, app.node(2).stage, app.node(2).keyProblem]).toEqual(['none', 'complete', undefined]);
  });
});

describe('a key exchange', () => {
  const S2 = { requests: ['S2_Unauthenticated'] };

  test.each(['acknowledged-late', 'unacknowledged'])(
    'whose last frame is %s does not blame the key',
    async (mishap) => {
      const app = await houseWithDoor([]);
      const problems = [];
      app.session.network.events.on('node', ({ keyProblem }) => keyProblem && problems.push(keyProblem));
      const isLast = ({ from, bytes }) =>
        from === 2 &&
        is(bytes, 0x9f, 0x03) &&
        app.house.device(2).received.at(-1).message.command.title === 'Transfer End';
      const left = befall(app, mishap, isLast);
      await app.offer(sleepingSensor(0), S2);
      await app.ended();
      const { root, sleep } = await app.setUp(2);
      expect([left.times, problems, root.groups[0].members, sleep.settings.target]).toEqual([
        0,
        [],
        [{ nodeId: 1 }],
        1,
      ]);
    },
  );

  test.each([400, 3000])(
    'after which a sleeper turns its key down for %i ms does not blame the key',
    async (loadsKeysAfterMs) => {
      const app = await houseWithDoor([]);
      const problems = [];
      app.session.network.events.on('node', ({ keyProblem }) => keyProblem && problems.push(keyProblem));
      await app.offer(sleepingSensor(0), { ...S2, loadsKeysAfterMs });
      await app.ended();
      await app.clock.run(MINUTE);
      const { root, sleep } = app.house.device(2);
      expect([problems, root.groups[0].members, sleep.settings.target]).toEqual([[], [{ nodeId: 1 }], 1]);
    },
  );

  test('survives a lost Public Key Report', async () => {
    const app = await houseWithDoor([]);
    const left = befall(app, 'lost', ({ from, bytes }) => from === 1 && is(bytes, 0x9f, 0x08));
    await app.offer(dimmer(0), S2);
    expect([(await app.ended()).security, left.times]).toEqual(['S2_Unauthenticated', 0]);
  });

  test('goes on where the stick keeps trying to deliver a key that has arrived', async () => {
    const app = await houseWithDoor([]);
    const askedForKey = () => app.house.device(2).received.at(-1).message.fields.echo === true;
    const left = befall(
      app,
      'unacknowledged',
      ({ from, bytes }) => from === 1 && is(bytes, 0x9f, 0x03) && askedForKey(),
    );
    await app.offer(dimmer(0), S2);
    expect([(await app.ended()).security, left.times]).toEqual(['S2_Unauthenticated', 0]);
  });

  test('after which an S0 lock drops its key leaves it known to have no security', async () => {
    const app = await houseWithDoor([]);
    befall(app, 'unacknowledged', ({ from, bytes }) => from === 2 && is(bytes, 0x98, 0x81));
    await app.offer(lock(0), { requests: ['S0_Legacy'] });
    await app.ended();
    expect((await app.setUp(2)).security.highest).toBe('none');
    expect(app.node(2)).toMatchObject({
      security: 'none',
      setUpProblem: expect.stringContaining('dropped its S0 key'),
    });
  });

  test('in learn mode keeps the proved keys where its last frame is never acknowledged', async () => {
    const app = await houseWithDoor(houseOf([], { keys: {} }));
    const keys = { S2_Unauthenticated: 'c2'.repeat(16) };
    app.door.otherNetwork = { homeId: 0xabcdef01, keys, grants: ['S2_Unauthenticated'], devices: [plug(1)] };
    const proved = () =>
      app.house.device(1).received.some(({ message }) => message?.command.title === 'Network Key Verify');
    befall(app, 'unacknowledged', ({ to, bytes }) => to === 1 && is(bytes, 0x9f, 0x03) && proved(), Infinity);
    await app.api.joinNetwork();
    expect([(await app.ended()).security, await app.api.revealKeys()]).toEqual(['S2_Unauthenticated', keys]);
  });

  test('does not put an S2 dimmer on S0 because that is the only key, unless asked to', async () => {
    const add = async (build, options) => {
      const app = await houseWithDoor(houseOf([plug(2)], { keys: { S0_Legacy } }));
      await app.offer(build(0), { requests: ['S2_Authenticated', 'S0_Legacy'] }, options);
      const { security, securityFailure } = await app.ended();
      return [security, securityFailure?.cause];
    };
    expect(await add(dimmer)).toEqual(['none', 'missing-key']);
    expect(await add(dimmer, { grant: ['S0_Legacy'] })).toEqual(['S0_Legacy', undefined]);
    expect(await add(lock)).toEqual(['S0_Legacy', undefined]);
  });
});

describe('a replacement for a secure lock', () => {
  async function replaced(box) {
    const app = await houseWithDoor([lock(2, { security: 'S2_AccessControl' })]);
    app.house.device(2).powered = false;
    const newcomer = app.door.unbox(lock(0), box);
    await app.api.replaceFailed(2, { dsk: newcomer.dsk });
    app.door.press(newcomer);
    const { security, securityFailure } = await app.ended();
    return [security, securityFailure?.cause];
  }

  test('may take nine seconds over its KEX Report', async () => {
    const box = { requests: ['S2_AccessControl', 'S0_Legacy'], kexReportMs: 9 * SECOND };
    expect(await replaced(box)).toEqual(['S2_AccessControl', undefined]);
  });

  test('that has only S0 is still asked within its ten seconds', async () => {
    expect(await replaced({ requests: ['S0_Legacy'] })).toEqual(['S0_Legacy', undefined]);
  });

  test('that takes no key is reported as a failure', async () => {
    expect(await replaced({})).toEqual(['none', 'timeout']);
  });
});

test.each([
  ['S0_Legacy', [0x98, 0x40]],
  ['S2_Authenticated', [0x9f, 0x01]],
])('with %s, a nonce counts as the acknowledgement of its request', async (security, request) => {
  const app = simulated([sleepingSensor(2, { security, wakeUp: { interval: 0 } })]);
  await app.api.connect({ keys: app.house.keys });
  await app.clock.run(10 * SECOND);
  await app.clock.until(app.house.device(2).sendNodeInfo());
  app.house.device(2).sleep.listen();
  const left = befall(app, 'unacknowledged', ({ from, bytes }) => from === 1 && is(bytes, ...request), 3);
  await app.clock.run(MINUTE);
  expect([app.node(2).stage, left.times < 3]).toEqual(['complete', true]);
});

test.each([700, 1500])('two commands do not void the nonces of an S0 lock that takes %i ms for each', async (ms) => {
  const app = await interviewedHouse([lock(2, { security: 'S0_Legacy' })]);
  const device = app.house.device(2);
  device.faults.s0NonceMs = ms;
  const { messenger } = app.session.driver;
  const send = async (first) => {
    for (const mode of [first, first + 1, first + 2])
      await messenger.send(app.node(2), Uint8Array.of(0x62, 0x01, mode));
  };
  await app.clock.until(Promise.all([send(10), send(20)]));
  expect(device.writes.map(({ bytes }) => bytes[2]).sort()).toEqual([10, 11, 12, 20, 21, 22]);
});

test('an S2 sleeper that gave up on its nonce while the stick was busy is served all the same', async () => {
  const app = simulated([sleepingSensor(2, { security: 'S2_Authenticated', wakeUp: { interval: 0 } }), plug(3)]);
  await app.api.connect({ keys: app.house.keys });
  await app.clock.run(10 * SECOND);
  befall(app, 'lost', ({ to }) => to === 3);
  void app.session.driver.messenger.ping(app.node(3), { probe: true });
  await app.clock.run(100);
  app.house.device(2).wake();
  await app.clock.run(MINUTE);
  expect([app.node(2).stage, app.node(2).wakeUp.lastWakeUp]).toEqual(['complete', undefined]);
});
