import { EVERY_NETWORK } from '../store/database';
import { Driver } from '../zwave/network/driver';
import type { Network } from '../zwave/network/network';
import { DEFAULT_SETTINGS } from '../zwave/network/state';
import type { ByteStream } from '../zwave/runtime/byte-stream';
import { SECOND } from '../zwave/runtime/clock';
import { hasCode, messageOf, ZWaveError } from '../zwave/runtime/errors';
import { Stick } from '../zwave/serial-api/stick';
import type { StickInfo } from '../zwave/serial-api/types';
import type { Keys } from '../zwave/transport/types';
import type { Demo, Port } from './environment';
import type { Session } from './session';
import type { Connection } from './types';

/** Where a connection leads, kept so that it can be made again. */
type Target = { kind: 'demo'; demo: Demo } | { kind: 'stick'; identity: string };

const REPLUG_POLL_MS = SECOND;
/** A port that is there and won't talk is left alone for longer each time, up to this. */
const LONGEST_RETRY_MS = 30 * SECOND;

/** Opens and closes the connection to a stick, one change at a time, and gets it back after an unplug. */
export class Connector {
  driver?: Driver;
  #target?: Target;
  #turn: Promise<unknown> = Promise.resolve();
  #stopWaiting?: () => void;
  readonly #met = new WeakSet<Demo>();

  constructor(private readonly session: Session) {
    this.#publish({ state: 'idle' });
  }

  get demo(): Demo | undefined {
    return this.#target?.kind === 'demo' ? this.#target.demo : undefined;
  }

