/**
 * Sends a calendar's tags when their time comes. A BEGIN that was missed is never made up for. An END is owed from the
 * moment that its event is seen going on, and the debt is stored, so that a reload or a deleted event leaves nothing on.
 */
import { DAY, MINUTE, type Clock } from '../../core/clock';
import { hasCode, messageOf, WaveportError } from '../../core/errors';
import { turns } from '../../core/turns';
import { commandFor, namesScene, type Commanding, type Sender } from './commands';
import type { Occurrence } from './ical/model';
import { readTags, withoutCode, type Tag } from './tags';

export interface Owed {
  key: string;
  title: string;
  start: number;
  end: number;
  tags: Tag[];
}

export interface OwedStore {
  load(): Promise<Owed[]>;
  save(owed: Owed[]): Promise<void>;
}

/** A tag whose time came. */
export interface Sent {
  at: number;
  title: string;
  when: Tag['when'];
  item: string;
  value: string;
  error?: string;
}

export const LATE_AFTER_MS = 5 * MINUTE;
const OWED_FOR_MS = DAY;
const RATE = { commands: 300, ms: 10 * MINUTE };
const MOST_REMEMBERED = 30;
const MOST_OWED = 500;

export class Dispatcher {
  /** Newest first, since the page was loaded. */
  recent: Sent[] = [];
  readonly #inOrder = turns();
  #owed?: Owed[];
  #sentAt: number[] = [];

  constructor(
    private readonly sender: () => Sender,
    private readonly services: Commanding & { clock: Clock; changed(): void },
    private readonly store: OwedStore,
  ) {}

  /** `begun` are the events that have started since the last call. Resolves to whether an END waits for its device. */
  advance(begun: Occurrence[], current: Occurrence[], signal: AbortSignal): Promise<boolean> {
    return this.#inOrder(async () => {
      if (signal.aborted || !this.services.home.permissions.automation) return false;
      const before = (this.#owed ??= await this.store.load());
      const isOver = (owed: Owed): boolean => !current.some((event) => isSame(owed, event));
      const going = current.flatMap((event) => this.#owedBy(event));
      // Stored before a BEGIN is sent, in case the tab closes in between.
      await this.#keep([...before.filter(isOver), ...going]);

      // An event that ends as the next begins must not undo that one.
      let waiting: Owed[] = [];
      for (const owed of before.filter(isOver)) waiting.push(...(await this.#end(owed, current, signal)));
      for (const event of begun) {
        const tags = this.#tagsOf(event, 'begin');
        const late = this.services.clock.now() - event.start > LATE_AFTER_MS;
        for (const tag of tags) {
          if (late) this.#note(event.texts.summary, tag, 'Its time passed while the computer was asleep or busy.');
          else await this.#send(event.texts.summary, tag, false, signal);
        }
        if (late) continue;
        waiting = waiting.map((owed) => ({
          ...owed,
          tags: owed.tags.filter(({ item }) => !tags.some((tag) => tag.item === item)),
        }));
        if (!current.includes(event)) for (const owed of this.#owedBy(event)) await this.#end(owed, current, signal);
      }
      waiting = waiting.filter(({ tags }) => tags.length > 0);
      await this.#keep([...waiting, ...going]);
      return waiting.length > 0;
    });
  }

  /** For when the user stops it. Switching it on again later must bring no surprise. */
  forgive(): Promise<void> {
    return this.#inOrder(async () => {
      this.#owed = undefined;
      await this.store.save([]);
    });
  }

  #tagsOf({ texts }: Occurrence, when: Tag['when']): Tag[] {
    return readTags(texts.description, this.sender().authorizationCode).filter((tag) => tag.when === when);
  }

  #owedBy(event: Occurrence): Owed[] {
    const { key, texts, start, end } = event;
    const tags = this.#tagsOf(event, 'end');
    return tags.length > 0 ? [{ key, title: texts.summary, start, end, tags }] : [];
  }

  async #keep(all: Owed[]): Promise<void> {
    const owed = all.slice(0, MOST_OWED);
    if (JSON.stringify(owed) === JSON.stringify(this.#owed)) return;
    this.#owed = owed;
    // Full storage also refuses the journal's entry, and that error is shown with the command.
    await this.store.save(owed).catch(() => {});
  }

  /** Gives what is left of it, to be tried again. */
  async #end(owed: Owed, current: Occurrence[], signal: AbortSignal): Promise<Owed[]> {
    const lateBy = this.services.clock.now() - owed.end;
    const late = lateBy > LATE_AFTER_MS;
    const setSince = late
      ? current.flatMap((event) => this.#tagsOf(event, 'begin')).filter(({ problem }) => !problem)
      : [];
    const tags: Tag[] = [];
    for (const tag of owed.tags) {
      if (lateBy > OWED_FOR_MS) this.#note(owed.title, tag, 'It is more than a day late.');
      else if (setSince.some(({ item }) => item === tag.item))
        this.#note(owed.title, tag, 'A later event sets this item.');
      else if ((await this.#send(owed.title, tag, late, signal)) === 'away') tags.push(tag);
    }
    return [{ ...owed, tags }];
  }

  async #send(title: string, tag: Tag, late: boolean, signal: AbortSignal): Promise<'away' | undefined> {
    if (signal.aborted) return undefined;
    const { clock, home } = this.services;
    try {
      const command = await commandFor(tag, this.sender(), this.services);
      if (late && command.risky)
        throw new Error('It is late, and would open or move a lock, a garage door or an alarm.');
      // Trying it each minute would fill the journal.
      if (late && home.items.find(tag.item)?.device.online === false)
        throw new WaveportError('not-connected', 'It waits for its device to come back.');
      this.#sentAt = this.#sentAt.filter((at) => Math.abs(clock.now() - at) < RATE.ms);
      if (this.#sentAt.length >= RATE.commands)
        throw new Error(`A calendar sends at most ${RATE.commands} commands in ${RATE.ms / MINUTE} minutes.`);
      this.#sentAt.push(clock.now());
      await command.send();
      this.#note(title, tag);
      return undefined;
    } catch (error) {
      this.#note(title, tag, messageOf(error));
      const absent = !tag.problem && !namesScene(tag, home) && !home.items.find(tag.item);
      return absent || hasCode(error, 'not-connected', 'unplugged') ? 'away' : undefined;
    }
  }

  #note(title: string, { when, item, value }: Tag, error?: string): void {
    const code = this.sender().authorizationCode;
    const secret = this.services.home.items.find(item)?.value.secret;
    const sent = { title, when, item, value: secret ? '' : value, error: error && withoutCode(error, code) };
    // An END that waits for its device fails the same way each minute.
    const others = this.recent.filter(
      (each) => !error || JSON.stringify({ ...each, at: undefined }) !== JSON.stringify(sent),
    );
    this.recent = [{ ...sent, at: this.services.clock.now() }, ...others].slice(0, MOST_REMEMBERED);
    this.services.changed();
  }
}

/** Some feeds make up new UIDs at each fetch. */
function isSame(owed: Owed, { key, start, texts }: Occurrence): boolean {
  return owed.key === key || (owed.start === start && owed.title === texts.summary);
}
