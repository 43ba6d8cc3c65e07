import { expect, it } from 'vitest';
import { systemClock } from '../../src/lib/core/clock';
import { houseOf, MockStick } from '../mock';
import { startApp } from '../support/app';
import { useVirtualTimers } from '../support/virtual-timers';

useVirtualTimers();

it("heals and rates a house on Z-Wave JS's mock, whose stick has no transmit reports and no RSSI", async () => {
  const mock = await MockStick.start(houseOf([2, 3, 4]), { hopMs: 0 });
  const { api, interviewed } = startApp({ open: () => mock.open(), clock: systemClock });
  try {
    await api.connect();
    await interviewed();
    mock.device(3).dead = true;

    const heals = await api.heal();
    expect(heals.map(({ nodeId, state }) => [nodeId, state])).toEqual([
      [2, 'healed'],
      [3, 'failed'],
      [4, 'healed'],
    ]);
    expect(heals[0].after).toEqual({ repeaters: undefined, rssi: undefined, speedKbps: undefined });

    const { rating, rounds } = await api.healthTest(2, { rounds: 1 });
    expect(rounds).toMatchObject([{ lost: 0, latencyMs: expect.any(Number), noiseMarginDb: undefined }]);
    expect(rating).toBeGreaterThan(0);
    expect((await api.healthTest(3)).rating).toBe(0);
    expect(await api.noise()).toBeUndefined();
    expect([mock.changes, mock.faults]).toEqual([[], []]);
  } finally {
    await api.disconnect();
    await mock.stop();
  }
});
