import { describe, expect, it } from 'vitest';
import { bench, HOME_ID, LINES, started } from '../../../../test/support/scripted-stick';
import { ACK, CAN } from '../link/frame';
import * as fn from './functions';

const PING = Uint8Array.of(0);
const NODE = { basicClass: 4, genericClass: 16, specificClass: 1, supported: [0x25, 0xf100], controlled: [0x20] };

describe('start', () => {
  it('reads what the stick is, and changes nothing but to switch the radio on', async () => {
    const { stick, fake, run } = bench();
    expect(await run(stick.start())).toMatchObject({
      homeId: HOME_ID,
      nodeIds: [1, 2, 3],
      firmware: '1.2',
      sdkVersion: '7.18.3',
      series: 700,
      primary: true,
      sucNodeId: 1,
      longRange: false,
      maxPayload: 54,
    });
    await run(stick.stop());
    expect(fake.requests.filter((request) => !request.fn.name.includes('Get'))).toMatchObject([
      { fn: fn.setRadio, fields: { on: true } },
    ]);
    expect(fake.closed).toBe(true);
  });

  it('asks only for what is listed, and passes a question that goes unanswered', async () => {
    const { stick, fake, run } = bench({ functions: [0x02, 0x09, 0x13] });
    fake.handlers.delete(fn.getProtocolVersion);
    expect(await run(stick.start())).toMatchObject({ sdkVersion: '7.18', maxPayload: 46, setupCommands: [] });
    expect(new Set(fake.requests.map((request) => request.fn.id))).toEqual(
      new Set([0x20, 0x07, 0x15, 0x02, 0x05, 0x09]),
    );
    await expect(run(stick.call(fn.getBackgroundRssi, {}))).rejects.toMatchObject({ code: 'unsupported' });
  });

  it.each([
    ['stays silent', () => true],
    ['prints text', (fake) => (fake.emit(new TextEncoder().encode('$GPGGA,,,*66\r\n')), true)],
  ])('says in seconds that a port which %s is not a stick', async (_, behave) => {
    const { stick, fake, clock } = bench();
    fake.intercept = () => behave(fake);
    await expect(clock.until(stick.start(), 7000)).rejects.toMatchObject({ code: 'not-a-stick' });
  });

  it("asks again where an ACK for the port's last host passed for the first question's", async () => {
    const { stick, fake, clock } = bench();
    fake.intercept = () => {
      fake.intercept = () => false;
      fake.emit([ACK, CAN]);
      return true;
    };
    expect(await clock.until(stick.start(), 3000)).toMatchObject({ nodeIds: [1, 2, 3] });
  });

  it('switches to 16-bit ids for Long Range, and back at the end', async () => {
    const { stick, fake, heard, run, clock } = await started({ region: 9, longRangeNodes: [256, 300] });
    expect([fake.bits, stick.nodeIdBits, stick.info.nodeIds]).toEqual([16, 16, [1, 2, 3, 256, 300]]);
    fake.report(300, 0x20, 0x03, 0xff);
    await clock.run(10);
    expect(heard.command[0].nodeId).toBe(300);
    await run(stick.stop());
    expect(fake.bits).toBe(8);
  });
});

describe('stop', () => {
  it('aborts the open transmission, rejects all calls and switches the radio back on', async () => {
    const { stick, fake, run, clock, heard } = await started();
    await run(stick.call(fn.setRadio, { on: false }));
    fake.handlers.set(fn.sendData, () => ({ accepted: true }));
    const calls = Promise.allSettled([stick.sendData(2, PING), stick.isFailed(2)]);
    await clock.run(100);
    await run(stick.stop());
    expect((await calls).map(({ reason }) => reason.code)).toEqual(['not-connected', 'not-connected']);
    expect(fake.sent(fn.sendDataAbort)).toHaveLength(1);
    expect(fake.sent(fn.setRadio).at(-1).fields.on).toBe(true);
    expect(heard.lost).toEqual([]);
  });

  it('switches the radio back on where it stopped before the stick had confirmed it off', async () => {
    const { stick, fake, run, clock } = await started();
    void stick.call(fn.setRadio, { on: false }).catch(() => {});
    await clock.until(() => fake.sent(fn.setRadio).length > 0);
    await run(stick.stop());
    expect(fake.sent(fn.setRadio).map(({ fields }) => fields.on)).toEqual([false, true]);
  });

  it('switches transmit reports off again where it had to switch them on', async () => {
    const { stick, fake, run } = await started();
    await run(stick.sendData(2, PING));
    await run(stick.sendData(2, PING));
    await run(stick.stop());
    expect(fake.sent(fn.setTxStatusReport).map(({ fields }) => fields.enabled)).toEqual([true, false]);
  });
});

