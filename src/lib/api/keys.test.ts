import { describe, expect, test } from 'vitest';
import { houseWithDoor } from '../../../test/support/inclusion';
import { interviewedHouse, simulated } from '../../../test/support/simulated';
import { dimmer, houseOf, lock, plug, SIMULATED_KEYS } from '../zwave/simulator/builders';
import { fromHex, toHex } from '../zwave/codec/bytes';
import { security2 } from '../zwave/command-classes/security-2';
import { s2Keys } from '../zwave/transport/crypto/s2-keys';

const WRONG = 'ee'.repeat(16);
const statusOf = async ({ api }, wanted) => (await api.keyStatus()).find(({ name }) => name === wanted);

async function connected(devices, keys) {
  const app = simulated(devices);
  await app.api.connect({ keys });
  await app.interviewed();
  return app;
}

describe('a secure node that we can not open', () => {
  test.each([
    [lock(2, { security: 'S0_Legacy' }), 'S0_Legacy'],
    [dimmer(2, { security: 'S2_Authenticated' }), 'S2_Authenticated'],
    [dimmer(256, { security: 'S2_Authenticated' }), 'LR_S2_Authenticated'],
  ])('names its key as missing, then as wrong, and goes on with the right one (%#)', async (spec, name) => {
    const app = await connected([spec], {});
    const enter = async (key) => {
      await app.api.setKeys({ [name]: key });
      await app.clock.run(30_000);
    };
    expect(await statusOf(app, name)).toMatchObject({ present: false, missingFor: [spec.id] });
    await enter(WRONG);
    expect(await statusOf(app, name)).toMatchObject({ wrongFor: [spec.id], usedBy: [] });
    expect(app.node(spec.id)).toMatchObject({ status: 'online', keyProblem: { kind: 'wrong' } });
    await enter(SIMULATED_KEYS[name].replace(/../g, '0x$& '));
    expect(await statusOf(app, name)).toMatchObject({ wrongFor: [], usedBy: [spec.id] });
    expect(app.node(spec.id)).toMatchObject({ stage: 'complete', security: spec.security });
  });

  test('does not blame a key that opens another node', async () => {
    const devices = [dimmer(2, { security: 'S2_Authenticated' }), plug(3, { security: 'S2_Unauthenticated' })];
    const app = await connected(devices, { S2_Authenticated: SIMULATED_KEYS.S2_Authenticated });
    expect(app.node(3).keyProblem).toEqual({ kind: 'missing', classes: ['S2_AccessControl', 'S2_Unauthenticated'] });
  });

  test('is told from one that only could be secure, except for a lock that lists S0', async () => {
    const app = await connected([plug(2, { classes: { 0x98: 1, 0x9f: 1 } }), lock(3, { classes: { 0x98: 1 } })], {});
    expect(app.node(2)).toMatchObject({ security: 'none', stage: 'complete' });
    expect(app.node(3).keyProblem).toEqual({ kind: 'missing', classes: ['S0_Legacy'] });
  });
});

describe('a secure node that works in the clear too', () => {
  test.each([
    ['S0_Legacy', undefined, 'missing'],
    ['S0_Legacy', WRONG, 'wrong'],
    ['S2_Authenticated', undefined, 'missing'],
    ['S2_Authenticated', WRONG, 'wrong'],
  ])('with %s as %s, is in doubt until its own report shows the key to be %s', async (security, key, kind) => {
    const app = simulated([plug(2, { security })]);
    const device = app.house.device(2);
    device.security.permits = () => true;
    await app.api.connect({ keys: key ? { [security]: key } : {} });
    await app.interviewed();
    expect(app.node(2)).toMatchObject({ security: 'none', stage: 'complete' });
    expect((await statusOf(app, security)).maybeFor).toEqual([2]);

    void device.send(Uint8Array.of(0x25, 0x03, 0xff));
    await app.clock.run(60_000);
    expect(app.node(2)).toMatchObject({ status: 'online', keyProblem: { kind } });
    expect(await statusOf(app, security)).toMatchObject({ [`${kind}For`]: [2], maybeFor: [] });
    await app.api.setKeys({ [security]: SIMULATED_KEYS[security] });
    await app.clock.run(30_000);
    expect([app.node(2).security, app.node(2).stage, app.node(2).keyProblem]).toEqual([
      security,
      'complete',
      undefined,
    ]);
  });

  test('is tried again where one of our keys opens its report', async () => {
    const app = await interviewedHouse([plug(2, { classes: { 0x9f: 1 } })]);
    const device = app.house.device(2);
    device.security.grant('S2_Authenticated', fromHex(SIMULATED_KEYS.S2_Authenticated));
    void device.send(Uint8Array.of(0x25, 0x03, 0xff));
    await app.clock.run(30_000);
    expect(app.node(2)).toMatchObject({ security: 'S2_Authenticated', stage: 'complete' });
  });

  test('is not what a node is taken for that goes on with a key exchange that failed', async () => {
    const app = await houseWithDoor([]);
    await app.offer(plug(0), { requests: ['S2_Authenticated'] });
    await app.atStep('pin');
    await app.api.cancelInclusion();
    const device = await app.setUp(2);
    device.security.s2.keys.set('temporary', s2Keys(fromHex(WRONG)));
    void device.security.s2.send(1, Uint8Array.of(0x9f, 0x06), 'temporary');
    const { refused } = app.node(2).statistics;
    await app.clock.run(10_000);
    expect([app.node(2).statistics.refused > refused, app.node(2).security]).toEqual([true, 'none']);
  });
});

