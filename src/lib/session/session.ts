import { EVERY_NETWORK } from '../store/database';
import type { Driver } from '../zwave/network/driver';
import { Network } from '../zwave/network/state/network';
import type { NetworkStore, StoredNetwork } from '../zwave/network/state/store';
import { Emitter } from '../core/emitter';
import { invalidInput, messageOf, WaveportError } from '../core/errors';
import type { Stick } from '../zwave/serial-api/stick';
import type { Keys } from '../zwave/transport/types';
import { Connector } from './connector';
import { Custody } from './custody';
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
  readonly custody: Custody;
  #network?: Network;
  /** Networks with changes that storage has refused. Each goes on trying, open or not, and stays held meanwhile. */
  readonly #unsaved = new Map<number, { network: Network; held: Promise<(() => void) | undefined> }>();
  readonly #preparations = new Set<Promise<unknown>>();

  constructor(readonly environment: Environment) {
    this.publisher = new Publisher(environment.clock);
    this.jobs = new Jobs(this.publisher);
    this.connector = new Connector(this);
    this.custody = new Custody(environment.tabs, (homeId) => this.#readAgain(homeId));
    this.publisher.publish('storageRefused', environment.store.refusal);
    this.prepare(this.#openLastUsed());
  }

  /** Start-up work that every API call waits for. */
  prepare(work: Promise<unknown>): void {
    const done = work
      .catch((error: unknown) => this.publisher.publish('storageError', messageOf(error)))
      .finally(() => this.#preparations.delete(done));
    this.#preparations.add(done);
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
      throw new WaveportError('not-connected', 'No network is open. Connect a stick, or open a stored network.');
    return this.#network;
  }

  /** Throws where no stick is connected. */
  get driver(): Driver {
    const { driver } = this.connector;
    if (!driver) throw new WaveportError('not-connected', 'No stick is connected. Connect one first.');
    return driver;
  }

  /** Opens a stored network without its stick. */
  async open(homeId: number): Promise<Network> {
    if (this.#network?.info.homeId === homeId) return this.#network;
    if (!this.#unsaved.has(homeId) && !(await this.environment.store.network(homeId))) throw notStored();
    await this.connector.disconnect(() => this.show(homeId));
    return this.network;
  }

  /** Makes this the open network, starting from `fresh` where none is stored. The one before it is saved and closed. */
  async show(homeId: number, fresh?: StoredNetwork): Promise<Network> {
    if (this.#network?.info.homeId === homeId) return this.#network;
    // A network that another tab holds can still be looked at.
    const release = await this.custody.hold(homeId, 0).catch(() => {});
    try {
      const network = this.#unsaved.get(homeId)?.network ?? (await this.#load(homeId, fresh));
      if (!network) throw notStored();
      const before = this.#network;
      await before?.flush();
      if (before && !this.#unsaved.has(before.info.homeId)) await before.close();
      this.#switchTo(network);
      return network;
    } finally {
      release?.();
    }
  }

  /** Drops this tab's copy of a network, because what is stored is about to be replaced or removed. */
  async drop(homeId: number): Promise<void> {
    const open = this.#network?.info.homeId === homeId ? this.#network : undefined;
    await (open ?? this.#unsaved.get(homeId)?.network)?.close();
    this.#endUnsaved(homeId);
    if (open) this.#switchTo(undefined);
  }

  /** Runs a change that needs no stick, on the newest copy. Rejects with `other-tab` where another tab is connected. */
  async edit<T>(change: () => Promise<T>, homeId = this.#network?.info.homeId): Promise<T> {
    if (homeId === undefined) return change();
    const release = await this.custody.hold(homeId);
    try {
      return await change();
    } finally {
      await this.#network?.flush();
      release();
    }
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

  /** For keys that were just made, and exist nowhere else. */
  async setNewKeys(keys: Keys, homeId?: number): Promise<void> {
    this.environment.store.requireLasting();
    await this.setKeys(keys, homeId);
  }

  async #load(homeId: number, fresh?: StoredNetwork): Promise<Network | undefined> {
    const { clock, catalog, store } = this.environment;
    const stored = (await store.load(homeId)) ?? fresh;
    if (!stored) return undefined;
    const guarded: NetworkStore = {
      load: (id) => store.load(id),
      records: (id) => store.records(id),
      save: async (id, batch) => {
        if (this.custody.owns(id)) return store.save(id, batch);
        throw new WaveportError('other-tab', 'Another Waveport tab has changed this network. Reload this one.');
      },
    };
    const network = new Network({ clock, catalog, store: guarded }, stored);
    network.events.on('storage', (error) => this.#noteSaving(network, error === undefined));
    return network;
  }

  #noteSaving(network: Network, saved: boolean): void {
    const { homeId } = network.info;
    if (!saved && !this.#unsaved.has(homeId) && this.custody.owns(homeId))
      this.#unsaved.set(homeId, { network, held: this.custody.hold(homeId).catch(() => undefined) });
    if (!saved || !this.#unsaved.has(homeId)) return;
    this.#endUnsaved(homeId);
    if (network !== this.#network) void network.close();
  }

  #endUnsaved(homeId: number): void {
    void this.#unsaved.get(homeId)?.held.then((release) => release?.());
    if (this.#unsaved.delete(homeId) && this.#unsaved.size === 0) this.publisher.publish('storageError', undefined);
  }

  async #readAgain(homeId: number): Promise<void> {
    const outdated = this.#network;
    if (outdated?.info.homeId !== homeId) return;
    const newest = await this.#load(homeId);
    await outdated.close();
    this.publisher.publish('storageError', undefined);
    if (this.#network === outdated) this.#switchTo(newest);
  }

  #switchTo(network: Network | undefined): void {
    this.#network = network;
    this.publisher.follow(network);
    this.publisher.bump('networksRevision');
    this.publisher.bump('journalRevision');
    this.events.emit('network', network);
  }

  async #openLastUsed(): Promise<void> {
    const [last] = await this.environment.store.networks();
    if (last) await this.show(last.homeId);
  }
}

function notStored(): WaveportError {
  return invalidInput('No network with that home id is stored here.');
}
