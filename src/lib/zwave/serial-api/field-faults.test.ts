import { describe, expect, it } from 'vitest';
import { bench, LINES, started } from '../../../../test/support/scripted-stick';
import { ACK, CAN, encodeFrame } from '../link/frame';
import * as fn from './functions';

const PING = Uint8Array.of(0);
const UZB = { chipType: 5, product: { manufacturerId: 0x0115, productType: 0x0400, productId: 0x0001 } };
const MENU = '\r\nGecko Bootloader v2.04.01\r\n1. upload gbl\r\n2. run\r\n3. ebl info\r\nBL > \0';

describe.each(['whole', 'byte at a time'])('field faults over a %s line', (name) => {
  const line = LINES[name]();

  it.each([
    ['allowed', {}, 1],
    ['not allowed', UZB, 0],
  ])('the SendData callback never comes, with soft reset %s', async (_, model, resets) => {
    const { stick, fake, run } = await started({ line, ...model });
    fake.handlers.set(fn.sendData, (request) => (request.nodeId === 2 ? { accepted: true } : fake.accept(request)));
    const results = await run(Promise.allSettled([2, 3, 2, 2, 3].map((nodeId) => stick.sendData(nodeId, PING))));
    const failed = 'stick-unresponsive';
    expect(results.map(({ value, reason }) => value?.acknowledged ?? reason.code)).toEqual([
      failed,
      true,
      failed,
      failed,
      true,
    ]);
    expect(fake.sent(fn.sendDataAbort)).toHaveLength(3);
    expect(fake.sent(fn.softReset)).toHaveLength(resets);
  });

  it.each([14_000, 33_000])('the SendData callback takes %i ms while the stick tries routes', async (delay) => {
    const { stick, fake, run } = await started({ line });
    fake.handlers.set(fn.sendData, (request) => fake.accept(request, fn.TxStatus.noAck, delay));
    const [report] = await run(Promise.all([stick.sendData(2, PING), stick.isFailed(2)]));
    expect(report.acknowledged).toBe(false);
    expect(fake.sent(fn.isFailedNode)[0].at - fake.sent(fn.sendData)[0].at).toBeGreaterThan(delay);
    expect(fake.sent(fn.sendDataAbort)).toHaveLength(delay > 30_000 ? 1 : 0);
  });

  it('the SendData response takes ten seconds when the target is dead', async () => {
    const { stick, fake, run, clock } = await started({ line });
    fake.handlers.set(fn.sendData, (request) => {
      clock.after(10_000, () => fake.send(fn.sendData, 'response', fake.accept(request, fn.TxStatus.noAck)));
    });
    const [report] = await run(Promise.all([stick.sendData(2, PING), stick.isFailed(2)]));
    expect(report.acknowledged).toBe(false);
    expect(fake.requests[1].at - fake.requests[0].at).toBeGreaterThan(10_000);
  });

  it('on a busy network each frame collides with a report and gets CAN', async () => {
    const { stick, fake, heard, run, clock } = await started({ line });
    const attempts = [];
    fake.intercept = () => {
      attempts.push(clock.now());
      fake.report(5, 0x20, 3, attempts.length);
      fake.emit([CAN]);
      return true;
    };
    await expect(run(stick.sendData(2, PING))).rejects.toMatchObject({ code: 'stick-refused' });
    expect(attempts.slice(1).map((at, n) => Math.round((at - attempts[n]) / 100) * 100)).toEqual([100, 1100, 2100]);
    expect(heard.command).toHaveLength(4);
    expect(stick.counters).toMatchObject({ can: 4, retransmissions: 3 });
    expect(stick.health).toBe('ready');
  });

  it('a ping that gets CAN is sent again and succeeds', async () => {
    const { stick, fake, run } = await started({ line });
    let collisions = 0;
    fake.intercept = () => !collisions++ && (fake.report(5, 0x20, 3, 0), fake.emit([CAN]), true);
    expect((await run(stick.sendData(2, PING))).acknowledged).toBe(true);
    expect(stick.counters.can).toBe(1);
  });

  it('transmit status Fail shows the stick as jammed and blames no node', async () => {
    const { stick, fake, heard, run } = await started({ line });
    let failures = 12;
    fake.handlers.set(fn.sendData, (request) => fake.accept(request, failures-- > 0 ? fn.TxStatus.fail : 0));
    await expect(run(stick.sendData(2, PING))).rejects.toMatchObject({ code: 'jammed' });
    expect(stick.health).toBe('jammed');
    expect((await run(stick.sendData(2, PING))).acknowledged).toBe(true);
    expect(heard.health).toEqual(['jammed', 'ready']);
  });

  it('transmit status Fail after seconds on the air is a node that does not answer, and no jam', async () => {
    const { stick, fake, heard, clock, run } = await started({ line });
    fake.handlers.set(fn.sendData, ({ callbackId }) => {
      clock.after(4000, () =>
        fake.send(fn.sendData, 'callback', { callbackId, txStatus: fn.TxStatus.fail, txTicks: 400 }),
      );
      return { accepted: true };
    });
    expect((await run(stick.sendData(2, PING))).acknowledged).toBe(false);
    expect([fake.sent(fn.sendData).length, heard.health]).toEqual([1, []]);
  });

  describe('the stick stops taking commands', () => {
    it('and a soft reset frees it', async () => {
      const { stick, fake, heard, run } = await started({ line });
      fake.intercept = (what) => what !== fn.softReset && !fake.sent(fn.softReset).length;
      expect((await run(stick.sendData(2, PING))).acknowledged).toBe(true);
      expect([heard.health, heard.restarted.length, fake.reopened]).toEqual([['unresponsive', 'ready'], 1, 0]);
    });

    it('and reopening the port frees it', async () => {
      const { stick, fake, run } = await started({ line });
      fake.intercept = () => !fake.reopened;
      expect((await run(stick.sendData(2, PING))).acknowledged).toBe(true);
    });

    it('and nothing frees it', async () => {
      const { stick, fake, heard, run } = await started({ line });
      fake.intercept = () => true;
      const results = await run(Promise.allSettled([stick.sendData(2, PING), stick.isFailed(2)]));
      expect(results.map(({ reason }) => reason.code)).toEqual(['stick-unresponsive', 'stick-unresponsive']);
      expect([heard.lost.length, fake.reopened]).toEqual([1, 1]);
    });
  });

  it('the stick restarts by itself again and again', async () => {
    const { stick, fake, heard, run, clock } = await started({ line, region: 9, longRangeNodes: [260] });
    let restarts = 4;
    fake.handlers.set(fn.sendData, (request) => {
      if (restarts-- <= 0) return fake.accept(request);
      clock.after(10, () => fake.restart());
      return { accepted: true };
    });
    await expect(run(stick.sendData(260, PING))).rejects.toMatchObject({ code: 'stick-restarted' });
    expect((await run(stick.sendData(260, PING))).acknowledged).toBe(true);
    expect(fake.sent(fn.sendData).map(({ fields }) => fields.nodeId)).toEqual([260, 260, 260, 260, 260]);
    expect(heard.restarted).toHaveLength(4);
  });

  it('the stick is still in 16-bit mode from its last host', async () => {
    const { stick, fake, heard, run } = bench({ line, bits: 16 });
    fake.intercept = () => {
      fake.intercept = () => false;
      fake.report(7, 0x20, 3, 0);
    };
    expect((await run(stick.start())).ownNodeId).toBe(1);
    expect(heard.command.map(({ nodeId }) => nodeId)).toEqual([7]);
    await run(stick.stop());
    expect(fake.bits).toBe(16);
  });

  it('the stick answers with its bootloader menu', async () => {
    const { stick, fake, run, clock } = bench({ line });
    const menu = new TextEncoder().encode(MENU + MENU);
    fake.intercept = () => (fake.emit(menu.subarray(0, 6)), fake.emit(menu.subarray(6)), true);
    await expect(run(stick.start())).rejects.toMatchObject({ code: 'bootloader' });
    await expect(run(stick.refresh())).rejects.toMatchObject({ code: 'bootloader' });
    await clock.run(60_000);
    expect(fake.writes.filter(({ bytes }) => bytes.length > 1)).toHaveLength(1);
    expect(stick.health).toBe('bootloader');
  });

  it('the stick falls into its bootloader in mid-visit', async () => {
    const { stick, fake, heard, run, clock } = await started({ line });
    for (const text of ['\0\r\nGeck', MENU.slice(6)]) fake.emit(new TextEncoder().encode(text));
    await clock.run(100);
    expect(heard.health).toEqual(['bootloader']);
    await expect(run(stick.sendData(2, PING))).rejects.toMatchObject({ code: 'bootloader' });
  });

  it('many frames come at once, some of them asked for by nobody, and a bridge frame on a plain stick', async () => {
    const { fake, heard, clock } = await started({ line });
    const command = Uint8Array.of(0x25, 0x03, 0xff);
    const bridged = { rxStatus: 0, destinationNodeId: 1, nodeId: 9, command, multicastMask: new Uint8Array() };
    const frames = [
      ...Array(8).fill(fn.encodePart(fn.memoryGetId, 'response', { homeId: 1, nodeId: 1 }, 8)),
      fn.encodePart(fn.sendData, 'callback', { callbackId: 15, txStatus: 0 }, 8),
      fn.encodePart(fn.bridgeApplicationCommand, 'unsolicited', bridged, 8),
    ];
    fake.writes.length = 0;
    fake.emit(frames.flatMap((frame) => [...frame]));
    await clock.run(10);
    expect(fake.writes.map(({ bytes }) => [...bytes])).toEqual(Array(10).fill([ACK]));
    expect(heard.command).toMatchObject([{ nodeId: 9, bytes: command }]);
  });

  it('callback ids go round without 0, which asks for no callback', async () => {
    const { stick, fake, run } = await started({ line });
    await run(Promise.all(Array.from({ length: 257 }, () => stick.sendData(2, PING))));
    const ids = fake.sent(fn.sendData).map(({ fields }) => fields.callbackId);
    expect(ids.slice(253)).toEqual([254, 255, 1, 2]);
  });

  it('the stick adds bytes after the command', async () => {
    const { fake, heard, clock } = await started({ line });
    const payload = Uint8Array.of(0, 9, 3, 0x25, 0x03, 0xff, 0xc4, 0, 0x7f, 0x7f);
    fake.sendFrame(encodeFrame({ type: 'request', functionId: 0x04, payload }));
    await clock.run(10);
    expect(heard.command).toEqual([
      { nodeId: 9, bytes: Uint8Array.of(0x25, 0x03, 0xff), cast: 'singlecast', rssi: -60 },
    ]);
  });
});
