import { concat } from '../../codec/bytes';
import { encodeMessage } from '../../command-classes/framework/command';
import { transportService } from '../../command-classes/transport-service';
import { waitFor } from '../../../core/clock';
import { Emitter } from '../../../core/emitter';
import type { Speed } from '../radio/propagation';
import { isLongRange, type Station } from '../radio/radio';
import type { DeviceSpec, EndpointState, HouseKeys, Position } from '../spec';
import {
  channelOf,
  NODE_INFO_FRAME,
  NODE_INFO_REQUEST,
  PROTOCOL_CLASS,
  startsWith,
  type Membership,
  type World,
} from '../world';
import type { Sendable } from './behaviour';
import { dispatch, isWrite } from './dispatch';
import { DeviceEndpoint } from './endpoint';
import { addressed, unwrap, wrap, type Envelope, type Received } from './envelope';
import type { DeviceFaults } from './faults';
import { Reporter } from './reporter';
import { DeviceSecurity } from './security/security';
import { LONGEST_FRAME, Segments } from './segments';
import { Sleep } from './sleep';

const CONTROL_MARK = 0xef;
export const ROUTING_END_NODE = 0x04;
const USUAL_ANSWER_MS = 15;
/** A FLiRS device needs no beam for this long after a frame. */
const FLIRS_AWAKE_MS = 2000;
/** The demo may run for days, so the oldest records are let go. */
const MOST_RECORDS = 5000;

/** Returns true where it has dealt with the frame, which then goes no further. */
export type Interceptor = (from: number, bytes: Uint8Array) => boolean;

/** A place within a few metres of the origin, different for each id. */
function nearby(id: number): Position {
  const radius = 2 + (id % 7) / 2;
  return { x: radius * Math.cos(id), y: radius * Math.sin(id) };
}

const bytesOf = (command: Sendable): Uint8Array => (command instanceof Uint8Array ? command : encodeMessage(command));

export class Device implements Station {
  readonly id: number;
  readonly events = new Emitter<{ received: Received }>();
  /** Every command that reached it, oldest first, pings included and nonce traffic left out. */
  readonly received: Received[] = [];
  readonly interceptors = new Set<Interceptor>();
  readonly root: DeviceEndpoint;
  /** By index, the root device first. */
  readonly endpoints: DeviceEndpoint[];
  readonly security: DeviceSecurity;
  readonly sleep?: Sleep;
  readonly maxSpeedKbps: Speed;
  readonly repeater: boolean;
  readonly faults: DeviceFaults;
  /** Picks those of its own frames that never arrive. */
  losesOwn?: (frame: Uint8Array) => boolean;
  powered: boolean;
  position: Position;
  shieldingDb: number;
  powerReductionDb = 0;
  firmware: string;
  /** Frames that wait for their turn on the air. */
  backlog = 0;
  readonly #reporters: Reporter[];
  readonly #segments: Segments;
  #lastFrameAt = -Infinity;
  #sending: Promise<unknown> = Promise.resolve();