describe('calls', () => {
  it('an unplug in mid-command rejects every call and is announced once', async () => {
    const { stick, fake, heard, clock } = await started();
    const calls = Promise.allSettled([stick.sendData(2, PING), stick.sendData(3, PING)]);
    await clock.run(5);
    fake.events.emit('lost', new Error('The device has been lost.'));
    expect((await calls).map(({ reason }) => reason.code)).toEqual(['unplugged', 'unplugged']);
    expect(heard.lost).toHaveLength(1);
  });

  it('a node that does not acknowledge is a result', async () => {
    const { stick, fake, run } = await started();
    fake.handlers.set(fn.sendData, (request) => fake.accept(request, fn.TxStatus.noAck));
    expect(await run(stick.sendData(2, PING, { explore: false }))).toEqual({ acknowledged: false, status: 1 });
    expect(fake.sent(fn.sendData)[0].fields.txOptions).toBe(0x05);
  });

  it('a cancelled transmission settles only once the stick is free', async () => {
    const { stick, fake, run, clock } = await started();
    const cancel = new AbortController();
    fake.handlers.set(fn.sendData, (request) => fake.accept(request, fn.TxStatus.noAck, 900));
    const begun = clock.now();
    clock.after(100, () => cancel.abort(new Error('enough')));
    await expect(run(stick.sendData(2, PING, { signal: cancel.signal }))).rejects.toThrow('enough');
    expect(clock.now() - begun).toBeGreaterThan(900);
    expect(fake.sent(fn.sendDataAbort)).toHaveLength(1);
  });

  it('node information is told from that of another node, and a failure gives nothing', async () => {
    const { stick, fake, run, clock } = await started();
    const update = (fields) => clock.after(20, () => fake.send(fn.applicationUpdate, 'unsolicited', fields));
    fake.handlers.set(fn.requestNodeInfo, ({ nodeId }) => {
      update({ updateType: 0x84, nodeId: 9, node: { ...NODE, genericClass: 7 } });
      update(nodeId === 2 ? { updateType: 0x84, nodeId, node: NODE } : { updateType: 0x81, nodeId: 0 });
      return { accepted: true };
    });
    expect(await run(stick.requestNodeInformation(2))).toEqual({ nodeId: 2, ...NODE });
    expect(await clock.until(stick.requestNodeInformation(3), 100)).toBeUndefined();
  });

  it('a call waits for the last callback, and a listener hears them all', async () => {
    const { stick, fake, run } = await started();
    fake.handlers.set(fn.requestNeighborUpdate, ({ callbackId }) => {
      for (const status of [0x21, 0x22]) fake.send(fn.requestNeighborUpdate, 'callback', { callbackId, status });
    });
    const steps = stick.listen(fn.requestNeighborUpdate);
    expect((await run(stick.call(fn.requestNeighborUpdate, { nodeId: 2 }))).status).toBe(0x22);
    expect([(await steps.next(0)).status, (await steps.next(0)).status]).toEqual([0x21, 0x22]);
    fake.restart();
    await expect(run(steps.next(1000))).rejects.toMatchObject({ code: 'stick-restarted' });
  });

  it('takes a return route callback that comes under the wrong function id', async () => {
    const { stick, fake, run, clock } = await started();
    fake.handlers.set(fn.assignSucReturnRoute, ({ callbackId }) => {
      clock.after(20, () => fake.send(fn.deleteSucReturnRoute, 'callback', { callbackId, txStatus: 4 }));
      return { accepted: true };
    });
    expect((await run(stick.call(fn.assignSucReturnRoute, { nodeId: 2 }))).txStatus).toBe(4);
  });

  it('a refusal names its cause', async () => {
    const { stick, fake, run } = await started();
    fake.handlers.set(fn.removeFailedNode, () => ({ refused: 8 }));
    await expect(run(stick.call(fn.removeFailedNode, { nodeId: 2 }))).rejects.toThrow(
      /not in its list of failed nodes/,
    );
  });

  it('a command whose ACK is lost is not sent twice', async () => {
    const { stick, fake, run, clock } = await started();
    let lost = 0;
    fake.intercept = () => void (fake.line = (bytes) => (bytes[0] === 0x06 && !lost++ ? [] : [bytes]));
    await run(stick.sendData(2, PING));
    await clock.run(5000);
    expect(lost).toBeGreaterThan(0);
    expect(fake.sent(fn.sendData)).toHaveLength(1);
  });

  it('field fault: the ACK of a soft reset comes with a wrong high nibble', async () => {
    const { stick, fake, run } = await started();
    let damaged = 0;
    fake.intercept = () => void (fake.line = (bytes) => [bytes[0] === ACK && !damaged++ ? Uint8Array.of(0x86) : bytes]);
    await run(stick.softReset());
    expect([damaged > 0, fake.sent(fn.softReset).length, await run(stick.isFailed(3))]).toEqual([true, 1, true]);
  });

  it('a repeated response is not taken for the answer to the next question', async () => {
    const { stick, fake, run } = await started();
    let acks = 0;
    fake.line = (bytes) => (bytes[0] === 0x06 && ++acks === 2 ? [] : [bytes]);
    expect(await run(Promise.all([stick.isFailed(3), stick.isFailed(2)]))).toEqual([true, false]);
    expect(stick.counters.can).toBeGreaterThan(0);
  });
});

describe.each([
  ['whole', 0],
  ['byte at a time', 0],
  ['lossy', 1],
  ['lossy', 2],
  ['lossy', 3],
])('over a %s line (seed %i)', (line, seed) => {
  it('a visit gives the same results, and each command is transmitted once', async () => {
    const { stick, fake, heard, run, clock } = bench({ line: LINES[line](seed), region: 9, longRangeNodes: [260] });
    expect((await run(stick.start())).nodeIds).toEqual([1, 2, 3, 260]);
    const levels = Array.from({ length: 20 }, (_, level) => level);
    for (const level of levels) {
      expect((await run(stick.sendData(260, Uint8Array.of(0x20, 1, level)))).acknowledged).toBe(true);
      expect(await run(stick.isFailed(2 + (level % 2)))).toBe(level % 2 === 1);
      fake.report(260, 0x20, 3, level);
    }
    await clock.run(10_000);
    expect(fake.sent(fn.sendData).map(({ fields }) => fields.command[2])).toEqual(levels);
    expect([...new Set(heard.command.map(({ bytes }) => bytes[2]))]).toEqual(levels);
    const { outOfFrame, ackTimeouts, checksumErrors } = stick.counters;
    expect([outOfFrame > 0, ackTimeouts + checksumErrors > 0]).toEqual([line === 'lossy', line === 'lossy']);
  });
});
