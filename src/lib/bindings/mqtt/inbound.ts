/** The way in: discovery messages become devices, whose topics are then followed. */
import { SECOND, sleep, type Clock } from '../../core/clock';
import { messageOf } from '../../core/errors';
import { turns } from '../../core/turns';
import type { DeviceSet } from '../../home/device-set';
import type { Records } from '../../home/records';
import { COMPONENTS } from './components';
import { Directory, type Stored } from './directory';
import type { Link } from './link';
import type { Payload } from './payload';
import type { Problems } from './problems';
import type { Settings } from './settings';
import { buildThing } from './thing';
import { Things, type Outcome } from './things';

/** Announcements come in floods. Each device is built once for all that came in this time, so its names are made once. */
const GATHER_MS = 50;
const SAVE_MS = SECOND;
const LONGEST_SETTLING_MS = 5 * SECOND;
/** Mosquitto drops what it has for a client beyond 1,000 waiting messages, so retained ones are asked for in portions. */
const FILTERS_AT_ONCE = 100;

const isComponent = (name: string): boolean => name === 'device' || COMPONENTS.has(name);

export class Inbound {
  readonly directory: Directory;
  readonly things: Things;
  readonly #inTurn = turns();
  #link?: Link;
  #subscribed = new Set<string>();
  #announced = 0;
  #cancelGathering?: () => void;
  #cancelSaving?: () => void;

  constructor(
    private readonly settings: Settings,
    devices: DeviceSet,
    private readonly problems: Problems,
    private readonly services: { clock: Clock; records: Records },
    private readonly refused: (topic: string, evidence: string) => void,
  ) {
    this.directory = new Directory(settings.inbox);
    this.things = new Things(devices, problems, services.clock);
  }

  async load(): Promise<void> {
    const stored = await this.services.records.get<Stored>('directory', 'all');
    if (stored) this.directory.load(stored);
    this.#build();
  }

  /** Resolves once what the broker retains has been read. */
  async follow(link: Link): Promise<void> {
    const { clock } = this.services;
    [this.#link, this.#subscribed] = [link, new Set()];
    this.directory.loggingIn();
    for (const type of ['device', ...COMPONENTS.keys()])
      await this.#subscribe(link, [
        `${this.settings.prefix}/${type}/+/config`,
        `${this.settings.prefix}/${type}/+/+/config`,
      ]);
    const deadline = clock.now() + LONGEST_SETTLING_MS;
    for (let before = -1; before !== this.#announced && clock.now() < deadline;) {
      before = this.#announced;
      this.#build();
      await this.#resubscribe();
      await sleep(clock, GATHER_MS);
    }
    await this.#saveIfDue();
    this.things.setConnected(true);
  }

  lost(): void {
    this.#link = undefined;
    this.things.setConnected(false);
  }

  /** Undefined where it is no announcement, and nothing reads its topic. */
  receive(topic: string, payload: Payload, retained: boolean): Outcome | undefined {
    const path = this.directory.adoptedPath(topic, isComponent) ?? this.#pathOf(topic);
    if (path === undefined) return this.things.receive(topic, payload, retained);
    try {
      const isNews = this.directory.announce(topic, path, payload.text());
      this.problems.clear('payload', topic);
      if (!isNews) return {};
    } catch (error) {
      const problem = `The announcement on ${topic} was refused: ${messageOf(error)}.`;
      this.problems.note('payload', topic, problem);
      return { problem };
    }
    this.problems.clear('announcement', topic);
    this.#announced++;
    this.#cancelSaving ??= this.services.clock.after(SAVE_MS, () => void this.#saveIfDue());
    this.#cancelGathering ??= this.services.clock.after(GATHER_MS, () => void this.#show());
    return {};
  }

  /** After the user has changed the directory. */
  async apply(): Promise<void> {
    await this.#save();
    await this.#show();
  }

  async stop(save: boolean): Promise<void> {
    this.#cancelGathering?.();
    this.#cancelSaving?.();
    this.things.stop();
    if (save) await this.#saveIfDue();
  }

  #pathOf(topic: string): string | undefined {
    const start = `${this.settings.prefix}/`;
    const [, path, type = ''] =
      (topic.startsWith(start) && /^((\w+)(?:\/[^/]+){1,2})\/config$/.exec(topic.slice(start.length))) || [];
    return isComponent(type) ? path : undefined;
  }

  async #show(): Promise<void> {
    this.#build();
    // It fails only with the link, and the next login subscribes to everything.
    await this.#resubscribe().catch(() => {});
  }

  #build(): void {
    const { directory, services } = this;
    this.#cancelGathering?.();
    this.#cancelGathering = undefined;
    const refuse = (topic: string, why: string): void => this.refused(topic, `${topic}: ${why}.`);
    for (const key of directory.changed)
      this.things.put(
        key,
        buildThing(directory.announcementsOf(key), () => services.clock.now(), refuse),
      );
    directory.changed.clear();
  }

  #resubscribe(): Promise<void> {
    return this.#inTurn(async () => {
      const [link, before] = [this.#link, this.#subscribed];
      if (!link) return;
      const wanted = (this.#subscribed = new Set([...this.things.filters(), ...this.directory.adoptedTopics()]));
      const added = [...wanted].filter((filter) => !before.has(filter));
      const dropped = [...before].filter((filter) => !wanted.has(filter));
      while (added.length > 0) await this.#subscribe(link, added.splice(0, FILTERS_AT_ONCE));
      while (dropped.length > 0) await link.unsubscribe(dropped.splice(0, FILTERS_AT_ONCE));
    });
  }

  async #subscribe(link: Link, filters: string[]): Promise<void> {
    const refused = await link.subscribe(filters);
    for (const filter of filters) {
      if (refused.includes(filter)) this.problems.note('subscription', filter, `Waveport may not read ${filter}.`);
      else this.problems.clear('subscription', filter);
    }
  }

  async #saveIfDue(): Promise<void> {
    if (this.#cancelSaving) await this.#save().catch((error) => this.problems.note('storage', '', messageOf(error)));
  }

  async #save(): Promise<void> {
    this.#cancelSaving?.();
    this.#cancelSaving = undefined;
    // An alarm panel's announcement may hold its code.
    await this.services.records.put({ kind: 'directory', id: 'all', data: this.directory.stored(), secret: true });
    this.problems.clear('storage', '');
  }
}
