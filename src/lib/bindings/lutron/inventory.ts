import type { DeviceSet } from '../../home/device-set';
import type { Records } from '../../home/records';
import type { Known } from './protocol';
import { shapeOf } from './shapes';
import { keyOf, THING_TYPES, type ProtocolName, type Thing } from './things';

/** So that noise on a line can't fill the store. */
const MOST_HEARD = 2000;

/** Each protocol numbers the devices in its own way. */
export const recordKind = (source: 'own' | 'heard', protocol: ProtocolName): string => `${source}-${protocol}`;

export interface Project {
  things: Thing[];
  /** A file stays until the user asks for the bridge's own project. */
  fromFile?: boolean;
  exported?: string;
}

/** The things of one connection. What the user says counts over the project, and that over a guess from a report. */
export class Inventory implements Known {
  project?: Project;
  readonly #heard = new Map<string, Thing>();
  readonly #own = new Map<string, Thing>();
  #listed = new Map<string, Thing>();
  readonly #things = new Map<string, Thing>();

  constructor(
    private readonly devices: DeviceSet,
    private readonly records: Records,
    private readonly protocol: ProtocolName,
  ) {}

  async load(given: Thing[]): Promise<void> {
    for (const thing of given) this.#own.set(keyOf(thing), thing);
    for (const { id, data } of await this.records.list<Thing>(this.#kind('own'))) this.#own.set(id, data);
    for (const { id, data } of await this.records.list<Thing>(this.#kind('heard'))) this.#heard.set(id, data);
    this.#useProject(await this.records.get<Project>('project', this.protocol));
  }

  all(): Iterable<Thing> {
    return this.#things.values();
  }

  get(key: string): Thing | undefined {
    return this.#things.get(key);
  }

  resolve(guess: Thing): Thing {
    return this.get(keyOf(guess)) ?? guess;
  }

  value(thing: Thing, id: string): unknown {
    return this.devices.valueOf(keyOf(thing), id)?.value;
  }

  /** Lists a device that has reported, or a new component of one. */
  notice(thing: Thing): void {
    const key = keyOf(thing);
    const known = this.get(key);
    if (known ? (thing.heard?.length ?? 0) <= (known.heard?.length ?? 0) : this.#heard.size >= MOST_HEARD) return;
    const { type, id, system, heard } = thing;
    const data = known ? { type, id, system, components: [], ...this.#heard.get(key), heard } : thing;
    this.#heard.set(key, data);
    this.#merge(key);
    // It only lets the device be listed before its next report.
    this.records.put({ kind: this.#kind('heard'), id: key, data }).catch(() => {});
  }

  async setProject(project: Project): Promise<void> {
    await this.records.put({ kind: 'project', id: this.protocol, data: project });
    // LEAP may have reported a zone before it said which device that belongs to.
    const zones = new Set(project.things.map(({ zone }) => zone));
    for (const [key, { zone }] of this.#heard) if (zone && zones.has(zone)) await this.#drop(key, 'heard');
    this.#useProject(project);
  }

  async setOwn(thing: Thing): Promise<void> {
    const key = keyOf(thing);
    await this.records.put({ kind: this.#kind('own'), id: key, data: thing });
    this.#own.set(key, thing);
    this.#merge(key);
  }

  /** What the project says of it stays. */
  async forget(key: string): Promise<void> {
    await this.#drop(key, 'own');
    await this.#drop(key, 'heard');
    this.#merge(key);
  }

  #kind(source: 'own' | 'heard'): string {
    return recordKind(source, this.protocol);
  }

  async #drop(key: string, source: 'own' | 'heard'): Promise<void> {
    await this.records.delete(this.#kind(source), key);
    (source === 'own' ? this.#own : this.#heard).delete(key);
  }

  #useProject(project: Project | undefined): void {
    this.project = project;
    this.#listed = new Map(project?.things.map((thing) => [keyOf(thing), thing]));
    const sources = [this.#things, this.#listed, this.#own, this.#heard];
    for (const key of new Set(sources.flatMap((source) => [...source.keys()]))) this.#merge(key);
  }

  #merge(key: string): void {
    const [own, listed, heard] = [this.#own.get(key), this.#listed.get(key), this.#heard.get(key)];
    const base = listed ?? heard;
    const merged = own ? overridden(base, own) : base;
    if (!merged) {
      this.#things.delete(key);
      return this.devices.remove(key);
    }
    const thing = { ...merged, heard: heard?.heard };
    this.#things.set(key, thing);
    this.devices.describe(key, shapeOf(thing));
  }
}

function overridden(base: Thing | undefined, own: Thing): Thing {
  const thing = { ...base, ...own };
  if (base && base.type !== own.type)
    for (const option of THING_TYPES[base.type].options ?? []) {
      if (!(option in own)) delete thing[option];
    }
  // A model says which components there are, and so does the type of a device that had only been guessed at.
  if ((own.model && own.model !== base?.model) || thing.components?.length === 0) delete thing.components;
  return thing;
}