  constructor(
    readonly spec: DeviceSpec,
    readonly world: World,
    readonly network: Membership,
    keys: HouseKeys,
  ) {
    this.id = spec.id;
    this.powered = !spec.dead;
    this.position = spec.position ?? nearby(spec.id);
    this.shieldingDb = spec.shieldingDb ?? 0;
    this.maxSpeedKbps = spec.maxSpeedKbps ?? 100;
    this.repeater = !spec.wakeUp && !spec.flirs && !isLongRange(spec.id);
    this.firmware = spec.firmware;
    this.faults = { ...spec.faults };
    this.root = new DeviceEndpoint(this, 0, spec);
    this.endpoints = [this.root, ...(spec.endpoints ?? []).map((each, at) => new DeviceEndpoint(this, at + 1, each))];
    this.security = new DeviceSecurity(this, keys);
    this.#segments = new Segments(
      world,
      (to, frame) => this.transmit(to, frame),
      (from, datagram) => this.#take(from, datagram),
    );
    this.sleep = spec.wakeUp && new Sleep(this, { ...spec.wakeUp });
    this.#reporters = (spec.reporting ?? []).map((reporting) => new Reporter(this, reporting));
  }

  get state(): EndpointState {
    return this.root.state;
  }

  /** The received commands that could have changed it. A visitor leaves this empty. */
  get writes(): Received[] {
    return this.received.filter(isWrite);
  }

  get channel(): string {
    return channelOf(this.network.homeId, this.network.region);
  }

  get beamMs(): number | undefined {
    const { flirs } = this.spec;
    if (!flirs || this.world.clock.now() - this.#lastFrameAt <= FLIRS_AWAKE_MS) return undefined;
    return flirs === true ? 1000 : flirs;
  }

  get hears(): boolean {
    if (!this.powered) return false;
    // A sleeper's radio is on while it sends, for the acknowledgement, and while it waits for a nonce.
    return !this.sleep || this.sleep.awake || this.backlog > 0 || this.security.waiting;
  }

  endpoint(index: number): DeviceEndpoint {
    const endpoint = this.endpoints[index];
    if (!endpoint) throw new Error(`Node ${this.id} has no endpoint ${index}.`);
    return endpoint;
  }

  after(ms: number, callback: () => void): () => void {
    return this.world.clock.after(ms, callback);
  }

  /** Wakes a sleeper as its button does. */
  wake(): void {
    this.sleep?.wake();
  }

  /** See `DeviceEndpoint.report`. */
  report(what: Sendable | number): Promise<void> {
    return this.root.report(what);
  }

  /** Applies a change of parameters to the timed reports. */
  reconfigured(): void {
    for (const reporter of this.#reporters) reporter.follow();
  }

  /** Sends a command, by default to the controller and with the device's own security. True where it was acknowledged. */
  send(command: Sendable, options: Partial<Envelope> = {}): Promise<boolean> {
    const envelope = { peer: this.network.controllerId, ...options };
    return this.security.send(wrap(bytesOf(command), envelope), envelope);
  }

  sendNodeInfo(to = this.network.controllerId): Promise<boolean> {
    return this.transmit(to, concat(NODE_INFO_FRAME, this.nodeInfo()));
  }

  /** The three device classes, then the classes that it offers in the clear. */
  nodeInfo(): Uint8Array {
    const controlled = this.spec.controls ? [CONTROL_MARK, ...this.spec.controls] : [];
    return concat([ROUTING_END_NODE], this.root.deviceClass, this.security.classesAt('none', this.root), controlled);
  }

  /** Waits for a command, for a workflow such as a key exchange. */
  next(accept: (received: Received) => boolean, timeoutMs: number): Promise<Received | undefined> {
    return waitFor<Received>(this.world.clock, timeoutMs, (deliver) =>
      this.events.on('received', (received) => accept(received) && deliver(received)),
    );
  }

  /** Puts one frame on the air as it is, after those before it; in segments where it is too long. */
  transmit(to: number, bytes: Uint8Array): Promise<boolean> {
    if (bytes.length > LONGEST_FRAME && !isLongRange(this.id) && this.root.version(transportService.id)) {
      this.backlog++;
      return this.#segments.send(to, bytes).finally(() => this.backlog--);
    }
    if (this.losesOwn?.(bytes)) return Promise.resolve(false);
    const attempt = (resolve: (acknowledged: boolean) => void): void => {
      if (!this.powered) return resolve(false);
      this.#lastFrameAt = this.world.clock.now();
      this.world.mesh.send(this.id, to, bytes, true, ({ acknowledged }) => resolve(acknowledged));
    };
    this.backlog++;
    const sent = this.#sending.then(() => new Promise(attempt)).finally(() => this.backlog--);
    this.#sending = sent;
    return sent;
  }

  receive(from: number, bytes: Uint8Array, _rssi?: number, multicast?: boolean): void {
    this.#lastFrameAt = this.world.clock.now();
    this.sleep?.heard();
    for (const intercept of this.interceptors) if (intercept(from, bytes)) return;
    if (startsWith(bytes, NODE_INFO_REQUEST)) return this.#soon(() => this.sendNodeInfo(from));
    if (bytes[0] === PROTOCOL_CLASS) return;
    if (bytes[0] === transportService.id) this.#segments.take(from, bytes);
    else this.#take(from, bytes, multicast);
  }

  #take(from: number, whole: Uint8Array, multicast?: boolean): void {
    const opened = this.security.open(from, whole, multicast);
    if (!opened) return;
    for (const request of unwrap({ at: this.#lastFrameAt, peer: from, ...opened, ...(multicast && { multicast }) })) {
      if (this.received.push(request) > 2 * MOST_RECORDS) this.received.splice(0, MOST_RECORDS);
      this.events.emit('received', request);
      const replies = this.security.answer(request) ?? dispatch(this, request);
      if (replies.length && !multicast) this.#soon(() => replies.forEach((reply) => this.#reply(reply, request)));
    }
  }

  #reply(reply: Sendable, { peer, endpoint, peerEndpoint, multiInstance, security, crc16 }: Received): void {
    if (endpoint && this.faults.answersFromRoot) void this.send(addressed(bytesOf(reply), 0, 0), { peer, security });
    else void this.send(reply, { peer, endpoint, peerEndpoint, multiInstance, security, crc16, isReply: true });
  }

  #soon(act: () => unknown): void {
    this.after(this.spec.answerMs ?? USUAL_ANSWER_MS, act);
  }
}
