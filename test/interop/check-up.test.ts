import { expect, it } from 'vitest';
import { systemClock } from '../../src/lib/core/clock';
import { houseOf, MockStick } from '../mock';
import { startApp } from '../support/app';
import { useVirtualTimers } from '../support/virtual-timers';

useVirtualTimers();

it("checks a house on Z-Wave JS's mock, whose stick has no transmit reports and no RSSI", async () => {
  const mock = await MockStick.start(houseOf([2, 3, 4, 6]), { hopMs: 0 });
  const { api, interviewed } = startApp({ open: () => mock.open(), clock: systemClock });
  try {
    await api.connect();
    await interviewed();
    mock.device(3).dead = true;
    const { findings, gaps } = await api.checkUp({ quick: true });
    const aboutNodes = findings.filter(({ severity, nodeIds }) => severity !== 'note' && nodeIds.length);
    expect(aboutNodes).toMatchObject([
      { kind: 'dead-node', nodeIds: [3] },
      { kind: 'ghost-node', nodeIds: [6] },
    ]);
    expect(gaps.map(({ text }) => text).join()).toMatch(/does not report routes.*background noise/);
    expect([mock.changes, mock.faults]).toEqual([[], []]);
  } finally {
    await api.disconnect();
    await mock.stop();
  }
});
