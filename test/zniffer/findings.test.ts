import { describe, expect, test } from 'vitest';
import { toHex } from '../../src/lib/zwave/codec/bytes';
import { dimmer, houseOf, lock, plug, wallSwitch } from '../../src/lib/zwave/simulator/builders';
import { House } from '../../src/lib/zwave/simulator/house';
import { onAir } from './air';

const at = (x, y = 0) => ({ position: { x, y } });
const GET = [0x25, 0x02];
const reporting = (seconds) => ({ reporting: [{ classId: 0x32, seconds }] });

/** Node 3 is reached only through node 2. */
function chain(options = {}, far = wallSwitch) {
  const air = onAir([wallSwitch(2, at(8)), far(3, at(16))], { ...at(8, 2), ...options });
  air.house.radio.obstruct(1, 3, Infinity);
  for (const [from, to] of [
    [1, 3],
    [3, 1],
  ])
    air.house.mesh.priority.set(from, to, { repeaters: [2], speed: 100 });
  return air;
}

/** Weakens a link until about half of its frames arrive. */
function weaken({ house: { radio } }, a, b) {
  radio.obstruct(a, b, radio.margin(a, b, 100));
}

describe('conversations', () => {
  test.each([0, 32])('a routed command and its answer are a line each, in region %i', async (region) => {
    const air = chain({ stick: { region } });
    air.send(1, 3, ...GET);
    await air.clock.run(2000);
    const [get, report, ...more] = air.rows();
    expect(get).toMatchObject({ source: 1, destination: 3, repeaters: [2], outcome: 'acknowledged', retries: 0 });
    expect(get.steps.map(({ kind, sender, receiver }) => `${kind} ${sender}>${receiver}`)).toEqual([
      'routed 1>2',
      'routed 2>3',
      'routed-ack 3>2',
      'routed-ack 2>1',
    ]);
    expect([report.meaning, more]).toEqual([expect.stringMatching(/off/i), []]);
  });

  test('the hop that failed is named, with every further try in the same line', async () => {
    const air = chain();
    air.house.radio.obstruct(2, 3, Infinity);
    air.send(1, 3, ...GET);
    await air.clock.run(10_000);
    const [row, ...more] = air.rows();
    expect([row.failedLink, row.outcome, more]).toEqual([[2, 3], 'unanswered', []]);
    expect(row.steps.slice(0, 5).map(({ kind, lost }) => [kind, lost])).toEqual([
      ['routed', false],
      ...Array(3).fill(['routed', true]),
      ['routed-error', false],
    ]);
    expect(row.steps.at(-1).kind).toBe('explorer');
  });

  test('a beam belongs to the command that it wakes for, whoever sends it', async () => {
    for (const air of [onAir([lock(3)]), chain({}, lock)]) {
      air.send(1, 3, 0x00);
      await air.clock.run(3000);
      const rows = air.rows();
      expect(rows).toMatchObject([{ meaning: 'Ping', outcome: 'acknowledged', retries: 0 }]);
      expect(rows[0].steps.filter(({ kind }) => kind.startsWith('beam'))).toHaveLength(2);
    }
  });

  test('the same command twice is two lines, even where no acknowledgement is heard', async () => {
    const air = onAir([wallSwitch(2, at(12))], at(-28));
    await air.every(2, () => air.send(1, 2, 0x00));
    const pings = air.rows().filter(({ meaning }) => meaning === 'Ping');
    expect(pings.filter(({ outcome }) => outcome === 'unanswered').length).toBeGreaterThan(100);
    expect(pings.filter(({ retries }) => retries)).toEqual([]);
    expect(air.findings()).toEqual([]);
  });

  test.each(['S0_Legacy', 'S2_Authenticated'])(
    '%s between two devices is opened, and a code stays blanked',
    async (security) => {
      const air = onAir([wallSwitch(2, { security }), wallSwitch(3, { security })]);
      const setCode = Uint8Array.of(0x63, 0x01, 1, 1, ...Buffer.from('7391'));
      void air.house.device(2).send(setCode, { peer: 3 });
      await air.clock.run(3000);
      air.send(2, 3, ...setCode);
      await air.clock.run(3000);
      const rows = air.rows().filter(({ commandClass }) => commandClass === 0x63);
      expect(rows).toMatchObject([
        { security, secret: true },
        { security: undefined, secret: true },
      ]);
      const shown = JSON.stringify(rows, (_, value) => (value instanceof Uint8Array ? toHex(value) : value));
      expect(shown).not.toMatch(/7391|37333931/);
    },
  );
});

