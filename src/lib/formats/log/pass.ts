/** One pass over a log's frames: who each is from and about, what it belongs to, and what is inside it. */
import type { StickObservations, Transmission } from '../../zwave/diagnostics/observations';
import { ClassId } from '../../zwave/command-classes/framework/ids';
import { ACK, decodeFrame, NAK, SOF, type Frame } from '../../zwave/link/frame';
import { isNodeId } from '../../zwave/codec/node-ids';
import * as fn from '../../zwave/serial-api/functions';
import { toTransmitReport } from '../../zwave/serial-api/transmit';
import { isS0Encapsulation } from '../../zwave/transport/crypto/s0';
import { isS2Encapsulation } from '../../zwave/transport/crypto/s2-frame';
import { guessSender } from '../../zwave/transport/decode';
import { Eavesdropper, type Overheard } from '../../zwave/transport/eavesdrop';
import type { Keys } from '../../zwave/transport/types';
import { unwrap, type Part } from '../../zwave/transport/wrapping';
import { Conversations, type LoggedNode, type Sent } from './conversations';
import { learnFromStick, learnOfStick } from './facts';
import { BytePool, type FrameTable } from './frame-table';
import { isSendRequest, type Fields } from './glance';
import { WidthTracker } from './width';

export const Flag = {
  signal: 1,
  command: 2,
  wide: 4,
  encrypted: 8,
  /** Damaged or malformed; also NAK and CAN. */
  invalid: 16,
  notAcknowledged: 32,
  unanswered: 64,
} as const;

export const PROBLEM = Flag.invalid | Flag.notAcknowledged | Flag.unanswered;

interface Request extends Sent {
  functionId: number;
  carriesCommand: boolean;
}

const TRANSMISSIONS_JUDGED = 1000;

const SECURITY_AND_TRANSPORT: (number | undefined)[] = [ClassId.Security, ClassId.Security2, ClassId.TransportService];

const isEncrypted = (bytes: Uint8Array): boolean => isS0Encapsulation(bytes) || isS2Encapsulation(bytes);

export class Pass {
  /** These four have an element for each frame. */
  readonly flags: Uint8Array;
  readonly nodeIds: Uint16Array;
  /** The frame that opened its exchange, which is itself for a request or an unasked report. */
  readonly openers: Uint32Array;
  /** Its place in `plaintexts` plus one, or 0. */
  readonly plaintextIds: Uint32Array;
  /** Not blanked, which is left to the few that are shown. */
  readonly plaintexts = new BytePool();

  readonly width = new WidthTracker();
  readonly conversations: Conversations;
  readonly counts = { damaged: 0, encrypted: 0, decrypted: 0, ack: 0, nak: 0, can: 0 };
  readonly stick: StickObservations = {};

  #eavesdropper: Eavesdropper;
  #homeId?: number;
  #lastRequest?: Request;
  #lastDataFrame = 0;
  /** By function id times 256 plus callback id. A Map would rebuild itself again and again. */
  readonly #awaitingCallback = Array<Request | undefined>(0x10000).fill(undefined);

