/** Which devices the broker has announced or the user has made, and which of them are shown. */
import { invalidInput } from '../../core/errors';
import { OUR_ORIGIN, readAnnouncement, type Announcement } from './discovery';
import { nameOf } from './thing';
import { slug } from './topics';

interface Entry {
  key: string;
  path: string;
  payload: string;
}

/** What is stored, so that the devices show while the broker is away. */
export interface Stored {
  /** By topic. */
  entries: [string, Entry][];
  choices: [string, Choice][];
  /** The name of the device that each discovery topic was added to by hand. */
  adopted: [string, string][];
}

type Choice = 'added' | 'ignored';

/** A device that the user can decide about. */
export interface Listed {
  key: string;
  name: string;
  state: 'waiting' | 'ignored' | 'by-hand' | 'unannounced';
}

const MOST_ENTRIES = 50_000;
/** No slug has a dot, and no topic a `#`. */
const BY_HAND = 'hand.';
const OWN_TOPIC = '#';

export class Directory {
  /** The devices that must be built anew. */
  readonly changed = new Set<string>();
  readonly #entries = new Map<string, Entry>();
  readonly #announcements = new Map<string, Map<string, Announcement>>();
  readonly #keyByIdentifier = new Map<string, string>();
  /** The topics that the broker has sent since the last login. */
  readonly #heard = new Set<string>();
  #choices = new Map<string, Choice>();
  #adopted = new Map<string, string>();

  constructor(private readonly inbox: boolean) {}

  load({ entries, choices, adopted }: Stored): void {
    [this.#choices, this.#adopted] = [new Map(choices), new Map(adopted)];
    for (const [topic, entry] of entries) {
      const announcement = readAnnouncement(entry.path, entry.payload);
      if (announcement) this.#enter(topic, entry, announcement);
    }
  }

  stored(): Stored {
    return { entries: [...this.#entries], choices: [...this.#choices], adopted: [...this.#adopted] };
  }

  adoptedTopics(): string[] {
    return [...this.#adopted.keys()];
  }

  /** The path of a topic that was added by hand: its last levels, from the component's name on. */
  adoptedPath(topic: string, isComponent: (name: string) => boolean): string | undefined {
    if (!this.#adopted.has(topic)) return undefined;
    const levels = topic.split('/').slice(0, -1);
    return levels.slice(isComponent(levels.at(-3) ?? '') ? -3 : -2).join('/');
  }

  /** Empty for a device that is not shown. */
  announcementsOf(key: string): Map<string, Announcement> {
    return (this.#choices.get(key) === 'added' && this.#announcements.get(key)) || new Map();
  }

  loggingIn(): void {
    this.#heard.clear();
  }

  /** Says whether it was news. Throws for one that can't be read, and keeps what the topic said before. */
  announce(topic: string, path: string, payload: string): boolean {
    const known = this.#entries.get(topic);
    if (known) this.#heard.add(topic);
    if ((known?.payload ?? '') === payload) return false;
    if (payload === '') {
      this.#remove(topic);
      return true;
    }
    const announcement = readAnnouncement(path, payload);
    // Any Waveport's, so that two connections never pass devices round in a circle.
    if (!announcement || announcement.origin === OUR_ORIGIN) return false;
    if (!known && this.#entries.size >= MOST_ENTRIES) throw new Error(`there are ${MOST_ENTRIES} already`);
    const { identifiers } = announcement;
    const adopter = this.#adopted.get(topic);
    const shared = identifiers.map((each) => this.#keyByIdentifier.get(each)).find(Boolean);
    const key = adopter === undefined ? (shared ?? slug(identifiers[0] ?? path)) : BY_HAND + slug(adopter);
    if (known?.key !== key) this.#remove(topic);
    this.#enter(topic, { key, path, payload }, announcement);
    this.#heard.add(topic);
    return true;
  }

  /** Makes a device of the components that are announced on these topics. */
  adopt(name: string, topics: string[]): string {
    for (const topic of topics) {
      this.#adopted.set(topic, name);
      const known = this.#entries.get(topic);
      this.#remove(topic);
      if (known) this.announce(topic, known.path, known.payload);
    }
    return BY_HAND + slug(name);
  }

  /** Adds a component that nothing announces to the device of this name, or replaces the one at the same path. */
  make(name: string, path: string, payload: string, announcement: Announcement): string {
    const key = BY_HAND + slug(name);
    this.#enter(`${OWN_TOPIC}${key}/${path}`, { key, path, payload }, announcement);
    return key;
  }

  choose(key: string, choice: Choice): void {
    if (!this.#announcements.has(key)) throw invalidInput(`There is no MQTT device ${JSON.stringify(key)}.`);
    this.#choices.set(key, choice);
    this.changed.add(key);
  }

  forget(key: string): void {
    for (const topic of [...(this.#announcements.get(key)?.keys() ?? [])]) this.#remove(topic);
    for (const [topic, name] of this.#adopted) if (BY_HAND + slug(name) === key) this.#adopted.delete(topic);
    this.#choices.delete(key);
  }

  /** `settled`: the broker has sent all that it retains. */
  list(settled: boolean): Listed[] {
    const listed = new Map<string, Listed>();
    for (const name of this.#adopted.values())
      listed.set(BY_HAND + slug(name), { key: BY_HAND + slug(name), name, state: 'by-hand' });
    for (const [key, announcements] of this.#announcements) {
      const choice = key.startsWith(BY_HAND) ? 'by-hand' : (this.#choices.get(key) ?? 'waiting');
      const isHeard = (): boolean => [...announcements.keys()].some((topic) => this.#heard.has(topic));
      if (choice === 'added' && (!settled || isHeard())) continue;
      listed.set(key, {
        key,
        name: nameOf([...announcements.values()]),
        state: choice === 'added' ? 'unannounced' : choice,
      });
    }
    return [...listed.values()];
  }

  #enter(topic: string, entry: Entry, announcement: Announcement): void {
    const { key } = entry;
    const adopter = this.#adopted.get(topic);
    if (adopter !== undefined) announcement.device.name = adopter;
    this.#entries.set(topic, entry);
    this.#announcements.set(key, (this.#announcements.get(key) ?? new Map()).set(topic, announcement));
    if (!key.startsWith(BY_HAND)) for (const each of announcement.identifiers) this.#keyByIdentifier.set(each, key);
    if (!this.#choices.has(key) && (!this.inbox || key.startsWith(BY_HAND))) this.#choices.set(key, 'added');
    this.changed.add(key);
  }

  #remove(topic: string): void {
    const key = this.#entries.get(topic)?.key;
    if (key === undefined) return;
    const announcements = this.#announcements.get(key);
    const identifiers = announcements?.get(topic)?.identifiers ?? [];
    this.#entries.delete(topic);
    this.#heard.delete(topic);
    announcements?.delete(topic);
    this.changed.add(key);
    if (announcements?.size) return;
    this.#announcements.delete(key);
    for (const each of identifiers) if (this.#keyByIdentifier.get(each) === key) this.#keyByIdentifier.delete(each);
  }
}
