import { EVERY_NETWORK } from '../store/database';
import type { Driver } from '../zwave/network/driver';
import { Network } from '../zwave/network/network';
import type { StoredNetwork } from '../zwave/network/store';
import { Emitter } from '../zwave/runtime/emitter';
import { invalidInput, messageOf, ZWaveError } from '../zwave/runtime/errors';
import type { Stick } from '../zwave/serial-api/stick';
import type { Keys } from '../zwave/transport/types';
import { Connector } from './connector';
import type { Environment } from './environment';
import { Jobs } from './jobs';
import { Publisher } from './publisher';

export interface SessionEvents {
  /** A port has opened, and nothing has been sent on it yet. */
  stick: Stick;
  /** Every node is `found`. Whatever is attached to the driver ends with `driver.signal`. */
  driver: Driver;
  /** Another network, or none, is open. */
  network: Network | undefined;
}

/** What the API's modules share: the open network, its driver where a stick is connected, and the way to the page. */
export class Session {
  readonly events = new Emitter<SessionEvents>();
  readonly publisher: Publisher;
  readonly jobs: Jobs;
  readonly connector: Connector;
  #network?: Network;
  readonly #preparations: Promise<unknown>[] = [];

  constructor(readonly environment: Environment) {
    this.publisher = new Publisher(environment.clock);
    this.jobs = new Jobs(this.publisher);
    this.connector = new Connector(this);
    this.prepare(this.#openLastUsed());
  }

  /** Start-up work that every API call waits for. */
  prepare(work: Promise<unknown>): void {
    this.#preparations.push(work.catch((error: unknown) => this.publisher.publish('storageError', messageOf(error))));
  }

  async ready(): Promise<void> {
    await Promise.all(this.#preparations);
  }

  get openNetwork(): Network | undefined {
    return this.#network;
  }

  /** Throws where no network is open. */
  get network(): Network {
    if (!this.#network)
      throw new ZWaveError('not-connected', 'No network is open. Connect a stick, or open a stored network.');
    return this.#network;
  }

  /** Throws where no stick is connected. */
  get driver(): Driver {
    const { driver } = this.connector;
    if (!driver) throw new ZWaveError('not-connected', 'No stick is connected. Connect one first.');
    return driver;
  }

  /** Opens a stored network without its stick. */
  async open(homeId: number): Promise<Network> {
    if (this.#network?.info.homeId === homeId) return this.#network;
    const stored = await this.environment.store.load(homeId);
    if (!stored) throw invalidInput('No network with that home id is stored here.');
    await this.connector.disconnect();
    return this.show(stored);
  }

  /** Makes this the open network. The one before it is saved and closed. */
  async show(stored: StoredNetwork): Promise<Network> {
    await this.#network?.close();
    const network = new Network(this.environment, stored);
    this.#switchTo(network);
    return network;
  }

  /** Disconnects, saves, and leaves no network open. */
  async close(): Promise<void> {
    await this.connector.disconnect();
    await this.#network?.close();
    this.#switchTo(undefined);
  }

  /**
   * Stores keys, and hands them to the driver where they are its network's. With no home id they go to the connected
   * network, or else wait for the next stick. A key given as undefined is removed.
   */
  async setKeys(keys: Keys, homeId = this.connector.driver?.network.info.homeId ?? EVERY_NETWORK): Promise<void> {
    const { clock, store } = this.environment;
    const all = await store.mergeKeys(homeId, keys, clock.now());
    if (this.connector.driver?.network.info.homeId === homeId) this.connector.driver.setKeys(all);
    this.publisher.bump('keysRevision');
  }

  #switchTo(network: Network | undefined): void {
    this.#network = network;
    this.publisher.follow(network);
    this.publisher.bump('networksRevision');
    this.publisher.bump('journalRevision');
    this.events.emit('network', network);
  }

  async #openLastUsed(): Promise<void> {
    const { store } = this.environment;
    const [last] = await store.networks();
    const stored = last && (await store.load(last.homeId));
    if (stored) await this.show(stored);
  }
}