  constructor(
    private readonly frames: FrameTable,
    private readonly network: { keys: Keys; homeId: number },
  ) {
    this.flags = new Uint8Array(frames.length);
    this.nodeIds = new Uint16Array(frames.length);
    this.openers = new Uint32Array(frames.length);
    this.plaintextIds = new Uint32Array(frames.length);
    this.conversations = new Conversations((index) => this.#flag(index, Flag.unanswered));
    this.#eavesdropper = new Eavesdropper({ ...network, ownNodeId: this.width.ownNodeId });
  }

  take(index: number): void {
    const first = this.frames.byte(index, 0);
    this.openers[index] = index;
    if (first !== SOF) return this.#signal(index, first);
    this.#lastDataFrame = index;

    const { frame } = decodeFrame(this.frames.bytes(index));
    const declared = frame && fn.findFunction(frame.functionId, frame.payload);
    const from = this.frames.sender(index) ?? this.#guessSender(index, frame, declared);
    if (!frame) {
      this.counts.damaged++;
      return this.#flag(index, Flag.invalid);
    }
    const part =
      frame.type === 'response'
        ? 'response'
        : from === 'host'
          ? 'request'
          : declared?.callback
            ? 'callback'
            : 'unsolicited';
    const fields = declared?.[part] ? this.width.read(declared, part, frame) : {};
    this.#flag(index, (fields ? 0 : Flag.invalid) | (this.width.bits === 16 ? Flag.wide : 0));
    this.nodeIds[index] = typeof fields?.nodeId === 'number' && isNodeId(fields.nodeId) ? fields.nodeId : 0;

    if (part === 'request') this.#request(index, frame, fields ?? {});
    else if (part === 'response') this.#response(index, frame, fields);
    else if (part === 'callback') this.#callback(index, frame, fields);
    else if (fields) this.#unsolicited(index, frame, fields);
  }

  /** Gives up the questions that are still open, and reads the routes and signal strengths of the latest transmissions. */
  end(): void {
    const { frames, conversations } = this;
    conversations.end(frames.time(frames.length - 1));
    for (const node of conversations.nodes.values()) {
      node.transmissions = node.outcomes.slice(-TRANSMISSIONS_JUDGED).map((index) => this.#transmission(node, index));
    }
  }

  #transmission(node: LoggedNode, outcome: number): Transmission {
    const { frames } = this;
    const { frame } = decodeFrame(frames.bytes(outcome));
    const isCallback = frame && frame.functionId !== fn.applicationUpdate.id;
    const fields = isCallback && fn.decodePart(fn.sendData, 'callback', frame.payload).fields;
    const route = fields && fields.txStatus === fn.TxStatus.ok ? fields.route : undefined;
    if (route?.beam1000ms || route?.beam250ms) node.beamed = true;
    const roundTripMs = frames.time(outcome) - frames.time(this.openers[outcome] ?? outcome);
    return {
      ...(fields ? toTransmitReport(fields) : { acknowledged: false }),
      roundTripMs: roundTripMs >= 0 ? roundTripMs : undefined,
    };
  }

  #flag(index: number, flag: number): void {
    this.flags[index] = (this.flags[index] ?? 0) | flag;
  }

