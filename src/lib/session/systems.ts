import { SECOND } from '../core/clock';
import { hasCode, invalidInput, messageOf, WaveportError } from '../core/errors';
import { turns } from '../core/turns';
import {
  SYSTEM_RECORD,
  type Binding,
  type SimulatedSystem,
  type SystemSettings,
  type SystemType,
} from '../home/binding';
import type { Home } from '../home/home';
import type { System, SystemStatus, WireLine } from '../home/system';
import type { ImportedSystem } from '../formats/openhab/systems/mapping';
import { BINDINGS } from './bindings';
import type { Environment } from './environment';
import type { Publisher } from './publisher';
import { forgetRecordsOf, recordsOf, servicesFor, type StoredSystem } from './system-services';
import type { SystemSummary } from './types';

/** Stands for the address of a simulated system, which is never stored. */
export const DEMO_ADDRESS = 'demo';

const OTHER_TAB_RETRY_MS = 5 * SECOND;
/** Of each connection, in memory only. */
const MOST_LINES = 5000;

interface Connection extends StoredSystem {
  id: string;
  binding: Binding;
  simulated?: SimulatedSystem;
  status: SystemStatus;
  lines: WireLine[];
  system?: System;
  stop?(): void;
}

/** The connections to systems other than Z-Wave: stored, started at launch, and each run by one tab. */
export class Systems {
  readonly #connections = new Map<string, Connection>();
  readonly #inOrder = turns();

