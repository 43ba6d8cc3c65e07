/** Each fault as the bytes that a host would see. */
import { describe, expect, it } from 'vitest';
import { VirtualClock } from '../../../../../test/support/virtual-clock';
import { toHex } from '../../codec/bytes';
import { ACK, FrameParser } from '../../link/frame';
import * as api from '../../serial-api/functions';
import { houseOf, plug, wallSwitch } from '../builders';
import { House } from '../house';

const SWITCH_GET = Uint8Array.of(0x25, 0x02);

/** A host that only acknowledges. `seen` has a word for each signal, and the type and function of each frame. */
function start(stick = {}) {
  const clock = new VirtualClock();
  const house = new House(
    houseOf([wallSwitch(2), plug(3, { dead: true })], { stick: { series: 500, ...stick } }),
    clock,
  );
  const port = house.connect();
  const parser = new FrameParser();
  const host = { clock, house, port, faults: house.stick.faults, acknowledges: true, seen: [], frames: [] };
  port.events.on('data', (bytes) => {
    for (const { kind, frame } of parser.push(bytes)) {
      host.seen.push(frame ? `${frame.type} ${toHex([frame.functionId])}` : kind);
      if (frame) host.frames.push(toHex(frame.payload, ' '));
      if (frame && host.acknowledges) void port.write(Uint8Array.of(ACK));
    }
  });
  host.ask = async (fn, fields = {}, ms = 500) => {
    await port.write(api.encodePart(fn, 'request', fields));
    await clock.run(ms);
    return host.seen.splice(0);
  };
  host.send = (nodeId, ms) =>
    host.ask(api.sendData, { nodeId, command: SWITCH_GET, txOptions: 0x25, callbackId: 7 }, ms);
  return host;
}

describe('a sound stick', () => {
  it('responds, calls back, and passes the answer on', async () => {
    expect(await start().send(2)).toEqual(['ack', 'response 13', 'request 13', 'request 04']);
  });

  it('sends a frame four times where the host does not acknowledge it, and meets the host with CAN meanwhile', async () => {
    const host = start();
    host.acknowledges = false;
    expect(await host.ask(api.memoryGetId)).toEqual(['ack', 'response 20']);
    expect(await host.ask(api.memoryGetId, {}, 10_000)).toEqual(['can', 'response 20', 'response 20', 'response 20']);
  });

  it('refuses a second transmission while one is open, and ends that on an abort', async () => {
    const host = start();
    await host.send(3, 100);
    await host.send(2, 100);
    expect(await host.ask(api.sendDataAbort, {}, 0)).toEqual(['ack', 'request 13']);
    expect(host.frames).toEqual(['01', '00', '07 01']);
  });

  it('goes back to 8-bit ids on a soft reset, with an older SDK', async () => {
    const host = start({ sdk: '7.18.3', series: 700, nodeIdBits: 16 });
    await host.ask(api.memoryGetId);
    expect(await host.ask(api.softReset)).toEqual(['ack', 'request 0a']);
    await host.ask(api.memoryGetId);
    expect([host.frames[0], host.frames[2]]).toEqual(['c0 ff ee 01 00 01', 'c0 ff ee 01 01']);
  });
});

describe('a faulty stick', () => {
  it.each([
    [{ callbackDelayMs: 200 }, ['ack', 'response 13', 'request 04', 'request 13']],
    [{ lostCallbacks: 1 }, ['ack', 'response 13']],
    [{ stuckOnNodeMs: { 2: 20_000 } }, ['ack', 'response 13']],
    [{ collisions: { count: 1 } }, ['can']],
    [{ hungUntil: 'reopen' }, []],
  ])('plays %j', async (faults, seen) => {
    const host = start();
    Object.assign(host.faults, faults);
    expect(await host.send(2, 10_000)).toEqual(seen);
  });

  it('takes long to respond for a dead node only', async () => {
    const host = start();
    host.faults.deadNodeResponseMs = 8000;
    expect(await host.send(2)).toContain('response 13');
    expect(await host.send(3, 7900)).toEqual(['ack']);
    await host.clock.run(200);
    expect(host.seen).toEqual(['response 13']);
  });

  it('adds bytes after a command', async () => {
    const host = start({ transmitReports: false });
    host.faults.trailingBytes = [0xaa];
    await host.send(2);
    expect(host.frames.at(-1)).toBe('00 02 05 25 03 00 00 00 aa');
  });

  it('comes out of a hang by the means that the fault names', async () => {
    const host = start();
    host.faults.hungUntil = 'soft-reset';
    await host.port.reopen();
    expect(await host.ask(api.memoryGetId)).toEqual([]);
    await host.ask(api.softReset);
    expect(await host.ask(api.memoryGetId)).toEqual(['ack', 'response 20']);
  });

  it('restarts again and again', async () => {
    const { house, faults, clock, seen } = start();
    faults.restartEveryMs = 2000;
    house.stick.restart();
    await clock.run(5000);
    expect(seen).toEqual(['request 0a', 'request 0a', 'request 0a']);
  });

  it.each([
    ['corrupt', (seen) => !seen.includes('response 20')],
    ['drop', (seen) => !seen.includes('response 20')],
    ['split', (seen) => seen.join() === 'ack,response 20'],
    ['repeat', (seen) => seen.filter((each) => each === 'response 20').length > 1],
    ['canStorm', (seen) => seen.join() === 'can'],
    ['restart', (seen) => seen.join() === 'request 0a'],
  ])('has a cable that can %s', async (fault, isRight) => {
    const host = start();
    host.house.line = { [fault]: 1 };
    expect(await host.ask(api.memoryGetId)).toSatisfy(isRight);
  });
});