describe('findings', () => {
  test.each([0, 0.3, 0.6])('a sound house raises none, where the Zniffer misses %f of the frames', async (missing) => {
    const devices = [wallSwitch(2, at(8)), plug(3, { ...at(16), ...reporting(30) }), lock(4), dimmer(256)];
    const secure = [5, 6].map((id) => wallSwitch(id, { security: 'S2_Authenticated' }));
    const air = onAir([...devices, ...secure], { missing });
    air.house.radio.obstruct(1, 3, Infinity);
    air.house.mesh.priority.set(3, 1, { repeaters: [2], speed: 100 });
    air.house.mesh.priority.set(1, 3, { repeaters: [2], speed: 100 });
    await air.every(10, (turn) => {
      air.send(1, turn % 30 ? [2, 3, 256][turn % 3] : 4, 0x00);
      void air.house.device(5).send(Uint8Array.of(0x20, 0x01, turn), { peer: 6 });
    });
    expect(air.recording.end).toBeGreaterThan(100);
    expect(air.findings()).toEqual([]);
  });

  test('a wall within a route: that hop loses frames, and not the one before it', async () => {
    const air = chain();
    weaken(air, 2, 3);
    await air.every(10, () => air.send(1, 3, 0x00));
    expect(air.findings().filter((each) => /lossy|gone/.test(each))).toEqual(['lossy-hop 3 2']);
  });

  test('the same from the repeater’s errors, where the Zniffer is beside the stick and misses much', async () => {
    const air = chain({ ...at(0, 1), missing: 0.3 });
    weaken(air, 2, 3);
    await air.every(10, () => air.send(1, 3, 0x00));
    expect(air.findings().filter((each) => each.startsWith('lossy'))).toEqual(['lossy-hop 3 2']);
  });

  test('a device is carried off, and another still calls it; until it is back', async () => {
    const air = onAir([wallSwitch(2), wallSwitch(3)]);
    air.house.device(3).powered = false;
    await air.every(100, () => void air.house.device(2).send(Uint8Array.of(0x20, 0x01, 0xff), { peer: 3 }));
    expect(air.findings()).toEqual(['calls-gone-node 2 3']);
    air.house.device(3).powered = true;
    air.send(3, 1, 0x00);
    await air.clock.run(1000);
    expect(air.findings()).not.toContain('calls-gone-node 2 3');
  });

  test('a device that is carried from room to room keeps searching: an explorer storm', async () => {
    const rooms = [2, 3, 4, 5, 6, 7, 8];
    const air = onAir([...rooms, 9].map((id) => wallSwitch(id)));
    await air.every(10, (turn) => {
      // Thick walls leave it only the repeater of the room that it is in.
      for (const id of [1, ...rooms]) air.house.radio.obstruct(9, id, id === rooms[turn % rooms.length] ? 0 : Infinity);
      air.send(9, 1, 0x00);
    });
    expect(air.findings()).toContain('explorer-storm 9');
  });

  test('a lock is polled twice a minute', async () => {
    const air = onAir([lock(2), wallSwitch(3)]);
    await air.every(30, () => air.send(1, 2, 0x62, 0x02));
    expect(air.findings()).toEqual(['beamed-often 2 1']);
  });

  test('a device has only the slowest radio', async () => {
    const air = onAir([plug(2, { maxSpeedKbps: 9.6, ...reporting(60) }), plug(3, reporting(60))]);
    await air.clock.run(600_000);
    expect(air.findings()).toEqual(['slow-link 2 1']);
  });

  test('a device keeps restarting, and forgets its S2 nonce', async () => {
    const air = onAir([2, 3, 4].map((id) => wallSwitch(id, { security: 'S2_Authenticated' })));
    await air.every(30, (turn) => {
      if (turn % 2) air.house.device(3).security.s2.loseSync();
      void air.house.device(2).send(Uint8Array.of(0x20, 0x01, turn), { peer: 3 });
      void air.house.device(2).send(Uint8Array.of(0x20, 0x01, turn), { peer: 4 });
    });
    expect(air.findings()).toEqual(['s2-resync 3 2']);
  });

  test('a meter reports several times a second', async () => {
    const air = onAir([plug(2, reporting(0.4)), plug(3, reporting(30))]);
    await air.clock.run(330_000);
    expect(air.findings()).toEqual(['air-time 2']);
  });

  test('the neighbour’s meter does', async () => {
    const air = onAir([plug(2, reporting(30))]);
    air.zniffer.listenTo(
      new House(houseOf([plug(2, { ...at(9), ...reporting(0.4) })], { homeId: 0xabc, stick: at(12) }), air.clock),
    );
    await air.clock.run(330_000);
    expect(air.findings()).toEqual(['busy-neighbour']);
  });
});
