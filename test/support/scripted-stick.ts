/** A small stick for the link's and the Serial API's own tests, in which a test scripts each misbehaviour. */
import { ACK, FrameParser, NAK } from '../../src/lib/zwave/link/frame';
import { Emitter } from '../../src/lib/core/emitter';
import { seededNumbers } from '../../src/lib/core/random';
import * as fn from '../../src/lib/zwave/serial-api/functions';
import { Stick } from '../../src/lib/zwave/serial-api/stick';
import { VirtualClock } from './virtual-clock';

export const HOME_ID = 0xd1e2f3a4;
const CLASSES = { supported: [], controlled: [] };

export class ScriptedStick {
  events = new Emitter();
  clock = new VirtualClock();
  bits = 8;
  region = 0;
  longRangeNodes = [];
  product = { manufacturerId: 0x7fff, productType: 1, productId: 2 };
  functions = fn.allFunctions.map(({ id }) => id).filter((id) => id !== fn.sendDataBridge.id);
  /** Each request that the stick took: its function, fields and time. */
  requests = [];
  writes = [];
  reopened = 0;
  closed = false;
  /** Sees each frame before the ACK. Returning true swallows the frame. */
  intercept = () => false;
  /** What the line does to each write, in either direction. Gives the chunks that arrive. */
  line = (bytes) => [bytes];

  #parser = new FrameParser();
  #outbox = [];
  #cancelRetry;
  handlers = new Map([
    [fn.memoryGetId, () => ({ homeId: HOME_ID, nodeId: 1 })],
    [fn.getCapabilities, () => ({ firmwareMajor: 1, firmwareMinor: 2, ...this.product, functions: this.functions })],
    [fn.getLibraryVersion, () => ({ library: 'Z-Wave 7.18', libraryType: 7 })],
    [
      fn.getInitData,
      () => ({
        apiVersion: 9,
        sis: true,
        secondary: false,
        timers: false,
        endNode: false,
        nodeIds: [1, 2, 3],
        chipType: this.chipType ?? 7,
        chipVersion: 0,
      }),
    ],
    [
      fn.getControllerCapabilities,
      () => ({
        noNodesIncluded: false,
        suc: true,
        realPrimary: true,
        sisPresent: true,
        otherNetwork: false,
        secondary: false,
      }),
    ],
    [fn.getSetupCommands, () => ({ subCommands: [1, 2, 0x10, 0x20, 0x80] })],
    [fn.getProtocolVersion, () => ({ protocolType: 0, major: 7, minor: 18, patch: 3 })],
    [fn.getRegion, () => ({ region: this.region })],
    [fn.getMaxPayload, () => ({ size: 54 })],
    [fn.getSucNodeId, () => ({ nodeId: 1 })],
    [fn.getLongRangeNodes, ({ segment }) => ({ more: false, segment, nodeIds: this.longRangeNodes })],
    [fn.setNodeIdType, ({ bits }) => ((this.bits = bits), { success: true })],
    [fn.setTxStatusReport, () => ({ success: true })],
    [fn.setRadio, () => ({ accepted: true })],
    [fn.isFailedNode, ({ nodeId }) => ({ failed: nodeId === 3 })],
    [fn.softReset, () => void this.clock.after(200, () => this.restart())],
    [fn.sendData, (request) => this.accept(request)],
  ]);

  /** The usual handling of SendData. */
  accept({ callbackId }, txStatus = 0, after = 20) {
    this.clock.after(after, () => this.send(fn.sendData, 'callback', { callbackId, txStatus }));
    return { accepted: true };
  }

  restart() {
    this.bits = 8;
    this.#outbox = [];
    const fields = { wakeUpReason: 3, watchdog: false, deviceOptions: 1, genericClass: 2, specificClass: 1 };
    this.send(fn.serialApiStarted, 'unsolicited', { ...fields, classes: CLASSES });
  }

  report(nodeId, ...command) {
    this.send(fn.applicationCommand, 'unsolicited', { rxStatus: 0, nodeId, command: Uint8Array.from(command) });
  }

  send(what, part, fields) {
    this.sendFrame(fn.encodePart(what, part, fields, this.bits));
  }

  /** Repeats a frame until the host acknowledges it, as a stick does. */
  sendFrame(bytes) {
    if (this.#outbox.push(bytes) === 1) this.#offer();
  }

  emit(bytes) {
    for (const chunk of this.line(Uint8Array.from(bytes))) this.clock.after(1, () => this.events.emit('data', chunk));
  }

  sent(what) {
    return this.requests.filter((request) => request.fn === what);
  }

  async write(bytes) {
    this.writes.push({ bytes, at: this.clock.now() });
    for (const chunk of this.line(bytes))
      this.clock.after(1, () => this.#parser.push(chunk, this.clock.now()).forEach((token) => this.#take(token)));
  }

  async reopen() {
    this.reopened++;
  }

  async close() {
    this.closed = true;
  }

  #offer() {
    this.#cancelRetry?.();
    if (!this.#outbox.length) return;
    this.emit(this.#outbox[0]);
    this.#cancelRetry = this.clock.after(1700, () => this.#offer());
  }

  #take({ kind, frame }) {
    if (kind === 'ack') this.#outbox.shift();
    if (kind === 'ack' || kind === 'nak') this.#offer();
    if (kind === 'bad-checksum') this.emit([NAK]);
    if (kind !== 'frame') return;
    const what = fn.findFunction(frame.functionId, frame.payload);
    const { fields } = fn.decodePart(what, 'request', frame.payload, this.bits);
    if (this.intercept(what, fields)) return;
    if (this.#outbox.length) return this.emit([0x18]);
    this.emit([ACK]);
    this.requests.push({ fn: what, fields, at: this.clock.now() });
    const response = this.handlers.get(what)?.(fields);
    if (response) this.send(what, 'response', response);
  }
}

export const LINES = {
  whole: () => (bytes) => [bytes],
  'byte at a time': () => (bytes) => Array.from(bytes, (byte) => Uint8Array.of(byte)),
  /** Loses some writes, damages the last byte of some frames, and puts noise in front of others. */
  lossy(seed = 1) {
    const next = seededNumbers(seed);
    return (bytes) => {
      const luck = next();
      if (luck < 0.03) return [];
      if (luck < 0.06 && bytes.length > 1) return [bytes.map((byte, at) => (at === bytes.length - 1 ? ~byte : byte))];
      return luck < 0.12 ? [Uint8Array.of(0xfe, 0x01, 0x00, 0x77), bytes] : [bytes];
    };
  },
};

/** A stick and its driver, not started yet. `heard` collects the driver's events by name. */
export function bench(settings = {}) {
  const fake = Object.assign(new ScriptedStick(), settings);
  const stick = new Stick(fake, fake.clock);
  const heard = { command: [], nodeInformation: [], update: [], health: [], restarted: [], lost: [], frame: [] };
  for (const [name, list] of Object.entries(heard)) stick.events.on(name, (payload) => list.push(payload));
  return { fake, stick, heard, clock: fake.clock, run: (promise) => fake.clock.until(promise) };
}

export async function started(settings = {}) {
  const parts = bench(settings);
  await parts.run(parts.stick.start());
  await parts.clock.run(10);
  parts.fake.requests.length = 0;
  return parts;
}
