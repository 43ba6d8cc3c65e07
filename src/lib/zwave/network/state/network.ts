import type { Catalog, DeviceDefinition } from '../../command-classes/framework/definition';
import type { Quirks } from '../../command-classes/framework/quirks';
import type { Clock } from '../../../core/clock';
import { Emitter } from '../../../core/emitter';
import { invalidInput, messageOf } from '../../../core/errors';
import { Journal } from '../../../home/journal';
import { decideKinds } from './kinds';
import { Saver, SaveWithin } from './saver';
import {
  DEFAULT_SETTINGS,
  newNode,
  type Intent,
  type JournalEntry,
  type NetworkInfo,
  type NodeEvent,
  type NodeState,
  type Sample,
} from '.';
import type { NetworkStore, Records, StoredNetwork } from './store';

export interface NetworkServices {
  clock: Clock;
  catalog: Catalog;
  store: NetworkStore;
}

export interface NetworkEvents {
  info: NetworkInfo;
  node: NodeState;
  removed: number;
  event: NodeEvent;
  journal: undefined;
  /** The node now has another definition than before. */
  definition: NodeState;
  /** Why saving fails, or undefined once it works again. */
  storage: string | undefined;
}

/** One network's state, with or without its stick. Change a node in place, then `touch` it. */
export class Network {
  readonly events = new Emitter<NetworkEvents>();
  readonly nodes = new Map<number, NodeState>();
  readonly info: NetworkInfo;
  readonly clock: Clock;
  readonly records: Records;
  readonly journal: Journal<Intent>;

  readonly #catalog: Catalog;
  readonly #saver: Saver;
  readonly #definitions = new WeakMap<NodeState, DeviceDefinition | undefined>();