  #tie(index: number, opener: number): void {
    this.openers[index] = this.openers[opener] ?? opener;
    this.nodeIds[index] ||= this.nodeIds[opener] ?? 0;
  }

  #signal(index: number, byte: number | undefined): void {
    const { frames } = this;
    if (!frames.sender(index))
      frames.setSender(index, frames.sender(this.#lastDataFrame) === 'host' ? 'stick' : 'host');
    this.#flag(index, Flag.signal | (byte === ACK ? 0 : Flag.invalid));
    // The stick's signal is about the host's last frame, even where a frame of its own came between.
    const about = frames.sender(index) === 'stick' ? this.#lastRequest?.index : this.#lastDataFrame;
    if (about !== undefined) this.#tie(index, about);
    if (frames.sender(index) === 'stick') this.counts[byte === ACK ? 'ack' : byte === NAK ? 'nak' : 'can']++;
  }

  #guessSender(index: number, frame: Frame | undefined, declared: fn.AnyFunction | undefined): 'stick' | 'host' {
    const from = frame?.type === 'request' && declared && this.#isRequest(index, frame, declared) ? 'host' : 'stick';
    this.frames.setSender(index, from);
    return from;
  }

  #isRequest(index: number, { functionId, payload }: Frame, declared: fn.AnyFunction): boolean {
    const fits = (bits: fn.NodeIdBits): boolean =>
      declared.commandOffset
        ? isSendRequest(declared, payload, bits)
        : guessSender(this.frames.bytes(index), bits) === 'host';
    if (fits(this.width.bits)) return true;
    // Before the width is known, a request with 16-bit ids can pass for a callback that nobody waits for.
    return !this.width.used.size && !this.#awaitingCallback[functionId * 256 + (payload[0] ?? 0)] && fits(16);
  }

  #request(index: number, { functionId }: Frame, { command, callbackId }: Fields): void {
    const nodeId = this.nodeIds[index] ?? 0;
    const carriesCommand = command instanceof Uint8Array && nodeId > 0;
    const part = carriesCommand ? this.#open(index, nodeId, 'host', command)[0] : undefined;
    const opaque = part && isEncrypted(part.bytes);
    const request: Request = { index, at: this.frames.time(index), nodeId, functionId, carriesCommand, part, opaque };
    this.#lastRequest = request;
    if (typeof callbackId === 'number') this.#awaitingCallback[functionId * 256 + callbackId] = request;
    if (command instanceof Uint8Array) this.#flag(index, Flag.command);
    if (carriesCommand) this.conversations.sent(request);
  }

  #response(index: number, { functionId }: Frame, fields: Fields | undefined): void {
    if (functionId === fn.memoryGetId.id && fields && this.#homeId !== fields.homeId) {
      this.#homeId = Number(fields.homeId);
      this.#eavesdropper = new Eavesdropper({ ...this.network, homeId: this.#homeId, ownNodeId: this.width.ownNodeId });
    }
    if (fields) learnOfStick(this.stick, functionId, fields);
    const request = this.#lastRequest;
    if (request?.functionId !== functionId) return;
    this.#tie(index, request.index);
    if (request.nodeId && fields)
      learnFromStick(this.conversations.node(request.nodeId), functionId, fields, request.at);
  }

  #callback(index: number, { functionId, payload }: Frame, fields: Fields | undefined): void {
    const key = functionId * 256 + (payload[0] ?? 0);
    const request = this.#awaitingCallback[key];
    if (!request) return;
    this.#tie(index, request.index);
    if (!request.carriesCommand || !fields) return;
    // Other functions call back several times.
    this.#awaitingCallback[key] = undefined;
    this.conversations.transmitted(request, Number(fields.txStatus), this.frames.time(index), index);
    if (fields.txStatus !== fn.TxStatus.ok) this.#flag(request.index, Flag.notAcknowledged);
  }

  #unsolicited(index: number, { functionId }: Frame, { command, updateType }: Fields): void {
    const nodeId = this.nodeIds[index] ?? 0;
    const at = this.frames.time(index);
    const request = this.#lastRequest;
    if (functionId === fn.applicationUpdate.id) {
      const isAnswer = request?.functionId === fn.requestNodeInfo.id && (!nodeId || nodeId === request.nodeId);
      if (isAnswer) this.#tie(index, request.index);
      if (isAnswer && updateType === fn.UpdateType.requestFailed) {
        this.conversations.transmitted(request, fn.TxStatus.noAck, at, index);
        this.#flag(request.index, Flag.notAcknowledged);
      }
      if (nodeId && updateType === fn.UpdateType.nodeInformation)
        this.conversations.heard(this.conversations.node(nodeId), at);
    }
    if (!(command instanceof Uint8Array) || !nodeId) return;

    const node = this.conversations.node(nodeId);
    this.#flag(index, Flag.command);
    this.conversations.heard(node, at);
    node.statistics.received++;
    for (const part of this.#open(index, nodeId, 'stick', command)) {
      if (part.invalid) node.statistics.malformed++;
      const question = this.conversations.received(node, part, isEncrypted(part.bytes), at);
      if (question !== undefined) this.#tie(index, question);
    }
  }

  #openedByHub(index: number, command: Uint8Array): Overheard | undefined {
    const plaintext = isS0Encapsulation(command) ? this.frames.plaintext(index) : undefined;
    return plaintext && { bytes: plaintext, security: 'S0_Legacy' };
  }

  /** The innermost commands, decrypted where that is possible. */
  #open(index: number, nodeId: number, from: 'stick' | 'host', command: Uint8Array): Part[] {
    const inside = SECURITY_AND_TRANSPORT.includes(command[0])
      ? (this.#eavesdropper.hear(nodeId, from, command) ?? this.#openedByHub(index, command))
      : undefined;
    if (inside) this.plaintextIds[index] = this.plaintexts.add(inside.bytes) + 1;
    if (inside?.security) this.conversations.node(nodeId).security = inside.security;
    if (isEncrypted(command)) {
      this.#flag(index, Flag.encrypted);
      this.counts.encrypted++;
      if (inside) this.counts.decrypted++;
    }
    // A view into a small array costs the engine far more than one into the pool.
    const parts = unwrap(inside ? this.plaintexts.get(this.plaintexts.length - 1) : command);
    if (parts.some(({ invalid }) => invalid)) this.#flag(index, Flag.invalid);
    return parts;
  }
}
