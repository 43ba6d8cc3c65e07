import { CALENDAR_RECORD } from '../automation/calendars/record';
import type { Scenes } from '../automation/scenes/scenes';
import { SCRIPT_RECORD, TIMED_RECORD } from '../automation/rules/model';
import type { Rules } from '../automation/rules/rules';
import { Emitter } from '../core/emitter';
import { messageOf, WaveportError } from '../core/errors';
import { SYSTEM_RECORD } from '../home/binding';
import { Home } from '../home/home';
import type { Driver } from '../zwave/network/driver';
import type { Network } from '../zwave/network/state/network';
import type { Keys } from '../zwave/transport/types';
import { AutomationSwitch } from './automation-switch';
import type { StartedCalendars } from './calendars';
import { Connector } from './connector';
import type { Environment } from './environment';
import type { SessionEvents } from './events';
import { Jobs } from './jobs';
import { Networks } from './networks';
import { Publisher } from './publisher';
import type { Systems } from './systems';
import { joinZWave } from './zwave-systems';
import { onlyReadsHub } from '../zwave/hub/running/read-only';

/** What the API's modules share. It wires the parts together, and hands each only what it uses. */
export class Session {
  readonly events = new Emitter<SessionEvents>();
  readonly home: Home;
  readonly publisher: Publisher;
  readonly jobs: Jobs;
  readonly networks: Networks;
  readonly connector: Connector;
  readonly automation: AutomationSwitch;
  #systems?: Promise<Systems>;
  #rules?: Promise<Rules>;
  #scenes?: Promise<Scenes>;
  #calendars?: Promise<StartedCalendars>;
  readonly #preparations = new Set<Promise<unknown>>();

  constructor(readonly environment: Environment) {
    const { events } = this;
    const home = (this.home = new Home(environment.clock, environment.store.home));
    const publisher = (this.publisher = new Publisher(environment.clock, home));
    const jobs = (this.jobs = new Jobs(publisher));
    const networks = (this.networks = new Networks(environment, publisher, events));
    this.connector = new Connector({ environment, events, jobs, networks, publisher });
    this.automation = new AutomationSwitch(environment, home, publisher, () => void this.#showTimedCommands());
    joinZWave(home, networks, events, environment.store);
    publisher.publish('storageRefused', environment.store.refusal);
    home.events.on('automation', (on) => on && void this.#resumeRules());
    this.prepare(home.load().then(() => this.#resume()));
    this.prepare(this.#openLastUsed());
    home.events.on('automation', (on) => on && this.#resumeCalendars());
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

  /** Its code is loaded for the first connection, so that someone with only a stick never gets it. */
  systems(): Promise<Systems> {
    return (this.#systems ??= import('./systems').then(async ({ Systems }) => {
      const systems = new Systems(this.environment, this.home, this.publisher);
      await systems.startStored();
      return systems;
    }));
  }

  /** Loaded at its first use. */
  scenes(): Promise<Scenes> {
    return (this.#scenes ??= import('./scenes').then(({ startScenes }) => startScenes(this)));
  }

  /** Likewise, or at the start for someone who has any. */
  calendars(): Promise<StartedCalendars> {
    return (this.#calendars ??= import('./calendars').then(({ startCalendars }) => startCalendars(this)));
  }

  /** Likewise for the first script. */
  rules(): Promise<Rules> {
    return (this.#rules ??= import('./rules').then(({ startRules }) => startRules(this)));
  }

  async rulesIfAny(): Promise<Rules | undefined> {
    if (this.#rules) return this.#rules;
    const { records } = this.environment.store.home;
    const stored = await Promise.all([SCRIPT_RECORD, TIMED_RECORD].map((kind) => records.list(kind)));
    return stored.flat().length > 0 ? this.rules() : undefined;
  }

  get custody(): Networks['custody'] {
    return this.networks.custody;
  }

  get openNetwork(): Network | undefined {
    return this.networks.open;
  }

  /** Throws where no network is open. */
  get network(): Network {
    if (!this.networks.open)
      throw new WaveportError('not-connected', 'No network is open. Connect a stick, or open a stored network.');
    return this.networks.open;
  }

  /** The open network's driver. A stick that runs another network meanwhile has `connector.driver`. */
  get openDriver(): Driver | undefined {
    const { driver } = this.connector;
    return driver?.network === this.networks.open ? driver : undefined;
  }

  /** Throws where the open network has no stick. */
  get driver(): Driver {
    if (this.openDriver) return this.openDriver;
    if (this.connector.hub) throw onlyReadsHub();
    throw new WaveportError(
      'not-connected',
      this.connector.driver
        ? 'The connected stick belongs to another network. Open that one, or connect this one’s stick.'
        : 'No stick is connected. Connect one first.',
    );
  }

  /** Opens a stored network. A connected one keeps running. */
  open(homeId: number): Promise<Network> {
    return this.connector.betweenConnects(() => this.networks.show(homeId));
  }

  show(...network: Parameters<Networks['show']>): Promise<Network> {
    return this.networks.show(...network);
  }

  drop(homeId: number): Promise<void> {
    return this.networks.drop(homeId);
  }

  edit<T>(change: () => Promise<T>, homeId?: number): Promise<T> {
    return this.networks.edit(change, homeId);
  }

  setKeys(keys: Keys, homeId?: number): Promise<void> {
    return this.connector.setKeys(keys, homeId);
  }

  /** For keys that were just made, and exist nowhere else. */
  async setNewKeys(keys: Keys, homeId?: number): Promise<void> {
    this.environment.store.requireLasting();
    await this.setKeys(keys, homeId);
  }

  /** Another tab may have changed them meanwhile. No call waits for this, since a large one takes a while to read. */
  #resumeCalendars(): void {
    const resume = async (): Promise<void> => {
      if (this.#calendars) await (await this.#calendars).calendars.load();
      else if ((await this.environment.store.home.records.list(CALENDAR_RECORD)).length > 0) await this.calendars();
    };
    resume().catch((error: unknown) => this.publisher.publish('storageError', messageOf(error)));
  }

  async #resume(): Promise<void> {
    this.#resumeCalendars();
    const stored = await this.environment.store.home.records.list(SYSTEM_RECORD);
    await Promise.all([stored.length > 0 && this.systems(), this.automation.resume()]);
  }

  /** They start once the network is open, and no call of the API waits for them. */
  async #resumeRules(): Promise<void> {
    await this.ready();
    await this.rulesIfAny().catch((error: unknown) => this.publisher.publish('storageError', messageOf(error)));
  }

  /** With automation off nothing else loads the rules, and a light that one has left on must not go unseen. */
  async #showTimedCommands(): Promise<void> {
    try {
      await this.ready();
      if (this.#rules) await (await this.#rules).timed.load();
      else if ((await this.environment.store.home.records.list(TIMED_RECORD)).length > 0) await this.rules();
    } catch (error) {
      this.publisher.publish('storageError', messageOf(error));
    }
  }

  async #openLastUsed(): Promise<void> {
    const [last] = await this.environment.store.networks();
    if (last) await this.show(last.homeId);
  }
}
