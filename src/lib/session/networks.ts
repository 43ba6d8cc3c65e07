import type { Emitter } from '../core/emitter';
import { invalidInput, WaveportError } from '../core/errors';
import { Network } from '../zwave/network/state/network';
import type { NetworkStore, StoredNetwork } from '../zwave/network/state/store';
import { Custody } from './custody';
import type { Environment } from './environment';
import type { SessionEvents } from './events';
import type { Publisher } from './publisher';

/**
 * This tab's copies of stored networks: the open one, which the pages show, and the running one, which has the stick.
 * They are usually the same. A copy is closed once it is neither, and has nothing left to store.
 */
export class Networks {
  readonly custody: Custody;
  #open?: Network;
  #running?: Network;
  /** Networks with changes that storage has refused. Each goes on trying, open or not, and stays held meanwhile. */
  readonly #unsaved = new Map<number, { network: Network; held: Promise<(() => void) | undefined> }>();

  constructor(
    private readonly environment: Environment,
    private readonly publisher: Publisher,
    private readonly events: Emitter<SessionEvents>,
  ) {
    this.custody = new Custody(environment.tabs, (homeId) => this.#readAgain(homeId));
  }

  get open(): Network | undefined {
    return this.#open;
  }

  get running(): Network | undefined {
    return this.#running;
  }

  /** Makes this the open network, starting from `fresh` where none is stored. */
  async show(homeId: number, fresh?: StoredNetwork): Promise<Network> {
    if (this.#open?.info.homeId === homeId) return this.#open;
    // A network that another tab holds can still be looked at.
    const release = await this.custody.hold(homeId, 0).catch(() => {});
    try {
      const network = this.#copyOf(homeId) ?? (await this.#load(homeId, fresh));
      if (!network) throw invalidInput('No network with that home id is stored here.');
      const before = this.#open;
      await before?.flush();
      this.#switchTo(network);
      await this.#closeIfUnused(before);
      return network;
    } finally {
      release?.();
    }
  }

  async setRunning(network: Network | undefined): Promise<void> {
    const before = this.#running;
    if (before === network) return;
    this.#running = network;
    this.events.emit('running', network);
    await this.#closeIfUnused(before);
  }

  /** Drops this tab's copy of a network, because what is stored is about to be replaced or removed. */
  async drop(homeId: number): Promise<void> {
    const network = this.#copyOf(homeId);
    await network?.close();
    this.#endUnsaved(homeId);
    if (network && network === this.#open) this.#switchTo(undefined);
    if (network === this.#running) await this.setRunning(undefined);
  }

  /** Runs a change that needs no stick, on the newest copy. Rejects with `other-tab` where another tab is connected. */
  async edit<T>(change: () => Promise<T>, homeId = this.#open?.info.homeId): Promise<T> {
    if (homeId === undefined) return change();
    const release = await this.custody.hold(homeId);
    try {
      return await change();
    } finally {
      await this.#copyOf(homeId)?.flush();
      release();
    }
  }

  #copyOf(homeId: number): Network | undefined {
    const inUse = [this.#open, this.#running].find((network) => network?.info.homeId === homeId);
    return inUse ?? this.#unsaved.get(homeId)?.network;
  }

  async #closeIfUnused(network: Network | undefined): Promise<void> {
    if (network && this.#copyOf(network.info.homeId) !== network) await network.close();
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
    network.events.on('storage', (error) => this.#noteSaving(network, error));
    return network;
  }

  #noteSaving(network: Network, error: string | undefined): void {
    const { homeId } = network.info;
    if (network === this.#running && error !== this.publisher.live.storageError)
      this.publisher.publish('storageError', error);
    if (error !== undefined && !this.#unsaved.has(homeId) && this.custody.owns(homeId))
      this.#unsaved.set(homeId, { network, held: this.custody.hold(homeId).catch(() => undefined) });
    if (error !== undefined || !this.#unsaved.has(homeId)) return;
    this.#endUnsaved(homeId);
    void this.#closeIfUnused(network);
  }

  #endUnsaved(homeId: number): void {
    void this.#unsaved.get(homeId)?.held.then((release) => release?.());
    if (this.#unsaved.delete(homeId) && this.#unsaved.size === 0) this.publisher.publish('storageError', undefined);
  }

  async #readAgain(homeId: number): Promise<void> {
    const outdated = this.#open;
    if (outdated?.info.homeId !== homeId) return;
    const newest = await this.#load(homeId);
    await outdated.close();
    this.publisher.publish('storageError', undefined);
    if (this.#open === outdated) this.#switchTo(newest);
    if (this.#running === outdated) await this.setRunning(undefined);
  }

  #switchTo(network: Network | undefined): void {
    this.#open = network;
    this.publisher.follow(network);
    this.publisher.bump('networksRevision');
    this.publisher.bump('journalRevision');
    this.events.emit('network', network);
  }
}