test('a command in the clear, at a lower class, or played again is dropped and logged', async () => {
  const app = await interviewedHouse([lock(2, { security: 'S2_AccessControl', state: { lockMode: 0xff } })]);
  const device = app.house.device(2);
  const report = (mode) => Uint8Array.of(0x62, 0x03, mode, 0, 0, 0xfe, 0xfe);
  const mode = () =>
    Object.values(app.node(2).values).find(({ commandClass, writable }) => commandClass === 0x62 && writable).value;
  const frames = [];
  app.session.driver.stick.events.on('command', ({ bytes }) => frames.push(bytes));
  await app.clock.until(device.send(report(0)));
  await app.clock.until(device.send(report(0xff)));
  await app.clock.run(1000);
  const locked = mode();

  await app.clock.until(
    device.transmit(
      1,
      frames.find(([, command]) => command === 0x03),
    ),
  );
  await app.clock.until(device.send(report(0), { security: 'none' }));
  device.security.grant('S2_Unauthenticated', fromHex(SIMULATED_KEYS.S2_Unauthenticated));
  await app.clock.until(device.send(report(0), { security: 'S2_Unauthenticated' }));
  await app.clock.run(1000);
  expect([mode(), app.node(2).statistics.refused]).toEqual([locked, 3]);
  const log = await app.api.exportTraffic({ show: 'problems' });
  for (const reason of ['came before', 'in the clear', 'with S2_Unauthenticated']) expect(log).toContain(reason);
});

test('a node that asks what we offer securely gets an answer', async () => {
  const app = await interviewedHouse([dimmer(2, { security: 'S2_Authenticated' })]);
  const { CommandsSupportedGet, CommandsSupportedReport } = security2.commands;
  const answer = app.house.device(2).next(({ message }) => CommandsSupportedReport.is(message), 2000);
  void app.house.device(2).send(CommandsSupportedGet());
  expect(await app.clock.until(answer)).toMatchObject({ security: 'S2_Authenticated' });
});

test('keys are made for a network with devices only when insisted on, and ask for a backup until they have one', async () => {
  const app = await interviewedHouse(houseOf([plug(2)], { keys: { S0_Legacy: WRONG } }));
  await expect(app.api.generateKeys()).rejects.toMatchObject({ name: 'needs-confirmation' });
  expect(await app.api.generateKeys({ confirmed: true })).toHaveLength(5);
  expect((await app.api.keyStatus()).filter(({ needsBackup }) => needsBackup)).toHaveLength(5);
  const { zwave } = JSON.parse((await app.api.exportKeys()).text);
  expect(zwave.securityKeys.S0_Legacy).toBe(WRONG.toUpperCase());
  expect((await app.api.keyStatus()).filter(({ needsBackup }) => needsBackup)).toEqual([]);
});

test('a key that was overwritten or removed can be put back', async () => {
  const { api } = await interviewedHouse([]);
  await expect(api.setKeys({ S0_Legacy: '1234' })).rejects.toMatchObject({ name: 'invalid-input' });
  for (const spoil of [() => api.setKeys({ S0_Legacy: WRONG }), () => api.removeKey('S0_Legacy')]) {
    await spoil();
    expect((await api.revealKeys()).S0_Legacy).not.toBe(SIMULATED_KEYS.S0_Legacy);
    await api.restoreKey('S0_Legacy');
    expect(await api.revealKeys()).toEqual(SIMULATED_KEYS);
  }
});

test('no key or PIN reaches the traffic log, a snapshot, the page, the journal or a plain export', async () => {
  const app = await houseWithDoor([]);
  const { api, door } = app;
  const seen = [];
  await api.subscribe((patch) => seen.push(structuredClone(patch)));

  const typed = await app.offer(dimmer(0), {
    requests: ['S2_AccessControl', 'S2_Authenticated', 'S2_Unauthenticated', 'S0_Legacy'],
  });
  await app.atStep('pin');
  await api.submitPin(typed.pin);
  await app.ended();
  const open = await app.offer(plug(0), { requests: ['S2_Unauthenticated'] });
  await app.ended();
  await app.offer(lock(0), { requests: ['S0_Legacy'] });
  await app.ended();
  const listed = door.unbox(plug(0), { requests: ['S2_Authenticated'], smartStart: true, longRange: true });
  await api.provision(listed.qrCode, { protocol: 'long-range' });
  await app.clock.until(() => app.session.network.nodes.has(256));
  await app.setUp(256);
  expect(app.session.network.devices().map(({ security }) => security)).toEqual([
    'S2_AccessControl',
    'S2_Unauthenticated',
    'S0_Legacy',
    'S2_Authenticated',
  ]);

  const traffic = await api.exportTraffic();
  const outputs = [
    traffic,
    seen,
    await api.exportNetwork(),
    await api.exportFile('inventory'),
    await api.generateOpenhab(),
  ];
  for (const member of ['snapshot', 'journal', 'traffic', 'inclusionStatus', 'smartStartList', 'keyStatus'])
    outputs.push(await api[member]());
  const text = JSON.stringify(outputs, (_, value) => (value instanceof Uint8Array ? toHex(value) : value))
    .replace(/[ -]|0x/g, '')
    .toLowerCase();

  // A PIN alone is short enough to turn up by chance, so it is looked for with the block that follows it.
  const pins = [typed, open, listed].flatMap(({ dsk, keyPair }) => [
    dsk.slice(0, 11).replace('-', ''),
    toHex(keyPair.publicKey.subarray(0, 4)),
  ]);
  expect([...Object.values(SIMULATED_KEYS), ...pins].filter((secret) => text.includes(secret))).toEqual([]);
  expect(traffic).toContain('Network Key Report');
  // S0's key travels under a key of zeros, so its ciphertext is as good as the key.
  expect(traffic.split('\n').find((line) => line.includes('Network Key Set'))).toContain(`9881${'00'.repeat(36)}`);
});