  /** `index` picks among the granted ports; otherwise the one used last is tried first. */
  connect(keys: Keys, index?: number): Promise<void> {
    return this.#inTurn(async () => {
      if (this.driver && !this.demo && index === undefined)
        return Object.keys(keys).length ? this.session.setKeys(keys) : undefined;
      await this.#leave();
      await this.#attempt('stick', async () => this.#tryPorts(await this.#candidates(index), keys));
    });
  }

  connectDemo(): Promise<void> {
    return this.#inTurn(async () => {
      if (this.driver && this.demo) return;
      await this.#leave();
      await this.#attempt('demo', async () => {
        const demo = await this.session.environment.startDemo();
        this.#target = { kind: 'demo', demo };
        await this.#start(demo.connect(), demo.keys);
      });
    });
  }

  disconnect(): Promise<void> {
    return this.#inTurn(async () => {
      await this.#leave();
      this.#publish({ state: 'idle' });
    });
  }

  /**
   * Closes the connection, lends the bare port to `task`, and connects again: for the bootloader, or with no task after
   * the stick's memory has changed. Running jobs are left alone, since one of them is the caller.
   */
  reconnect<T>(task?: (stream: ByteStream) => Promise<T>): Promise<T | undefined> {
    return this.#inTurn(async () => {
      await this.#stop(new ZWaveError('not-connected', 'The stick is being restarted.'));
      this.#publish({ state: 'connecting' });
      try {
        if (!task) return undefined;
        const stream = await this.#openTarget();
        return await task(stream).finally(() => stream.close().catch(() => {}));
      } finally {
        await this.#restart().catch((error: unknown) => this.#awaitReplug(error));
      }
    });
  }

  #inTurn<T>(change: () => Promise<T>): Promise<T> {
    const done = this.#turn.then(change);
    this.#turn = Promise.allSettled([done]);
    return done;
  }

  async #attempt(kind: Target['kind'], connect: () => Promise<void>): Promise<void> {
    this.#publish({ state: 'connecting', kind });
    try {
      await connect();
    } catch (error) {
      this.#publish({ state: 'idle', kind, error: describe(error) });
      throw error;
    }
  }

  async #candidates(index?: number): Promise<Port[]> {
    const { ports, store } = this.session.environment;
    const granted = await ports();
    const last = await store
      .records(EVERY_NETWORK)
      .get<string>('preference', 'port')
      .catch(() => undefined);
    if (index !== undefined) return granted.slice(index, index + 1);
    // Other ports may be other hardware, so they get our bytes only where the known stick is not there.
    const known = granted.filter(({ identity }) => identity === last);
    return known.length > 0 ? known : granted;
  }

  async #tryPorts(ports: Port[], keys: Keys): Promise<void> {
    let failure: unknown;
    for (const port of ports) {
      try {
        this.#target = { kind: 'stick', identity: port.identity };
        await this.#start(await port.open(), keys);
        const preference = { kind: 'preference', id: 'port', data: port.identity };
        return await this.session.environment.store
          .records(EVERY_NETWORK)
          .put(preference)
          .catch(() => {});
      } catch (error) {
        // A stick in its bootloader stays the target, so that it can be rescued.
        if (hasCode(error, 'bootloader')) throw error;
        failure ??= error;
      }
    }
    throw failure ?? new ZWaveError('no-port', 'No stick was found. Plug it in, and choose it on the Welcome page.');
  }

  async #targetPorts(): Promise<Port[]> {
    const target = this.#target;
    if (target?.kind === 'demo') return [{ identity: 'demo', open: async () => target.demo.connect() }];
    return (await this.session.environment.ports()).filter(({ identity }) => identity === target?.identity);
  }

  async #openTarget(): Promise<ByteStream> {
    const [port] = await this.#targetPorts();
    if (!port) throw new ZWaveError('no-port', 'The stick is not plugged in.');
    return port.open();
  }

  async #restart(): Promise<void> {
    await this.#start(await this.#openTarget(), this.demo?.keys ?? {});
  }

  async #start(stream: ByteStream, given: Keys): Promise<void> {
    const { session } = this;
    const { clock, random } = session.environment;
    const stick = new Stick(stream, clock);
    session.events.emit('stick', stick);
    let driver: Driver | undefined;
    try {
      const network = await this.#networkOf(await stick.start());
      driver = new Driver(stick, network, random, await this.#keysOf(network, given));
      await driver.start();
    } catch (error) {
      driver?.stop(new ZWaveError('not-connected', messageOf(error)));
      await stick.stop().catch(() => {});
      throw error;
    }
    this.#adopt(driver);
  }

  #adopt(driver: Driver): void {
    const { clock, network, stick } = driver;
    const { events, publisher } = this.session;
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

  async #networkOf(stick: StickInfo): Promise<Network> {
    const { session } = this;
    const { clock, store } = session.environment;
    const { homeId } = stick;
    const info = { homeId, stick, settings: DEFAULT_SETTINGS, lastUsed: clock.now(), demo: this.demo !== undefined };
    let network = session.openNetwork;
    // The simulated house starts anew with each page, so what an earlier one stored no longer describes it.
    const stale = this.demo && !this.#met.has(this.demo);
    if (network?.info.homeId !== homeId || stale) {
      await network?.close();
      if (stale) await store.forget(homeId);
      network = await session.show((await store.load(homeId)) ?? { info, nodes: [], lastJournalId: 0 });
    }
    if (this.demo) this.#met.add(this.demo);
    // The stick has another id in this network than it had, so what is stored under either is not theirs.
    if (network.ownNodeId !== stick.ownNodeId)
      for (const id of [network.ownNodeId, stick.ownNodeId]) network.removeNode(id);
    network.update({ stick, lastUsed: info.lastUsed, demo: info.demo });
    return network;
  }

  /** Keys that were imported with no stick connected serve the next real one. */
  async #keysOf({ info: { homeId } }: Network, given: Keys): Promise<Keys> {
    const { clock, store } = this.session.environment;
    const waiting = this.demo ? {} : (await store.keys(EVERY_NETWORK)).keys;
    const changes = { ...waiting, ...given };
    const stored = (await store.keys(homeId)).keys;
    try {
      if (Object.keys(changes).length > 0) await store.mergeKeys(homeId, changes, clock.now());
      if (Object.keys(waiting).length > 0) await store.clearKeys(EVERY_NETWORK);
    } catch (error) {
      this.session.publisher.publish('storageError', messageOf(error));
    }
    this.session.publisher.bump('keysRevision');
    return { ...stored, ...changes };
  }

  #awaitReplug(cause: unknown, pauseMs = REPLUG_POLL_MS): void {
    this.#publish({ state: 'lost', error: describe(cause) });
    const retry = async (): Promise<void> => {
      if (this.#stopWaiting !== stop) return;
      if ((await this.#targetPorts()).length === 0) return this.#awaitReplug(cause);
      await this.#restart();
    };
    const stop = this.session.environment.clock.after(pauseMs, () => {
      void this.#inTurn(() =>
        retry().catch((error: unknown) =>
          this.#awaitReplug(hasCode(error, 'port-busy') ? cause : error, Math.min(pauseMs * 2, LONGEST_RETRY_MS)),
        ),
      );
    });
    this.#stopWaiting = stop;
  }

  async #leave(): Promise<void> {
    if (this.driver) await this.session.jobs.cancelAll();
    await this.#stop(new ZWaveError('not-connected', 'The stick was disconnected.'));
    this.demo?.stop();
    this.#target = undefined;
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

  #publish(connection: Connection): void {
    this.session.publisher.publish('connection', { kind: this.#target?.kind, ...connection });
  }
}

function describe(error: unknown): Connection['error'] {
  return { code: error instanceof ZWaveError ? error.code : undefined, message: messageOf(error) };
}
