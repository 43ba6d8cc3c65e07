/** Locks that have User Code, User Credential or both. */
import { describe, expect, test } from 'vitest';
import { SECOND } from '../../src/lib/core/clock';
import { fromHex } from '../../src/lib/zwave/codec/bytes';
import { credentialUsers } from '../../src/lib/zwave/command-classes/shared/user-management';
import { lock } from '../../src/lib/zwave/simulator/builders';
import { interviewedHouse, simulated, timesReceived } from '../support/simulated';

const [CODES, CREDENTIALS] = [0x63, 0x83];

describe('a lock with both classes', () => {
  const withBoth = (id) => lock(id, { classes: { [CODES]: 2, [CREDENTIALS]: 2 } });

  /** Lock 3 is of the same model as lock 2, and has been switched to User Code. */
  async function twoLocks(prepare = (_) => {}) {
    const app = simulated([withBoth(2), withBoth(3)]);
    const switched = app.house.device(3);
    switched.interceptors.add((_, [classId, command]) => {
      if (classId !== CREDENTIALS || command !== 0x01) return false;
      void switched.send(fromHex('83 02 00 00 02 10 00 01 01'));
      return true;
    });
    prepare(app);
    await app.api.connect();
    await app.interviewed();
    return app;
  }

  test('field fault: each says for itself which class manages it, and a script may still name User Code', async () => {
    const { api, house, node } = await twoLocks();
    expect([2, 3].map((id) => credentialUsers(node(id).endpoints[0]) > 0)).toEqual([true, false]);
    await api.invoke(2, 0, CODES, 'setCode', { userId: 1, code: '1357' });
    expect(house.device(2).state.codes[1].code).toBe('1357');

    await api.invoke(3, 0, CODES, 'setCode', { userId: 1, code: '2468' });
    await expect(api.invoke(3, 0, CREDENTIALS, 'readUsers')).rejects.toThrow('User Code');
    expect(house.device(3).state.codes[1].code).toBe('2468');
    expect(house.device(3).received.filter(({ bytes }) => bytes[0] === CREDENTIALS && bytes[1] !== 0x01)).toEqual([]);
  });

  test('the one that has no room in User Code does not answer for its switched twin', async () => {
    const { node } = await twoLocks(({ house }) =>
      house.device(2).interceptors.add((_, [classId, command]) => {
        if (classId !== CODES || command !== 0x04) return false;
        void house.device(2).send(fromHex('63 05 00 00 00'));
        return true;
      }),
    );
    expect([2, 3].map((id) => node(id).endpoints[0].classes[CODES].facts.users > 0)).toEqual([false, true]);
  });
});

test("a credential is not written over another user's", async () => {
  const credentials = [{ userId: 1, credentialType: 1, slot: 1, data: '31323334' }];
  const state = { lockUsers: { 1: {}, 2: {} }, credentials };
  const { api, house } = await interviewedHouse([lock(2, { classes: { [CREDENTIALS]: 1 }, state })]);
  const input = { userId: 2, credentialType: 1, slot: 1, code: '5678' };
  await expect(api.invoke(2, 0, CREDENTIALS, 'setCredential', input)).rejects.toThrow('user 1');
  expect(timesReceived(house.device(2), CREDENTIALS, 0x0a)).toBe(0);
});

test("field fault: a code is deleted at the keypad, and its label would name the slot's next holder", async () => {
  const { api, clock, house, node } = await interviewedHouse([lock(2, { classes: { [CODES]: 1, 0x71: 4 } })]);
  for (const [userId, label] of [
    [1, 'Owner'],
    [2, 'Cleaner'],
    [3, 'Guest'],
  ])
    await api.invoke(2, 0, CODES, 'setLabel', { userId, label });
  async function labelsAfter(event) {
    await clock.until(house.device(2).send(fromHex(`71 05 00 00 00 ff 06 ${event}`)));
    await clock.run(SECOND);
    return Object.values(node(2).endpoints[0].classes[CODES].facts.labels);
  }
  expect(await labelsAfter('0d 00')).toEqual(['Owner', 'Cleaner', 'Guest']);
  expect(await labelsAfter('0d 01 02')).toEqual(['Owner', 'Guest']);
  expect(await labelsAfter('0c 00')).toEqual([]);
});

test('a lock of version 2 that shows only stars confirms a code for a free slot, and none over an old code', async () => {
  const { api, house } = await interviewedHouse([lock(2, { classes: { [CODES]: 2 } })]);
  const device = house.device(2);
  device.interceptors.add((_, [classId, command, userId]) => {
    if (classId !== CODES || command !== 0x02 || !device.state.codes?.[userId]?.code) return false;
    void device.send(Uint8Array.of(CODES, 0x03, userId, 1, ...fromHex('2a 2a 2a 2a')));
    return true;
  });
  const setCode = (code) => api.invoke(2, 0, CODES, 'setCode', { userId: 7, code });
  await setCode('1357');
  expect(device.state.codes[7].code).toBe('1357');
  await expect(setCode('2468')).rejects.toMatchObject({ name: 'no-answer' });
});
