import { Message } from '@zwave-js/serial';
import '@zwave-js/serial/serialapi';
import { Bytes } from '@zwave-js/shared';
import { describe, expect, test } from 'vitest';
import { interviewedHouse } from '../../../test/support/simulated';
import { SECOND } from '../core/clock';
import { toHex } from '../zwave/codec/bytes';
import { dimmer, houseOf, lock, plug, relay, sleepingSensor, wallSwitch } from '../zwave/simulator/builders';
import { MISHAPS } from '../zwave/simulator/radio/mishaps';

const S2 = { security: 'S2_Authenticated' };
const states = (results) => results.map(({ state }) => state);
const byMulticast = ({ house }, id) => house.device(id).received.filter(({ multicast }) => multicast);
const multicasts = ({ house }) => house.stick.received.filter(({ name }) => name.includes('Multicast'));
const levels = ({ house }, ids) => ids.map((id) => house.device(id).state.level);

describe('switching a group', () => {
  test.each([
    ['Z-Stick Gen5+', {}],
    ['Z-Stick Gen5+', S2],
    ['ZWA-2', S2],
    ['ZWA-2', { ...S2, answerMs: 4 }],
  ])('changes its lights in the same instant, from the first time on, on a %s with %o', async (profile, options) => {
    const ids = [2, 3, 4];
    const app = await interviewedHouse(
      houseOf(
        [...ids, 5].map((id) => dimmer(id, options)),
        { stick: { profile } },
      ),
    );
    for (const [round, to] of [40, false, true, 70].entries()) {
      expect(states(await app.waveport.setGroup(ids, to))).toEqual(['confirmed', 'confirmed', 'confirmed']);
      const heardAt = ids.map((id) => byMulticast(app, id)[round]?.at);
      expect(heardAt).toEqual(ids.map(() => heardAt[0] ?? 'never'));
      await app.clock.run(2 * SECOND);
    }
    expect([levels(app, [...ids, 5]), multicasts(app).length]).toEqual([[70, 70, 70, 0], 4]);
    expect(ids.map((id) => app.node(id).values['0-38-level'].value)).toEqual([70, 70, 70]);
    expect((await app.api.journal()).map(({ outcome }) => outcome)).toEqual(Array(12).fill('confirmed'));
    const { rows } = await app.api.traffic();
    expect(rows.filter(({ problem }) => problem)).toEqual([]);
    const casts = rows.filter(({ from, functionName }) => from === 'host' && /Multicast/.test(functionName));
    expect(casts.map(({ commandClass }) => commandClass)).toEqual([0x26, 0x26, 0x26, 0x26]);
  });

  test.each(['Z-Stick Gen5+', 'ZWA-2'])(
    'sends a %s a frame that Z-Wave JS reads, after the journal is stored',
    async (profile) => {
      const app = await interviewedHouse(houseOf([wallSwitch(2), wallSwitch(3)], { stick: { profile } }));
      const order = [];
      const { save } = app.store;
      app.store.save = async (homeId, batch) => {
        await save.call(app.store, homeId, batch);
        order.push(...batch.journal.map(({ nodeId }) => nodeId));
      };
      let frame;
      app.session.driver.stick.events.on('frame', ({ from, bytes }) => {
        if (from !== 'host' || ![0x14, 0xab].includes(bytes[3])) return;
        frame = bytes;
        order.push('multicast');
      });
      await app.waveport.setGroup([2, 3], true);
      expect(order.slice(0, 3)).toEqual([2, 3, 'multicast']);
      const request = Message.parse(Bytes.from(frame), { origin: 1, nodeIdType: 1, ownNodeId: 1 });
      expect([request.nodeIds, toHex(request.serializedCC), request.transmitOptions]).toEqual([[2, 3], '2501ffff', 0]);
    },
  );

  test('sends a multicast for each key, command and endpoint, and the rest one by one', async () => {
    const app = await interviewedHouse(
      houseOf(
        [
          ...[2, 3].map((id) => wallSwitch(id)),
          ...[4, 5].map((id) => relay(id, S2)),
          ...[6, 7].map((id) => wallSwitch(id, { security: 'S0_Legacy' })),
          ...[8, 9].map((id) => wallSwitch(id, { flirs: true })),
          wallSwitch(10, { security: 'S2_Unauthenticated' }),
          ...[256, 257].map((id) => wallSwitch(id, S2)),
        ],
        { stick: { profile: 'ZWA-2' } },
      ),
    );
    const ids = [...app.house.devices.keys()];
    expect(states(await app.waveport.setGroup(ids, true))).toEqual(ids.map(() => 'confirmed'));
    expect(ids.map((id) => byMulticast(app, id).length)).toEqual([1, 1, 2, 2, 0, 0, 0, 0, 0, 0, 0]);
    expect(multicasts(app)).toHaveLength(3);
  });

  test('leaves out a lock, a sensor and a relay that works a garage door, and dims only lights', async () => {
    const app = await interviewedHouse([dimmer(2), plug(3), lock(4), sleepingSensor(5), wallSwitch(6)]);
    await app.api.showAs(6, 'garage');
    for (const id of [2, 3, 4, 5, 6]) await app.api.rename(id, { room: 'Hall' });
    const rest = ['skipped', 'skipped', 'skipped'];
    expect(states(await app.waveport.setGroup({ room: 'Hall' }, true))).toEqual(['confirmed', 'confirmed', ...rest]);
    expect(states(await app.waveport.setGroup({ room: 'Hall' }, 0))).toEqual(['confirmed', 'skipped', ...rest]);
    expect([app.house.device(3).state.on, ...[4, 5, 6].flatMap((id) => app.house.device(id).writes)]).toEqual([true]);
  });

  test('refuses bad input before anything is sent', async () => {
    const { waveport, house } = await interviewedHouse([dimmer(2)]);
    await expect(waveport.setGroup([2, 9], true)).rejects.toThrow('no device 9');
    await expect(waveport.setGroup({ room: 'Attic' }, true)).rejects.toThrow('"Attic"');
    await expect(waveport.setGroup('Attic', true)).rejects.toThrow('A group is a list');
    for (const to of [101, NaN, 'on']) await expect(waveport.setGroup([2], to)).rejects.toThrow('from 0 to 100');
    expect(house.device(2).writes).toEqual([]);
  });

  test('goes one by one where the stick refuses the multicast', async () => {
    const app = await interviewedHouse([2, 3].map((id) => dimmer(id, S2)));
    app.house.stick.faults.refusedMulticasts = Infinity;
    const started = app.clock.now();
    expect(states(await app.waveport.setGroup([2, 3], 40))).toEqual(['confirmed', 'confirmed']);
    expect([levels(app, [2, 3]), byMulticast(app, 2)]).toEqual([[40, 40], []]);
    expect(app.clock.now() - started).toBeLessThan(3 * SECOND);
  });

  test('keeps the undo of a device that may have heard the multicast and then fell silent', async () => {
    const app = await interviewedHouse([dimmer(2), dimmer(3)]);
    app.house.device(3).events.on('received', () => (app.house.device(3).powered = false));
    expect(states(await app.waveport.setGroup([2, 3], 40))).toEqual(['confirmed', 'failed']);
    const entry = (await app.api.journal()).find(({ nodeId }) => nodeId === 3);
    expect(entry).toMatchObject({ outcome: 'unconfirmed', undo: { input: { value: 0 } } });
  });

  test('does not send a device a command that a later one has replaced', async () => {
    const app = await interviewedHouse([2, 3, 4].map((id) => dimmer(id, S2)));
    let later;
    app.house.device(2).interceptors.add(() => void (later ??= app.raw.setValue(4, '0-38-level', 10)));
    await app.waveport.setGroup([2, 3, 4], 40);
    await app.clock.until(later);
    expect([levels(app, [2, 3, 4]), byMulticast(app, 4)]).toEqual([[40, 40, 10], []]);
  });

  test.each([15, 4])(
    'brings an S2 device that missed a multicast back in step (it answers in %i ms)',
    async (answerMs) => {
      const app = await interviewedHouse([2, 3].map((id) => dimmer(id, { ...S2, answerMs })));
      let misses = 1;
      const isMulticast = (bytes) => bytes[0] === 0x9f && bytes[5] === 0x43;
      app.house.device(3).interceptors.add((_, bytes) => isMulticast(bytes) && misses-- > 0);
      for (const to of [10, 20, 30]) {
        expect(states(await app.waveport.setGroup([2, 3], to))).toEqual(['confirmed', 'confirmed']);
        await app.clock.run(2 * SECOND);
      }
      // It learns that it is behind only from the next multicast.
      expect(byMulticast(app, 3).map(({ bytes }) => bytes[2])).toEqual([30]);
    },
  );

  test.each(MISHAPS)('is confirmed truly where any one frame is %s', async (mishap) => {
    const app = await interviewedHouse([2, 3].map((id) => dimmer(id, S2)));
    let level = 0;
    for (let hit = 0, frames = 1; hit < frames; hit++) {
      frames = 0;
      // Each round has to tell the nonces anew.
      for (const id of [2, 3]) app.session.driver.transport.forget(id);
      app.house.mesh.mishap = () => (frames++ === hit ? mishap : undefined);
      expect(states(await app.waveport.setGroup([2, 3], ++level)), `Frame ${hit}`).toEqual(['confirmed', 'confirmed']);
      await app.clock.run(10 * SECOND);
      expect(levels(app, [2, 3]), `Frame ${hit}`).toEqual([level, level]);
    }
    expect(level).toBeGreaterThan(8);
  });
});

test('a group is pinged and refreshed, each device with its own outcome', async () => {
  const app = await interviewedHouse([dimmer(2), dimmer(3), sleepingSensor(4)]);
  app.house.device(2).state.level = 55;
  app.house.device(3).powered = false;
  expect(states(await app.waveport.refreshGroup([2, 3, 4]))).toEqual(['confirmed', 'failed', 'queued']);
  expect(app.node(2).values['0-38-level'].value).toBe(55);
  expect(states(await app.waveport.pingGroup([2, 3, 4]))).toEqual(['confirmed', 'failed', 'skipped']);
});
