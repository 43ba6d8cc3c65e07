import type { Emitter } from '../core/emitter';
import { hasCode, messageOf, WaveportError } from '../core/errors';
import type { Turns } from '../core/turns';
import type { ByteStream } from '../ports/byte-stream';
import type { GrantedPort, Port } from '../ports/port';
import { EVERY_NETWORK } from '../store/database';
import { Driver } from '../zwave/network/driver';
import { Stick } from '../zwave/serial-api/stick';
import type { Keys } from '../zwave/transport/types';
import type { Environment } from './environment';
import type { SessionEvents } from './events';
import type { Networks } from './networks';
import type { Publisher } from './publisher';
import { awaitReplug } from './replug';
import { isHalfRestored, keysOf, makeWayFor, networkOf } from './stick-network';
import { attemptsFor, refuseZniffer, rememberStick } from './stick-ports';
import { newTarget, portsOf, type Target } from './target';
import type { Connection } from './types';

export interface LineParts {
  environment: Environment;
  events: Emitter<SessionEvents>;
  networks: Networks;
  publisher: Publisher;
}

/** Keeps a driver running on one stick, through restarts and unplugs. Call each method in a turn of `inTurn`. */
export class StickLine {
  driver?: Driver;
  target?: Target;
  #stopWaiting?: () => void;
  #releaseNetwork?: () => void;

  /** `wanted` gives the signal that ends a retry. */
  constructor(
    private readonly parts: LineParts,
    private readonly inTurn: Turns,
    private readonly wanted: () => AbortSignal,
  ) {}

  startGranted(keys: Keys, signal: AbortSignal, index?: number): Promise<void> {
    return this.#attempt('stick', () => this.#tryPorts(keys, signal, index));
  }

