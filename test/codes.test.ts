/** Codes and tags, through the whole app against the simulator. */
import { expect, it } from 'vitest';
import { device, lock } from '../src/lib/zwave/simulator/builders';
import { presentTag } from '../src/lib/zwave/simulator/device/behaviours/access';
import { fromHex, toHex } from '../src/lib/zwave/codec/bytes';
import { MINUTE, SECOND } from '../src/lib/core/clock';
import { interviewedHouse, timesReceived, wakeOnce } from './support/simulated';

const [OLD, NEW, ADMIN, PIN] = ['86420975', '97531864', '75318642', '64209753'];
const TAG = '8f2a915c01e704000000';
const [USER_CODE, CREDENTIAL] = [0x63, 0x83];

const codeLock = (id, options = {}) =>
  lock(id, {
    classes: { [USER_CODE]: 2, 0x4c: 1, 0x4e: 3, 0x6f: 1 },
    state: { codes: { 1: { status: 1, code: OLD } }, lockLog: [[2, 1]] },
    ...options,
  });

async function sleepingKeypad() {
  const app = await interviewedHouse([
    device(2, {
      classes: { [USER_CODE]: 1, 0x71: 2 },
      wakeUp: { interval: 0 },
      state: { notifications: { 6: [5, 6] }, codes: { 1: { status: 1, code: OLD } } },
    }),
  ]);
  const keypad = app.house.device(2);
  await wakeOnce(keypad, app.clock);
  const start = (name, input) => app.raw.invoke(2, 0, USER_CODE, name, input);
  return { ...app, keypad, start };
}

/** Everything that the app keeps, shows or exports. Bytes are in hex. */
async function everythingKept({ api, session, store, clock }) {
  await clock.until(session.network.flush());
  const tables = await Promise.all(store.db.tables.map((table) => table.toArray()));
  const all = [
    tables,
    session.network.devices(),
    await api.snapshot(),
    await api.journal(),
    await api.events(2),
    await api.traffic(),
    await api.exportTraffic(),
    await api.exportNetwork(),
  ];
  return JSON.stringify(all, (_, value) => (value instanceof Uint8Array ? toHex(value) : value)).replaceAll(' ', '');
}

function expectNone(text, codes) {
  for (const code of codes) {
    const bytes = code === TAG ? fromHex(TAG).subarray(0, 7) : new TextEncoder().encode(code);
    for (const form of [code, toHex(bytes), bytes.join()]) expect(text.includes(form), form).toBe(false);
  }
}

it.each([undefined, 'S0_Legacy', 'S2_AccessControl'])(
  'no code is kept, logged or exported, with security %s',
  async (security) => {
    const app = await interviewedHouse([
      codeLock(2, { security }),
      lock(3, { security, classes: { [CREDENTIAL]: 2 } }),
    ]);
    const bolt = app.house.device(2);
    const nodeWith = (classId) => (classId === CREDENTIAL ? 3 : 2);
    const run = async (classId, name, input) =>
      (await app.api.invoke(nodeWith(classId), 0, classId, name, input)).result;
    const asked = [
      [USER_CODE, 0x02],
      [USER_CODE, 0x0c],
      [USER_CODE, 0x0f],
      [CREDENTIAL, 0x06],
      [CREDENTIAL, 0x0b],
      [0x4c, 0x03],
    ];
    for (const id of [2, 3]) await app.api.refresh(id);
    const times = asked.map(([classId, command]) =>
      timesReceived(app.house.device(nodeWith(classId)), classId, command),
    );
    expect(times).toEqual([0, 0, 0, 0, 0, 0]);
    expect(bolt.writes).toEqual([]);

    expect(await run(USER_CODE, 'setCode', { code: NEW })).toEqual({ userId: 2, status: 1 });
    await expect(run(USER_CODE, 'setCode', { code: OLD })).rejects.toThrow('refused');
    expect(await run(USER_CODE, 'readCodes', { count: 3 })).toMatchObject([
      { code: OLD },
      { code: NEW },
      { status: 0 },
    ]);
    await run(USER_CODE, 'setAdminCode', { code: ADMIN });
    expect(await run(USER_CODE, 'readAdminCode')).toEqual({ code: ADMIN });
    expect(await run(0x4c, 'readLog')).toMatchObject([{ userId: 1 }]);
    await run(CREDENTIAL, 'setUser', { userId: 1, name: 'Gäste' });
    await run(CREDENTIAL, 'setCredential', { userId: 1, credentialType: 1, code: PIN });
    await expect(run(CREDENTIAL, 'setCredential', { userId: 1, credentialType: 1, code: PIN })).rejects.toThrow(
      'has that credential already',
    );
    await run(CREDENTIAL, 'learnCredential', { userId: 1, credentialType: 9 });
    expect(await run(CREDENTIAL, 'readCredentials', { userId: 1 })).toEqual([
      { credentialType: 1, slot: 1, code: PIN },
      { credentialType: 9, slot: 1 },
    ]);
    app.clock.after(SECOND, () => presentTag(bolt.root, fromHex(TAG)));
    expect(await run(0x6f, 'readNextEntry')).toEqual({ tag: TAG });

    const outcomes = (await app.api.journal())
      .filter(({ what }) => what.startsWith('Code of'))
      .map(({ what, outcome }) => `${what} ${outcome}`);
    expect(outcomes.sort()).toEqual(['Code of user 2 confirmed', 'Code of user 3 failed']);
    const kept = await everythingKept(app);
    expect(kept).toContain('UserCodeReport');
    expectNone(kept, [OLD, NEW, ADMIN, PIN, TAG]);
  },
);

