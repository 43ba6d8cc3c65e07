import { Driver } from '../zwave/network/driver';
import type { ByteStream } from '../ports/byte-stream';
import { SECOND } from '../core/clock';
import { hasCode, messageOf, WaveportError } from '../core/errors';
import { turns } from '../core/turns';
import { Stick } from '../zwave/serial-api/stick';
import type { Keys } from '../zwave/transport/types';
import type { Emitter } from '../core/emitter';
import type { GrantedPort as Port, Port as AnyPort } from '../ports/port';
import { EVERY_NETWORK } from '../store/database';
import type { Demo, Environment } from './environment';
import type { SessionEvents } from './events';
import type { Jobs } from './jobs';
import type { Networks } from './networks';
import type { Publisher } from './publisher';
import { attemptsFor, preferring, refuseZniffer, rememberStick } from './stick-ports';
import { isHalfRestored, keysOf, makeWayFor, networkOf } from './stick-network';
import type { Connection } from './types';
import type { HubFollower } from './hub-follower';

interface Parts {
  environment: Environment;
  events: Emitter<SessionEvents>;
  jobs: Jobs;
  networks: Networks;
  publisher: Publisher;
}

/** Where a connection leads, kept so that it can be made again. */
interface Target {
  demo?: Demo;
  /** A stick on the network, which is never among the granted ports. */
  remote?: Port;
  identity?: string;
  /** Of the port that spoke Z-Wave. */
  address?: string;
  /** Ports that are known to be something else. Two sticks can have the same USB ids. */
  others: Set<Port>;
  /** The network that the stick must have; any will do where there is none. */
  homeId?: number;
  /** Its memory has been written, so any restart may bring up another network. */
  rewritten?: boolean;
  unstoredKeys: Keys;
}

const REPLUG_POLL_MS = SECOND;
/** A port that is there and won't talk is left alone for longer each time, up to this. */
const LONGEST_RETRY_MS = 30 * SECOND;
/** A host that is down is not disturbed by being tried. */
const LONGEST_NETWORK_RETRY_MS = 5 * SECOND;
/** Longer than a stick takes to come back from a restart. */
const PORT_GONE_MS = 8 * SECOND;

/** Opens and closes the connection to a stick, one change at a time, and gets it back after an unplug. */
export class Connector {
  driver?: Driver;
  hub?: HubFollower;
  #target?: Target;
  /** What the user asks for waits for jobs to end, and a job may need a turn to end, so the two are separate queues. */
  readonly #inOrder = turns();
  readonly #inTurn = turns();
  #stopWaiting?: () => void;
  #releaseNetwork?: () => void;
  /** Ends every connect that was asked for before the next disconnect. */
  #wanted = new AbortController();

  constructor(private readonly parts: Parts) {
    this.#publish({ state: 'idle' });
  }

  get demo(): Demo | undefined {
    return this.#target?.demo;
  }

  /** Of the port that the connected stick is on. */
  get stickAddress(): string | undefined {
    return this.driver && this.#target?.address;
  }

  /** `index` picks among the granted ports; otherwise the one used last is tried first. */
  connect(keys: Keys, index?: number): Promise<void> {
    const { signal } = this.#wanted;
    return this.#inOrder(async () => {
      if ((await this.#connectedTo()) === 'stick' && index === undefined) return this.#stay(keys);
      await this.#leaveFor(() => this.#attempt('stick', () => this.#tryPorts(keys, signal, index)));
    });
  }