  constructor({ clock, catalog, store }: NetworkServices, { info, nodes, lastJournalId }: StoredNetwork) {
    this.info = { ...info, settings: { ...DEFAULT_SETTINGS, ...info.settings } };
    this.clock = clock;
    this.records = store.records(info.homeId);
    this.#catalog = catalog;
    this.#saver = new Saver(
      clock,
      (batch) => store.save(info.homeId, batch),
      (error) => this.events.emit('storage', error === undefined ? undefined : messageOf(error)),
    );
    this.journal = new Journal(clock, lastJournalId, {
      saveNow: async (entry) => {
        const saved = await this.#saver.saveEntry(entry);
        this.events.emit('journal', undefined);
        return saved;
      },
      saveSoon: (entry) => {
        this.#saver.journal.add(entry);
        this.#saver.within(SaveWithin.Now);
        this.events.emit('journal', undefined);
      },
    });
    for (const node of nodes) this.nodes.set(node.id, settleWrites(node));
    for (const node of nodes) if (!node.kind) decideKinds(node);
  }

  get ownNodeId(): number {
    return this.info.stick.ownNodeId;
  }

  /** Throws for a node that isn't there. */
  node(id: number): NodeState {
    const node = this.nodes.get(id);
    if (!node) throw invalidInput(`There is no node ${JSON.stringify(id)} in this network.`);
    return node;
  }

  /** Every node but the stick itself. */
  devices(): NodeState[] {
    return [...this.nodes.values()].filter(({ id }) => id !== this.ownNodeId);
  }

  /** Starts a node afresh; whatever was known under this id goes. */
  addNode(id: number): NodeState {
    this.removeNode(id);
    const node = newNode(id, this.clock.now());
    this.nodes.set(id, node);
    this.touch(node);
    return node;
  }

  removeNode(id: number): void {
    const node = this.nodes.get(id);
    if (!node) return;
    this.nodes.delete(id);
    this.#saver.nodes.delete(node);
    this.#saver.removedNodeIds.add(id);
    this.#saver.within(SaveWithin.Now);
    this.events.emit('removed', id);
  }

  /** Sends a changed node to the page and the store. */
  touch(node: NodeState, saveWithin: number = SaveWithin.Soon): void {
    // Work that was under way for a node may outlive it.
    if (this.nodes.get(node.id) !== node) return;
    // A mere reading changes no kind.
    if (saveWithin !== SaveWithin.Later) decideKinds(node);
    this.#saver.nodes.add(node);
    this.#saver.within(saveWithin);
    this.events.emit('node', node);
  }

  update(changes: Partial<Omit<NetworkInfo, 'homeId'>>): void {
    this.#saver.info = Object.assign(this.info, changes);
    this.#saver.within(SaveWithin.Now);
    this.events.emit('info', this.info);
  }

  addEvent(event: NodeEvent): void {
    this.#saver.events.push(event);
    this.#saver.within(SaveWithin.Later);
    this.events.emit('event', event);
  }

  addSample(sample: Sample): void {
    this.#saver.samples.push(sample);
    this.#saver.within(SaveWithin.Later);
  }

  /** Resolves to whether everything so far is stored. */
  flush(): Promise<boolean> {
    return this.#saver.flush();
  }

  /** The journal's entries that storage has not taken yet. */
  get unsavedEntries(): JournalEntry[] {
    return [...this.#saver.journal];
  }

  close(): Promise<void> {
    return this.#saver.close();
  }

  /** The definition as last loaded. Where it may not be loaded yet, await `definition` instead. */
  definitionOf(node: NodeState): DeviceDefinition | undefined {
    return this.#definitions.get(node);
  }

  quirksOf(node: NodeState): Quirks {
    return this.#definitions.get(node)?.quirks ?? {};
  }

  async definition(node: NodeState): Promise<DeviceDefinition | undefined> {
    if (!this.#definitions.has(node)) await this.lookUp(node);
    return this.#definitions.get(node);
  }

  /** For a node whose fingerprint is no longer known. */
  forgetDefinition(node: NodeState): void {
    this.#definitions.delete(node);
    delete node.definitionId;
  }

  /** Looks the node up afresh, after its firmware, its borrowed definition or the catalog changed. */
  async lookUp(node: NodeState): Promise<void> {
    const { manufacturerId, productType, productId, firmware, borrowedDefinition } = node;
    if (manufacturerId === undefined || productType === undefined || productId === undefined) return;
    let definition, manufacturer;
    try {
      definition = await this.#catalog.lookup({ manufacturerId, productType, productId }, firmware, borrowedDefinition);
      manufacturer = definition?.manufacturer ?? (await this.#catalog.manufacturerName(manufacturerId));
    } catch {
      // Without the database a device still works from what it reports, and the next connect looks it up again.
      return;
    }
    if (node.firmware !== firmware || node.borrowedDefinition !== borrowedDefinition) return this.lookUp(node);

    this.#definitions.set(node, definition);
    const names = { ...describedBy(definition), manufacturer };
    const isKnown = ([name, value]: [string, unknown]): boolean =>
      JSON.stringify(node[name as keyof typeof names]) === JSON.stringify(value);
    if (Object.entries(names).every(isKnown)) return;
    const another = node.definitionId !== definition?.id;
    this.touch(Object.assign(node, names));
    if (another) this.events.emit('definition', node);
  }
}

type Described = 'manufacturer' | 'product' | 'description' | 'definitionId' | 'modelKinds' | 'endpointLabels';

/** What a node keeps of its definition, so that it can be drawn before the database has loaded. */
export function describedBy(definition: DeviceDefinition | undefined): Pick<NodeState, Described> {
  return {
    manufacturer: definition?.manufacturer,
    product: definition?.product,
    description: definition?.description,
    definitionId: definition?.id,
    modelKinds: definition?.kinds,
    endpointLabels: definition && endpointLabelsOf(definition),
  };
}

function endpointLabelsOf({ endpoints }: DeviceDefinition): NodeState['endpointLabels'] {
  const labels = Object.entries(endpoints).flatMap(([index, { label }]) => (label ? [[index, label]] : []));
  return labels.length > 0 ? Object.fromEntries(labels) : undefined;
}

/** A write that was pending when the tab closed may or may not have arrived. */
function settleWrites(node: NodeState): NodeState {
  const parameters = Object.values(node.endpoints).flatMap((endpoint) => Object.values(endpoint.parameters));
  for (const item of [...Object.values(node.values), ...parameters]) {
    if (item.write?.state === 'pending') item.write.state = 'unconfirmed';
    else if (item.write?.state === 'confirmed') delete item.write;
  }
  return node;
}