it('a sleeping keypad learns a tag into its first free slot, and goes back to sleep', async () => {
  const app = await sleepingKeypad();
  const learning = app.start('learnTag');
  await app.clock.run(20 * SECOND);
  void presentTag(app.keypad.root, fromHex(TAG));
  expect(await app.clock.until(learning)).toEqual({ state: 'confirmed', result: { userId: 2, status: 1 } });
  expect(app.keypad.state.codes[2].code).toBe(String.fromCharCode(...fromHex(TAG)));
  await app.clock.run(SECOND);
  expect(timesReceived(app.keypad, 0x84, 0x08)).toBe(2);
  expectNone(await everythingKept(app), [OLD, TAG]);
});

it('a tag goes back byte for byte, padding included, and is then known by its user', async () => {
  const app = await sleepingKeypad();
  const padded = '8f 01 00 c4 0d 20 01 04 00 00';
  const learning = app.start('learnTag');
  await app.clock.run(SECOND);
  await app.clock.until(app.keypad.send(fromHex(`63 03 00 00 ${padded}`)));
  app.keypad.wake();
  await app.clock.until(learning);
  expect(app.keypad.writes.map(({ bytes }) => bytes)).toEqual([fromHex(`63 01 02 01 ${padded}`)]);
  await app.clock.until(presentTag(app.keypad.root, fromHex(padded)));
  await app.clock.run(SECOND);
  expect((await app.api.events(2))[0].text).toMatch(/unlock.*user 2/i);
});

it("a sleeper's code waits in memory only, and arrives when it wakes", async () => {
  const app = await sleepingKeypad();
  const setting = app.start('setCode', { userId: 7, code: NEW });
  await app.clock.run(MINUTE);
  expect(app.node(2).queue).toEqual([]);
  expectNone(await everythingKept(app), [NEW]);
  app.keypad.wake();
  expect(await app.clock.until(setting)).toMatchObject({ state: 'confirmed' });
  expect(app.keypad.state.codes[7].code).toBe(NEW);
});

it('a wait that is cancelled or runs out changes nothing at a later wake-up', async () => {
  const app = await sleepingKeypad();
  const cancelled = app.start('deleteAllCodes');
  await app.clock.run(SECOND);
  await app.api.stopWaiting(2);
  expect(await app.clock.until(cancelled)).toEqual({ state: 'unconfirmed' });
  await expect(app.clock.until(app.start('deleteCode', { userId: 1 }))).rejects.toThrow('is asleep');
  await expect(app.clock.until(app.start('learnTag'))).rejects.toThrow('within a minute');
  await wakeOnce(app.keypad, app.clock);
  expect([app.keypad.writes, await app.api.journal()]).toEqual([[], []]);
});

it('a code that the lock does not confirm is an error, and unconfirmed in the journal', async () => {
  const app = await interviewedHouse([codeLock(2)]);
  app.house.device(2).faults.ignores = [[USER_CODE, 0x02]];
  await expect(app.api.invoke(2, 0, USER_CODE, 'setCode', { userId: 2, code: NEW })).rejects.toThrow(
    'has not confirmed',
  );
  expect(await app.api.journal()).toMatchObject([{ what: 'Code of user 2', outcome: 'unconfirmed' }]);
});