  /** Connects a stick on the network. */
  connectTo(found: Promise<AnyPort>, keys: Keys): Promise<void> {
    const { signal } = this.#wanted;
    return this.#inOrder(async () => {
      const port = await found;
      if ((await this.#connectedTo()) && this.#target?.remote?.address === port.address) return this.#stay(keys);
      await this.#leaveFor(() => {
        const remote = { ...port, identity: port.address };
        this.#target = { remote, address: port.address, others: new Set(), unstoredKeys: {} };
        return this.#attempt('stick', () => this.#startRemote(port, keys, signal));
      });
    });
  }

  /** Gives the stick's place to a running hub, once `reach` has had its answer. */
  followHub(reach: (signal: AbortSignal) => Promise<HubFollower>): Promise<void> {
    const { signal } = this.#wanted;
    return this.#inOrder(async () => {
      const hub = await reach(signal);
      await this.#leaveFor(async () => {
        this.#publish({ state: 'idle' });
        this.hub = hub;
        await this.#orLeave(hub.start());
      });
    });
  }

  connectDemo(firstVisit = false): Promise<void> {
    const { signal } = this.#wanted;
    return this.#inOrder(async () => {
      if ((await this.#connectedTo()) === 'demo' && !firstVisit) return this.#stay({});
      await this.#leaveFor(() => this.#attempt('demo', () => this.#startDemo(firstVisit, signal)));
    });
  }

  /** No connect starts before `then` has ended, so that it can open or drop a network undisturbed. */
  disconnect(then?: () => Promise<unknown>): Promise<void> {
    this.#wanted.abort(new WaveportError('cancelled', 'The connect was cancelled.'));
    this.#wanted = new AbortController();
    return this.#inOrder(async () => {
      await this.#connectedTo();
      await this.#leaveFor(async () => this.#publish({ state: 'idle' }));
      await then?.();
    });
  }

  /** Runs `task` while no connect is under way. */
  betweenConnects<T>(task: () => Promise<T>): Promise<T> {
    return this.#inOrder(task);
  }

  /**
   * Stores keys, and hands them to the driver where they are its network's. With no home id they go to the connected
   * network, or else wait for the next stick. A key given as undefined is removed.
   */
  async setKeys(keys: Keys, homeId = this.driver?.network.info.homeId ?? EVERY_NETWORK): Promise<void> {
    const { clock, store } = this.parts.environment;
    const all = await store.mergeKeys(homeId, keys, clock.now());
    if (this.driver?.network.info.homeId === homeId) this.driver.setKeys(all);
    this.parts.publisher.bump('keysRevision');
  }

  /**
   * Closes the connection, lends the bare port to `task`, and connects again: for the bootloader, or with no task after
   * the stick's memory has changed. Running jobs are left alone, since one of them is the caller.
   */
  reconnect<T>(task?: (stream: ByteStream) => Promise<T>): Promise<T | undefined> {
    return this.#inTurn(async () => {
      await this.#stop(new WaveportError('not-connected', 'The stick is being restarted.'));
      this.#publish({ state: 'connecting' });
      delete this.#target?.homeId;
      try {
        if (!task) return undefined;
        const stream = await (await this.#targetPort()).open();
        return await task(stream).finally(() => stream.close().catch(() => {}));
      } finally {
        await this.#targetPorts()
          .then((ports) => this.#restart(ports))
          .catch((error: unknown) => this.#awaitReplug(error));
      }
    });
  }

  /** Before the stick's memory is written: from then on its home id no longer tells it from another stick. */
  expectAnyNetwork(): void {
    if (this.#target) this.#target.rewritten = true;
  }

  /** Waits for a restart or a replug that is under way. */
  #connectedTo(): Promise<Connection['kind']> {
    return this.#inTurn(async () => this.driver && (this.demo ? 'demo' : 'stick'));
  }

  /** Answers a connect to what is connected already. */
  async #stay(keys: Keys): Promise<void> {
    if (this.driver) await this.parts.networks.show(this.driver.network.info.homeId);
    if (Object.keys(keys).length) await this.setKeys(keys);
  }

  async #orLeave(starting: Promise<unknown>): Promise<void> {
    try {
      await starting;
    } catch (error) {
      await this.#leave();
      throw error;
    }
  }

  async #leaveFor(next: () => Promise<void>): Promise<void> {
    if (this.driver ?? this.hub) await this.parts.jobs.cancelAll();
    await this.#inTurn(() => this.#leave().then(next));
  }

  async #attempt(kind: Connection['kind'], connect: () => Promise<void>): Promise<void> {
    this.#publish({ state: 'connecting', kind });
    try {
      await connect();
    } catch (error) {
      await this.parts.networks.setRunning(undefined);
      this.#publish({ state: 'idle', kind, error: hasCode(error, 'cancelled') ? undefined : describe(error) });
      throw error;
    }
  }

  async #startDemo(firstVisit: boolean, signal: AbortSignal): Promise<void> {
    const demo = await this.parts.environment.startDemo(firstVisit);
    this.#target = { demo, others: new Set(), unstoredKeys: {} };
    await this.#orLeave(this.#start(demo.connect(), demo.keys, signal));
  }

  async #startRemote(port: AnyPort, keys: Keys, signal: AbortSignal): Promise<void> {
    const stream = await port.open({ signal });
    try {
      await this.#start(stream, keys, signal);
    } catch (error) {
      if (!hasCode(error, 'not-a-stick')) throw error;
      throw new WaveportError(
        'not-a-stick',
        `No Z-Wave stick answers at ${port.address}. Stop any hub that uses it. A serial server must pass raw bytes, at 115200 baud.`,
      );
    }
  }

  async #tryPorts(keys: Keys, signal: AbortSignal, index?: number): Promise<void> {
    const { environment } = this.parts;
    const granted = await environment.ports();
    const failures = new Map<Port, unknown>();
    for (const { port, homeId } of await attemptsFor(environment.store, granted, index)) {
      if (failures.has(port)) continue;
      try {
        const others = new Set(granted.filter((each) => each !== port));
        this.#target = { identity: port.identity, address: port.address, others, homeId, unstoredKeys: {} };
        const { network } = await this.#start(await port.open(), keys, signal);
        return await rememberStick(environment.store, port, network.info.homeId);
      } catch (error) {
        // A stick in its bootloader stays the target, so that it can be rescued.
        if (hasCode(error, 'bootloader', 'cancelled')) throw error;
        if (!hasCode(error, 'other-stick')) failures.set(port, error);
      }
    }
    const [[tried, failure] = []] = failures;
    if (tried && hasCode(failure, 'not-a-stick')) await refuseZniffer(tried, environment.clock);
    throw failure ?? new WaveportError('no-port', 'No stick was found. Plug it in, and choose it on the Welcome page.');
  }

  async #targetPorts(): Promise<Port[]> {
    const { demo, remote, identity, address, others } = this.#target ?? {};
    if (remote) return [remote];
    if (demo) return [{ identity: 'demo', address: 'demo', open: async () => demo.connect() }];
    return preferring(address, await this.parts.environment.ports()).filter(
      (port) => port.identity === identity && !others?.has(port),
    );
  }

  async #targetPort(): Promise<Port> {
    const [port] = await this.#targetPorts();
    if (!port) throw notPluggedIn();
    return port;
  }

  /** Tries each: the two ports of one stick come back alike, and in either order. */
  async #restart(ports: Port[], signal?: AbortSignal): Promise<void> {
    const failures: unknown[] = [];
    for (const port of ports) {
      try {
        const { network } = await this.#start(await port.open({ signal }), this.demo?.keys ?? {}, signal);
        if (this.demo || !this.#target || this.#target.address === port.address) return;
        this.#target.address = port.address;
        return await rememberStick(this.parts.environment.store, port, network.info.homeId);
      } catch (error) {
        if (hasCode(error, 'bootloader', 'cancelled')) throw error;
        if (hasCode(error, 'other-stick')) this.#target?.others.add(port);
        failures.push(error);
      }
    }
    throw failures[0] ?? notPluggedIn();
  }

  async #start(stream: ByteStream, given: Keys, signal?: AbortSignal): Promise<Driver> {
    const { parts } = this;
    const { clock, random } = parts.environment;
    const stick = new Stick(stream, clock, this.demo ? undefined : parts.environment.store.records(EVERY_NETWORK));
    const giveUp = (): void => void stick.stop().catch(() => {});
    signal?.addEventListener('abort', giveUp);
    parts.events.emit('stick', stick);
    let driver: Driver | undefined;
    try {
      signal?.throwIfAborted();
      const info = await stick.start();
      await this.#takeNetwork(info.homeId);
      const network = await networkOf(parts, info, this.demo !== undefined);
      const keys = await keysOf(parts, network, given, this.#target?.unstoredKeys ?? {});
      driver = new Driver(stick, network, random, keys);
      await driver.start({ keepStored: await isHalfRestored(parts, info, this.demo !== undefined) });
      signal?.throwIfAborted();
    } catch (error) {
      driver?.stop(new WaveportError('not-connected', messageOf(error)));
      await stick.stop().catch(() => {});
      await driver?.network.flush();
      this.#hold(undefined);
      throw signal?.aborted ? signal.reason : error;
    } finally {
      signal?.removeEventListener('abort', giveUp);
    }
    this.#adopt(driver);
    return driver;
  }

  async #takeNetwork(homeId: number): Promise<void> {
    const { parts, demo } = this;
    if (!this.#target?.rewritten && (this.#target?.homeId ?? homeId) !== homeId)
      throw new WaveportError('other-stick', 'The stick that is plugged in now has another network.');
    this.#hold(await parts.networks.custody.hold(homeId));
    if (this.#target) this.#target.homeId = homeId;
    await makeWayFor(parts, homeId, demo);
  }

  #adopt(driver: Driver): void {
    const { clock, network, stick } = driver;
    const { events, publisher } = this.parts;
    this.driver = driver;
    for (const { id, name, room } of this.demo?.names ?? []) {
      const node = network.nodes.get(id);
      if (node && node.name === undefined) network.touch(Object.assign(node, { name, room }));
    }
    const connected: Connection = { state: 'connected', since: clock.now(), health: stick.health };
    this.#publish(connected);
    driver.listen(stick.events, 'health', (health) => this.#publish({ ...connected, health }));
    driver.listen(stick.events, 'lost', (error) => {
      driver.stop(error);
      void this.#inTurn(async () => {
        if (this.driver !== driver) return;
        await this.#stop(error);
        this.#awaitReplug(error);
      });
    });
    driver.events.on('fault', (error) => publisher.publish('fault', { at: clock.now(), message: messageOf(error) }));
    events.emit('driver', driver);
  }

  #awaitReplug(cause: unknown, pauseMs = REPLUG_POLL_MS, goneMs = 0): void {
    this.#publish({ state: 'lost', error: describe(cause), ...(goneMs >= PORT_GONE_MS && { portGone: true }) });
    const retry = async (): Promise<void> => {
      if (this.#stopWaiting !== stop) return;
      const ports = await this.#targetPorts();
      if (ports.length === 0) return this.#awaitReplug(cause, REPLUG_POLL_MS, goneMs + pauseMs);
      await this.#restart(ports, this.#wanted.signal);
    };
    const stop = this.parts.environment.clock.after(pauseMs, () => {
      void this.#inTurn(() =>
        retry().catch((error: unknown) =>
          this.#awaitReplug(
            hasCode(error, 'port-busy', 'cancelled') ? cause : error,
            Math.min(
              pauseMs * 2,
              hasCode(error, 'unreachable', 'no-relay') ? LONGEST_NETWORK_RETRY_MS : LONGEST_RETRY_MS,
            ),
          ),
        ),
      );
    });
    this.#stopWaiting = stop;
  }

  async #leave(): Promise<void> {
    await this.#stop(new WaveportError('not-connected', 'The stick was disconnected.'));
    await this.hub?.stop();
    this.hub = undefined;
    this.demo?.stop();
    this.#target = undefined;
    await this.parts.networks.setRunning(undefined);
    this.#hold(undefined);
  }

  async #stop(reason: Error): Promise<void> {
    this.#stopWaiting?.();
    this.#stopWaiting = undefined;
    const { driver } = this;
    if (!driver) return;
    this.driver = undefined;
    driver.stop(reason);
    await driver.stick.stop().catch(() => {});
    await driver.network.flush();
  }

  #hold(release: (() => void) | undefined): void {
    this.#releaseNetwork?.();
    this.#releaseNetwork = release;
  }

  #publish(connection: Connection): void {
    this.parts.publisher.publish('connection', {
      kind: this.#target && (this.demo ? 'demo' : 'stick'),
      homeId: this.parts.networks.running?.info.homeId,
      ...(this.#target?.remote && { address: this.#target.address }),
      ...connection,
    });
  }
}

function notPluggedIn(): WaveportError {
  return new WaveportError('no-port', 'The stick is not plugged in.');
}

function describe(error: unknown): Connection['error'] {
  return { code: error instanceof WaveportError ? error.code : undefined, message: messageOf(error) };
}
