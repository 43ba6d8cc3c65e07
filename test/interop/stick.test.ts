import { expect, it } from 'vitest';
import { systemClock } from '../../src/lib/core/clock';
import { Stick } from '../../src/lib/zwave/serial-api/stick';
import { houseOf, MockStick } from '../mock';
import { useVirtualTimers } from '../support/virtual-timers';

useVirtualTimers();

it("starts on Z-Wave JS's mock, and reaches a node through it", async () => {
  const mock = await MockStick.start(houseOf([2]), { hopMs: 0 });
  const stick = new Stick(mock.open(), systemClock);
  try {
    expect((await stick.start()).nodeIds).toEqual([1, 2]);
    expect((await stick.protocolInfo(2)).listening).toBe(true);
    expect((await stick.requestNodeInformation(2)).supported).toContain(0x72);
    const answer = new Promise((resolve) => stick.events.on('command', resolve));
    expect((await stick.sendData(2, Uint8Array.of(0x72, 0x04))).acknowledged).toBe(true);
    expect([...(await answer).bytes.subarray(0, 2)]).toEqual([0x72, 0x05]);
    expect(stick.counters).toMatchObject({ retransmissions: 0, outOfFrame: 0 });
  } finally {
    await stick.stop();
    await mock.stop();
  }
});
