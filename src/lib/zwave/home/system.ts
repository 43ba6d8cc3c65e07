import { MINUTE } from '../../core/clock';
import { Emitter } from '../../core/emitter';
import { invalidInput, WaveportError } from '../../core/errors';
import type { Device, DeviceEvent, Origin } from '../../home/model';
import type { ChangeResult, Naming, Past, System, SystemEvents } from '../../home/system';
import { valueId as idOf, type Value } from '../command-classes/framework/model';
import type { Driver } from '../network/driver';
import type { NodeEvent, NodeState, Sample } from '../network/state';
import type { Network } from '../network/state/network';
import { deviceOf, devicePrefix, inHomeTerms, meaningIn, ZWAVE } from './device';
import { namingOf } from './naming';
import { onlyReadsHub } from '../hub/running/read-only';

export interface StoredPast {
  history(nodeId: number, valueId: string): Promise<Sample[]>;
  events(nodeId: number): Promise<NodeEvent[]>;
}

/** One network as a system of the home. Its stick comes and goes; the session connects it. */
export class ZWaveSystem implements System {
  readonly id = ZWAVE;
  readonly events = new Emitter<SystemEvents>();
  readonly past: Past;
  readonly #prefix: string;
  /** Each node's values as last passed on. A report replaces a value's object, so these still hold the old ones. */
  readonly #told = new WeakMap<NodeState, Record<string, Value>>();
  #driver?: Driver;
  #hub?: AbortSignal;

  constructor(
    private readonly network: Network,
    stored: StoredPast,
  ) {
    this.#prefix = devicePrefix(network.info.homeId);
    this.past = {
      history: async (device, valueId) => {
        const node = this.#node(device);
        const value = node.values[valueId];
        const meaning = value ? meaningIn(node, value) : {};
        await network.flush();
        return (await stored.history(node.id, valueId)).map(({ at, value, unit }) => ({
          at,
          value: Number(inHomeTerms(meaning, value)),
          unit: meaning.meta?.unit ?? unit,
        }));
      },
      events: async (device) => {
        await network.flush();
        return (await stored.events(this.#node(device).id)).map((event) => this.#eventOf(event));
      },
    };
  }

  devices(): Device[] {
    return this.network.devices().map((node) => deviceOf(this.network.info, node, this.#isLive));
  }

  naming({ id }: Device): Naming {
    return namingOf(this.#node(id));
  }

  /** Commands go through this driver until it stops. */
  attach(driver: Driver): void {
    const use = (used: Driver | undefined): void => {
      this.#driver = used;
      for (const device of this.devices()) this.events.emit('device', device);
    };
    driver.signal.addEventListener('abort', () => this.#driver === driver && use(undefined));
    if (!driver.signal.aborted) use(driver);
  }

  /** A running hub keeps the network up to date until this aborts, and takes no commands. */
  follow(connection: AbortSignal): void {
    const tell = (): void => this.devices().forEach((device) => this.events.emit('device', device));
    this.#hub = connection;
    connection.addEventListener('abort', tell);
    tell();
  }

  async set(device: string, valueId: string, to: unknown, by: Origin): Promise<ChangeResult> {
    const node = this.#node(device);
    const known = node.values[valueId];
    if (!known) throw invalidInput(`Node ${node.id} has no value ${JSON.stringify(valueId)}.`);
    const { write, writesTo } = meaningIn(node, known);
    const written = (writesTo && node.values[idOf(known.endpoint, known.commandClass, writesTo)]) || known;
    const input = { valueId: written.id, value: write?.(to) ?? to, unit: written.unit };
    return this.#connected().changes.submit({ kind: 'setValue', nodeId: node.id, input }, by);
  }

  async invoke(device: string, action: string, input: object, by: Origin): Promise<ChangeResult> {
    const [endpoint, classId, name = ''] = action.split('-');
    const call = { endpoint: Number(endpoint), classId: Number(classId), name, input };
    return this.#connected().changes.submit({ kind: 'action', nodeId: this.#node(device).id, input: call }, by);
  }

  run(signal: AbortSignal): Promise<void> {
    const { events } = this.network;
    for (const node of this.network.devices()) this.#told.set(node, { ...node.values });
    const stops = [
      events.on('node', (node) => this.#changed(node)),
      events.on('removed', (id) => this.events.emit('removed', this.#prefix + id)),
      events.on('event', (event) => this.events.emit('event', this.#eventOf(event))),
    ];
    return new Promise((resolve) => {
      signal.addEventListener('abort', () => resolve(stops.forEach((stop) => stop())));
    });
  }

  get #isLive(): boolean {
    return this.#driver !== undefined || this.#hub?.aborted === false;
  }

  #changed(node: NodeState): void {
    if (node.id === this.network.ownNodeId) return;
    const device = deviceOf(this.network.info, node, this.#isLive);
    const told = this.#told.get(node) ?? {};
    this.#told.set(node, { ...node.values });
    this.events.emit('device', device);
    for (const value of Object.values(node.values)) {
      const before = told[value.id];
      // What a hub once knew is no news, and must set nothing off. What a running hub has just heard is.
      if (value.hint && this.network.clock.now() - value.hint.at > MINUTE) continue;
      if (value.updated === undefined || (value.updated === before?.updated && value.value === before.value)) continue;
      const meaning = meaningIn(node, value);
      const [now, was] = [value, before].map((each) => inHomeTerms(meaning, each?.value));
      this.events.emit('value', { device: device.id, id: value.id, value: now, was, at: value.updated });
    }
  }

  #eventOf({ nodeId, endpoint, commandClass, ...event }: NodeEvent): DeviceEvent {
    return { ...event, device: this.#prefix + nodeId, ...(endpoint > 0 && { part: String(endpoint) }) };
  }

  #node(device: string): NodeState {
    return this.network.node(Number(device.slice(this.#prefix.length)));
  }

  #connected(): Driver {
    if (this.#hub?.aborted === false) throw onlyReadsHub();
    if (!this.#driver) throw new WaveportError('not-connected', 'No stick is connected. Connect one first.');
    return this.#driver;
  }
}