  constructor(
    private readonly environment: Environment,
    private readonly home: Home,
    private readonly publisher: Publisher,
  ) {
    home.events.on('gone', (isGone) => {
      for (const { id, binding, paused } of this.#connections.values()) {
        if (!paused) continue;
        this.#inOrder(async () => binding.missed?.(isGone, recordsOf(environment.store, id))).catch((error: unknown) =>
          publisher.publish('storageError', messageOf(error)),
        );
      }
    });
  }

  async startStored(): Promise<void> {
    for (const { id, data } of await this.environment.store.home.records.list<StoredSystem>(SYSTEM_RECORD)) {
      // One that only a later version knows stays stored.
      if (this.#connections.has(id) || !BINDINGS[data.settings.type]) continue;
      const connection = this.#enter(id, await bindingOf(data.settings.type), data);
      // Its status shows a failure.
      if (!data.paused) this.#start(connection).catch(() => {});
    }
    this.#publish();
  }

  /** Resolves once it is logged in. One that fails at its first attempt is not kept. */
  async add(given: SystemSettings): Promise<string> {
    const binding = await bindingOf(given.type);
    const simulated = given.address === DEMO_ADDRESS ? await this.environment.simulate(given.type) : undefined;
    const settings = binding.check({ ...given, ...simulated?.settings });
    const connection = await this.#inOrder(async () => {
      if (this.#has(settings))
        throw invalidInput(`There is a connection to ${settings.address} already. Change or remove that one.`);
      const id = await this.#freeId(simulated ? `${given.type}-demo` : given.type);
      return Object.assign(this.#enter(id, binding, { settings }), { simulated });
    });
    try {
      await this.#start(connection);
      await this.#store(connection);
      return connection.id;
    } catch (error) {
      if (this.#connections.get(connection.id) === connection) await this.remove(connection.id);
      throw error;
    }
  }

  /** Stores a connection from a file, paused, so that nothing is contacted unasked. False where it is there already. */
  adopt({ settings: given, records, labels, items }: ImportedSystem): Promise<boolean> {
    return this.#inOrder(async () => {
      const binding = await bindingOf(given.type);
      const settings = binding.check(given);
      if (this.#has(settings)) return false;
      const id = await this.#freeId(settings.type);
      for (const record of records) await recordsOf(this.environment.store, id).put(record);
      for (const [key, label] of Object.entries(labels)) await this.home.relabel(`${id}:${key}`, label);
      for (const { name, device, value } of items) await this.home.items.reserve(name, `${id}:${device}`, value);
      await this.#store(this.#enter(id, binding, { settings, paused: true }));
      this.#publish();
      return true;
    });
  }

  /** A secret that is left out stays. The old settings come back where the new ones don't connect. */
  async change(id: string, changes: Partial<SystemSettings>): Promise<void> {
    const connection = this.#get(id);
    const { binding, settings: before, paused } = connection;
    const given = Object.fromEntries(Object.entries(changes).filter(([, value]) => value !== undefined));
    const settings = binding.check({ ...before, ...given, type: before.type });
    // A script could otherwise have the stored password sent to a server of its choice.
    if (settings.address !== before.address && before.password && !changes.password)
      throw invalidInput('Enter the password again for the new address.');
    try {
      await this.#start(Object.assign(connection, { settings, paused: false }));
      await this.#store(connection);
    } catch (error) {
      connection.stop?.();
      Object.assign(connection, { settings: before, paused });
      // Its status shows a failure, and the caller is told of the first.
      if (!paused && this.#connections.has(id)) this.#start(connection).catch(() => {});
      this.#publish();
      throw error;
    }
  }

  async pause(id: string, paused: boolean): Promise<void> {
    // What it has missed is stored before it starts again.
    if (!paused) await this.#inOrder(async () => {});
    const connection = Object.assign(this.#get(id), { paused });
    connection.stop?.();
    // Its status shows a failure, and it goes on trying.
    if (!paused) this.#start(connection).catch(() => {});
    this.#publish();
    await this.#store(connection);
  }

  async remove(id: string): Promise<void> {
    const connection = this.#get(id);
    if (hasCode(errorOf(connection.status), 'other-tab')) throw errorOf(connection.status);
    // A farewell that can't be sent must not keep the user from removing it.
    await connection.system?.leave?.().catch(() => {});
    connection.stop?.();
    connection.simulated?.stop();
    this.#connections.delete(id);
    this.#publish();
    await forgetRecordsOf(this.environment.store, id);
    await this.home.forget(`${id}:`);
  }

  /** A task of the connection with this id, or where there is none such, of the binding of this type. */
  async task(idOrType: string, name: string, input: Record<string, unknown>): Promise<unknown> {
    const connection = this.#connections.get(idOrType);
    const [own, { tasks }] = [connection?.system?.tasks, connection?.binding ?? (await bindingOf(idOrType))];
    if (own && Object.hasOwn(own, name)) return own[name]?.(input);
    if (tasks && Object.hasOwn(tasks, name)) return tasks[name]?.(input, await this.environment.network());
    if (connection && !connection.system) throw new WaveportError('not-connected', 'That connection is not running.');
    throw invalidInput(`The tasks are ${Object.keys({ ...own, ...tasks }).join(', ') || 'none'}.`);
  }

  running(): System[] {
    return [...this.#connections.values()].flatMap(({ system }) => system ?? []);
  }

  lines(id: string): WireLine[] {
    return this.#get(id).lines;
  }

  #has({ type, address }: SystemSettings): boolean {
    return [...this.#connections.values()].some(
      ({ settings }) => settings.type === type && settings.address === address,
    );
  }

  #get(id: string): Connection {
    const connection = this.#connections.get(id);
    if (!connection) throw invalidInput(`There is no connection ${JSON.stringify(id)}.`);
    return connection;
  }

  #enter(id: string, binding: Binding, stored: StoredSystem): Connection {
    const connection: Connection = { ...stored, id, binding, status: { state: 'connecting' }, lines: [] };
    this.#connections.set(id, connection);
    return connection;
  }

  /** The first of a type has the type as its id. Another tab may have stored one since this one started. */
  async #freeId(first: string): Promise<string> {
    const stored = await this.environment.store.home.records.list(SYSTEM_RECORD);
    const taken = new Set([...this.#connections.keys(), ...stored.map(({ id }) => id)]);
    let id = first;
    for (let number = 2; taken.has(id); number++) id = `${first}-${number}`;
    return id;
  }

  async #store({ id, settings, paused, simulated }: Connection): Promise<void> {
    const data: StoredSystem = { settings, paused };
    if (!simulated) await this.environment.store.home.records.put({ kind: SYSTEM_RECORD, id, data, secret: true });
  }

  /** Resolves at its first login, and rejects at its first failure. Either way it runs on until it is stopped. */
  #start(connection: Connection): Promise<void> {
    connection.stop?.();
    const stopping = new AbortController();
    connection.stop = () => stopping.abort();
    return new Promise((resolve, reject) => {
      const onStatus = (status: SystemStatus): void => {
        if (stopping.signal.aborted) return;
        connection.status = status;
        this.#publish();
        if (status.state === 'connected') resolve();
        else if (status.state === 'lost') reject(errorOf(status));
      };
      stopping.signal.addEventListener('abort', () => reject(new WaveportError('cancelled', 'Cancelled.')));
      onStatus({ state: 'connecting' });
      this.#runOrWait(connection, stopping.signal, onStatus);
    });
  }

  #runOrWait(connection: Connection, signal: AbortSignal, onStatus: (status: SystemStatus) => void): void {
    this.#run(connection, signal, onStatus).catch((error: unknown) => {
      const code = error instanceof WaveportError ? error.code : undefined;
      onStatus({ state: 'lost', error: { code, message: messageOf(error) } });
      const again = (): unknown => signal.aborted || this.#runOrWait(connection, signal, onStatus);
      if (code === 'other-tab') this.environment.clock.after(OTHER_TAB_RETRY_MS, again);
    });
  }

  async #run(connection: Connection, signal: AbortSignal, onStatus: (status: SystemStatus) => void): Promise<void> {
    const { id, binding, settings, simulated, lines } = connection;
    const services = await servicesFor(this.environment, this.home, id, simulated);
    const system = binding.create(id, settings, services);
    const refusal = 'Another Waveport tab runs this connection. Use that tab, or close it.';
    const release = simulated ? undefined : await this.environment.tabs.claim(`system-${id}`, SECOND, refusal);
    if (signal.aborted) return release?.();

    system.events.on('status', onStatus);
    system.events.on('line', (line) => {
      if (lines.push(line) > MOST_LINES * 1.1) lines.splice(0, lines.length - MOST_LINES);
      this.publisher.bump('linesRevision');
    });
    connection.system = system;
    const leave = this.home.add(system);
    signal.addEventListener('abort', () => {
      connection.system = undefined;
      leave();
      release?.();
    });
  }

  #publish(): void {
    const summaries = [...this.#connections.values()].map(
      ({ id, binding, settings, status, paused = false, simulated }): SystemSummary => {
        const secrets = ['password', ...(binding.secrets ?? [])].filter((name) => settings[name]);
        const shown = Object.fromEntries(Object.entries(settings).filter(([name]) => !secrets.includes(name)));
        return { id, settings: shown as SystemSettings, secrets, status, paused, demo: simulated !== undefined };
      },
    );
    this.publisher.publish('systems', summaries);
  }
}

async function bindingOf(type: string): Promise<Binding> {
  const load = Object.hasOwn(BINDINGS, type) ? BINDINGS[type as SystemType] : undefined;
  if (!load) throw invalidInput(`The type is one of ${Object.keys(BINDINGS).join(', ')}.`);
  return (await load()).binding;
}

function errorOf({ error }: SystemStatus): WaveportError {
  return new WaveportError(error?.code ?? 'unreachable', error?.message ?? 'It could not be reached.');
}
