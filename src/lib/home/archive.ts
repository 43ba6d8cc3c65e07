import { SECOND, type Clock } from '../core/clock';
import { messageOf } from '../core/errors';
import { turns } from '../core/turns';
import type { Entry } from './journal';
import type { DeviceEvent, DeviceValue } from './model';
import type { Records } from './records';
import type { Past, Reading } from './system';

/** What puts back a value of a system that leaves its journal to the home. */
export interface ValueUndo {
  value: string;
  to: unknown;
  identity?: string;
}

export type HomeEntry = Entry<ValueUndo>;

export interface HomeBatch {
  events: DeviceEvent[];
  samples: (Reading & { device: string; valueId: string; state?: true })[];
}

/** The home's view of the database. */
export interface HomeStore extends Past {
  /** What belongs to no one system. */
  records: Records;
  save(batch: HomeBatch): Promise<void>;
  /** Resolves to its id, which no other tab is given. */
  addEntry(entry: Omit<HomeEntry, 'id'>): Promise<number>;
  amendEntry(id: number, changes: Partial<Omit<HomeEntry, 'id'>>): Promise<void>;
  /** Newest first. */
  journal(): Promise<HomeEntry[]>;
  /** Removes the history and the events of the devices whose ids start with `prefix`. */
  forget(prefix: string): Promise<void>;
}

const GATHER_MS = 3 * SECOND;
/** While storage refuses, only this much of each waits in memory. */
const MOST_WAITING = 5000;

/** The history and the events of systems that keep none themselves, gathered into batches. */
export class Archive implements Past {
  #waiting: HomeBatch = { events: [], samples: [] };
  #cancelTimer?: () => void;
  #failing = false;
  readonly #inTurn = turns();

  constructor(
    private readonly clock: Clock,
    private readonly store: HomeStore,
    private readonly report: (error: string | undefined) => void,
  ) {}

  addEvent(event: DeviceEvent): void {
    this.#waiting.events.push(event);
    this.#saveSoon();
  }

  /** A boolean is kept as 0 or 1. Text and other data have no history. */
  addReading(device: string, { id, type, value, unit, category }: DeviceValue, at: number): void {
    if ((typeof value !== 'number' && typeof value !== 'boolean') || category === 'setting') return;
    this.#waiting.samples.push({
      device,
      valueId: id,
      at,
      value: Number(value),
      unit,
      ...(type !== 'number' && { state: true }),
    });
    this.#saveSoon();
  }

  async history(device: string, value: string): Promise<Reading[]> {
    await this.flush();
    return this.store.history(device, value);
  }

  async events(device: string): Promise<DeviceEvent[]> {
    await this.flush();
    return this.store.events(device);
  }

  flush(): Promise<void> {
    this.#cancelTimer?.();
    this.#cancelTimer = undefined;
    return this.#inTurn(() => this.#save());
  }

  #saveSoon(): void {
    this.#cancelTimer ??= this.clock.after(GATHER_MS, () => void this.flush());
  }

  async #save(): Promise<void> {
    const batch = this.#waiting;
    if (batch.events.length + batch.samples.length === 0) return;
    this.#waiting = { events: [], samples: [] };
    try {
      await this.store.save(batch);
      if (this.#failing) this.report(undefined);
      this.#failing = false;
    } catch (error) {
      this.#waiting = {
        events: batch.events.concat(this.#waiting.events).slice(-MOST_WAITING),
        samples: batch.samples.concat(this.#waiting.samples).slice(-MOST_WAITING),
      };
      this.#failing = true;
      this.report(messageOf(error));
      this.#saveSoon();
    }
  }
}