  startRemote(port: Port, keys: Keys, signal: AbortSignal): Promise<void> {
    this.target = newTarget({ remote: { ...port, identity: port.address }, address: port.address });
    return this.#attempt('stick', async () => {
      const stream = await port.open({ signal });
      await this.#start(stream, keys, signal).catch((error: unknown) => {
        if (!hasCode(error, 'not-a-stick')) throw error;
        throw new WaveportError(
          'not-a-stick',
          `No Z-Wave stick answers at ${port.address}. Stop any hub that uses it. A serial server must pass raw bytes, at 115200 baud.`,
        );
      });
    });
  }

  startDemo(firstVisit: boolean, signal: AbortSignal): Promise<void> {
    return this.#attempt('demo', async () => {
      const demo = await this.parts.environment.startDemo(firstVisit);
      this.target = newTarget({ demo });
      await this.#start(demo.connect(), demo.keys, signal).catch(async (error: unknown) => {
        await this.forget();
        throw error;
      });
    });
  }

  /** See `Connector.reconnect`. */
  async reconnect<T>(task?: (stream: ByteStream) => Promise<T>): Promise<T | undefined> {
    await this.stop(new WaveportError('not-connected', 'The stick is being restarted.'));
    this.publish({ state: 'connecting' });
    delete this.target?.homeId;
    try {
      if (!task) return undefined;
      const [port] = await this.#ports();
      if (!port) throw notPluggedIn();
      const stream = await port.open();
      return await task(stream).finally(() => stream.close().catch(() => {}));
    } finally {
      await this.#ports()
        .then((ports) => this.#restart(ports))
        .catch((error: unknown) => this.#awaitReplug(error));
    }
  }

  async stop(reason: Error): Promise<void> {
    this.#stopWaiting?.();
    this.#stopWaiting = undefined;
    const { driver } = this;
    if (!driver) return;
    this.driver = undefined;
    driver.stop(reason);
    await driver.stick.stop().catch(() => {});
    await driver.network.flush();
  }

  /** Lets go of a stick whose driver has stopped, and of its network. */
  async forget(): Promise<void> {
    this.target?.demo?.stop();
    this.target = undefined;
    await this.parts.networks.setRunning(undefined);
    this.#hold(undefined);
  }

  publish(connection: Connection): void {
    this.parts.publisher.publish('connection', {
      kind: this.target && (this.#demo ? 'demo' : 'stick'),
      homeId: this.parts.networks.running?.info.homeId,
      ...(this.target?.remote && { address: this.target.address }),
      ...connection,
    });
  }

  get #demo(): Target['demo'] {
    return this.target?.demo;
  }

  #ports(): Promise<GrantedPort[]> {
    return portsOf(this.target, this.parts.environment);
  }

  async #attempt(kind: Connection['kind'], connect: () => Promise<void>): Promise<void> {
    this.publish({ state: 'connecting', kind });
    try {
      await connect();
    } catch (error) {
      await this.parts.networks.setRunning(undefined);
      this.publish({ state: 'idle', kind, error: hasCode(error, 'cancelled') ? undefined : describe(error) });
      throw error;
    }
  }

  async #tryPorts(keys: Keys, signal: AbortSignal, index?: number): Promise<void> {
    const { environment } = this.parts;
    const granted = await environment.ports();
    const failures = new Map<GrantedPort, unknown>();
    for (const { port, homeId } of await attemptsFor(environment.store, granted, index)) {
      if (failures.has(port)) continue;
      try {
        const others = new Set(granted.filter((each) => each !== port));
        this.target = newTarget({ identity: port.identity, address: port.address, others, homeId });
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

  /** Tries each: the two ports of one stick come back alike, and in either order. */
  async #restart(ports: GrantedPort[], signal?: AbortSignal): Promise<void> {
    const failures: unknown[] = [];
    for (const port of ports) {
      try {
        const { network } = await this.#start(await port.open({ signal }), this.#demo?.keys ?? {}, signal);
        if (this.#demo || !this.target || this.target.address === port.address) return;
        this.target.address = port.address;
        return await rememberStick(this.parts.environment.store, port, network.info.homeId);
      } catch (error) {
        if (hasCode(error, 'bootloader', 'cancelled')) throw error;
        if (hasCode(error, 'other-stick')) this.target?.others.add(port);
        failures.push(error);
      }
    }
    throw failures[0] ?? notPluggedIn();
  }

  async #start(stream: ByteStream, given: Keys, signal?: AbortSignal): Promise<Driver> {
    const { parts } = this;
    const { clock, random } = parts.environment;
    const stick = new Stick(stream, clock, this.#demo ? undefined : parts.environment.store.records(EVERY_NETWORK));
    const giveUp = (): void => void stick.stop().catch(() => {});
    signal?.addEventListener('abort', giveUp);
    parts.events.emit('stick', stick);
    let driver: Driver | undefined;
    try {
      signal?.throwIfAborted();
      const info = await stick.start();
      await this.#takeNetwork(info.homeId);
      const network = await networkOf(parts, info, this.#demo !== undefined);
      const keys = await keysOf(parts, network, given, this.target?.unstoredKeys ?? {});
      driver = new Driver(stick, network, random, keys);
      await driver.start({ keepStored: await isHalfRestored(parts, info, this.#demo !== undefined) });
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
    const { parts } = this;
    if (!this.target?.rewritten && (this.target?.homeId ?? homeId) !== homeId)
      throw new WaveportError('other-stick', 'The stick that is plugged in now has another network.');
    this.#hold(await parts.networks.custody.hold(homeId));
    if (this.target) this.target.homeId = homeId;
    await makeWayFor(parts, homeId, this.#demo);
  }

  #adopt(driver: Driver): void {
    const { clock, network, stick } = driver;
    const { events, publisher } = this.parts;
    this.driver = driver;
    for (const { id, name, room } of this.#demo?.names ?? []) {
      const node = network.nodes.get(id);
      if (node && node.name === undefined) network.touch(Object.assign(node, { name, room }));
    }
    const connected: Connection = { state: 'connected', since: clock.now(), health: stick.health };
    this.publish(connected);
    driver.listen(stick.events, 'health', (health) => this.publish({ ...connected, health }));
    driver.listen(stick.events, 'lost', (error) => {
      driver.stop(error);
      void this.inTurn(async () => {
        if (this.driver !== driver) return;
        await this.stop(error);
        this.#awaitReplug(error);
      });
    });
    driver.events.on('fault', (error) => publisher.publish('fault', { at: clock.now(), message: messageOf(error) }));
    events.emit('driver', driver);
  }

  #awaitReplug(lostBy: unknown): void {
    const retry = async (): Promise<boolean> => {
      const ports = await this.#ports();
      if (ports.length > 0) await this.#restart(ports, this.wanted());
      return ports.length > 0;
    };
    const waiting = (cause: unknown, portGone: boolean): void =>
      this.publish({ state: 'lost', error: describe(cause), ...(portGone && { portGone }) });
    this.#stopWaiting = awaitReplug(
      { clock: this.parts.environment.clock, inTurn: this.inTurn, retry, waiting },
      lostBy,
    );
  }

  #hold(release: (() => void) | undefined): void {
    this.#releaseNetwork?.();
    this.#releaseNetwork = release;
  }
}

function notPluggedIn(): WaveportError {
  return new WaveportError('no-port', 'The stick is not plugged in.');
}

function describe(error: unknown): Connection['error'] {
  return { code: error instanceof WaveportError ? error.code : undefined, message: messageOf(error) };
}
