import { CommandClass } from '@zwave-js/cc';
import { SecurityClass } from '@zwave-js/core';
import { Bytes } from '@zwave-js/shared';
import { describe, expect, test } from 'vitest';
import { houseWithDoor } from '../../../../../../test/support/inclusion';
import { MINUTE } from '../../../../core/clock';
import { lock } from '../../../simulator/builders';

const KEYPAD = { requests: ['S2_AccessControl', 'S2_Unauthenticated'], clientSideAuth: true };

/** What the device got, as Z-Wave JS reads it. */
function parsed(app, title) {
  const { bytes } = app.house.device(2).received.find(({ message }) => message?.command.title === title);
  const context = { sourceNodeId: 1, ownNodeId: 2, frameType: 'singlecast', getDeviceConfig() {} };
  return CommandClass.parse(Bytes.from(bytes), context);
}

describe('client-side authentication', () => {
  test('gives the highest key to a device on which our PIN is typed, even three minutes later', async () => {
    const app = await houseWithDoor([]);
    const { keypad } = await app.offer(lock(0), KEYPAD);
    const { ownPin } = await app.atStep('own-pin');
    expect(ownPin).toMatch(/^\d{5}-\d{5}$/);
    await app.clock.run(3 * MINUTE);
    keypad.emit('typed', ownPin);
    expect(await app.ended()).toMatchObject({ step: 'done', security: 'S2_AccessControl', ownPin: undefined });
    expect((await app.setUp(2)).security.highest).toBe('S2_AccessControl');

    expect(await parsed(app, 'KEX Set')).toMatchObject({
      permitCSA: true,
      grantedKeys: expect.arrayContaining([SecurityClass.S2_AccessControl]),
    });
    const { includingNode, publicKey } = await parsed(app, 'Public Key Report');
    expect([includingNode, ...publicKey.subarray(0, 4)]).toEqual([true, 0, 0, 0, 0]);
    expect(JSON.stringify(await app.api.journal())).not.toContain(ownPin);
  });

  test.each([
    ['wrong-pin', (_, keypad) => keypad.emit('typed', '00001-00002')],
    ['timeout', ({ clock }) => clock.run(4 * MINUTE)],
    ['cancelled', ({ api }) => api.cancelInclusion()],
  ])('hands over no key after %s', async (cause, act) => {
    const app = await houseWithDoor([]);
    const { keypad } = await app.offer(lock(0), KEYPAD);
    await app.atStep('own-pin');
    await app.clock.run(1000);
    await act(app, keypad);
    expect(await app.ended()).toMatchObject({ security: 'none', securityFailure: { cause }, ownPin: undefined });
    expect(app.house.device(2).received.map(({ message }) => message?.command.title)).not.toContain(
      'Network Key Report',
    );
  });

  test('is not granted where no class needs a PIN', async () => {
    const app = await houseWithDoor([]);
    await app.offer(lock(0), KEYPAD, { grant: ['S2_Unauthenticated'] });
    expect([(await app.ended()).security, (await parsed(app, 'KEX Set')).permitCSA]).toEqual([
      'S2_Unauthenticated',
      false,
    ]);
  });

  test('is not granted to a device whose DSK was given, which has to prove that', async () => {
    const app = await houseWithDoor([]);
    const newcomer = app.door.unbox(lock(0), KEYPAD);
    await app.api.startInclusion({ dsk: newcomer.dsk });
    app.door.press(newcomer);
    expect([(await app.ended()).security, (await parsed(app, 'KEX Set')).permitCSA]).toEqual([
      'S2_AccessControl',
      false,
    ]);
  });
});
