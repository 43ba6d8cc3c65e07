import { expect, it } from 'vitest';
import { houseOf } from '../../src/lib/zwave/simulator/builders';
import { House } from '../../src/lib/zwave/simulator/house';
import { readMemory } from '../../src/lib/zwave/network/workflows/backup/transfer';
import { toHex } from '../../src/lib/zwave/codec/bytes';
import { systemClock } from '../../src/lib/core/clock';
import { Stick } from '../../src/lib/zwave/serial-api/stick';
import { UNKNOWN_NODE } from '../../src/lib/zwave/simulator/stick/memory';
import { startPeer } from '../mock/peer';
import { useVirtualTimers } from '../support/virtual-timers';

useVirtualTimers();

const job = { signal: new AbortController().signal, report() {} };
/** A sleeper that is only a record, so that the peer has nobody to interview. */
const SLEEPER = { ...UNKNOWN_NODE, specificDevice: true, basicClass: 4, genericClass: 7, specificClass: 1 };

it.each([500, 700, 800])('Z-Wave JS makes the same backup of the %i series, and restores ours', async (series) => {
  const house = new House(houseOf([], { stick: { series, region: 1 } }), systemClock);
  const { memory, flash } = house.stick;
  const { homeId } = memory;
  memory.nodes.set(7, SLEEPER);

  const stick = new Stick(house.connect(), systemClock);
  await stick.start();
  const { bytes: ours } = await readMemory(stick, systemClock, job).finally(() => stick.stop());

  const { driver, stop } = await startPeer(house.connect(), { rf: { preferLRRegion: false } });
  try {
    expect(toHex(await driver.controller.backupNVMRaw())).toBe(toHex(ours));
    flash.format();
    // Its own restart would trip over the lock on its cache, which has nothing to do with the stick.
    driver.softResetAndRestart = () => driver.softReset();
    await driver.controller.restoreNVM(ours);
    expect([memory.homeId, [...memory.nodes.keys()]]).toEqual([homeId, [7]]);
  } finally {
    await stop();
    house.stop();
  }
});
