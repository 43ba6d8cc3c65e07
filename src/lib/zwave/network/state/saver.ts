import { waitFor, type Clock } from '../../../core/clock';
import { turns } from '../../../core/turns';
import type { JournalEntry, NetworkInfo, NodeEvent, NodeState, Sample } from '.';
import type { Batch } from './store';

/** An answer or a user's change is stored at once; a stream of readings is gathered first. */
export const SaveWithin = { Now: 0, Soon: 100, Later: 3000 } as const;

/** A database that takes longer than this for one entry counts as refusing, so that it can't hold a door shut. */
const LONGEST_ENTRY_MS = 2000;
const RETRY_MS = 10_000;
/** While storage refuses, only this much of the event list and history waits in memory. */
const MOST_WAITING = 5000;

/** Gathers changes into batches. A batch that fails is kept and tried again. */
export class Saver {
  info?: NetworkInfo;
  readonly nodes = new Set<NodeState>();
  readonly removedNodeIds = new Set<number>();
  readonly journal = new Set<JournalEntry>();
  events: NodeEvent[] = [];
  samples: Sample[] = [];

  #timer?: { at: number; cancel(): void };
  readonly #inTurn = turns();
  #closed = false;

  constructor(
    private readonly clock: Clock,
    private readonly save: (batch: Batch) => Promise<void>,
    private readonly report: (error: unknown) => void,
  ) {}

  within(ms: number): void {
    const at = this.clock.now() + ms;
    if (this.#closed || (this.#timer && this.#timer.at <= at)) return;
    this.#timer?.cancel();
    this.#timer = { at, cancel: this.clock.after(ms, () => void this.flush()) };
  }

  /** Resolves to whether everything so far is stored. */
  flush(): Promise<boolean> {
    this.#timer?.cancel();
    this.#timer = undefined;
    return this.#inTurn(() => this.#saveBatch());
  }

  /** Stores one entry ahead of the batches, and says whether it could. One that it couldn't goes with the next batch. */
  async saveEntry(entry: JournalEntry): Promise<boolean> {
    if (this.#closed) return false;
    const batch: Batch = { nodes: [], removedNodeIds: [], journal: [entry], events: [], samples: [], awaited: true };
    const outcome = await waitFor<{ error?: unknown }>(this.clock, LONGEST_ENTRY_MS, (deliver) => {
      this.save(batch).then(
        () => deliver({}),
        (error: unknown) => deliver({ error }),
      );
      return () => {};
    });
    if (outcome && !('error' in outcome)) return true;
    this.journal.add(entry);
    this.report(outcome?.error ?? new Error("The browser's database is not answering."));
    this.within(RETRY_MS);
    return false;
  }

  async close(): Promise<void> {
    await this.flush();
    this.#closed = true;
    this.#timer?.cancel();
  }

  async #saveBatch(): Promise<boolean> {
    const batch: Batch = {
      info: this.info,
      nodes: drain(this.nodes),
      removedNodeIds: drain(this.removedNodeIds),
      journal: drain(this.journal),
      events: this.events.splice(0),
      samples: this.samples.splice(0),
    };
    this.info = undefined;
    const { info, awaited, ...lists } = batch;
    if (this.#closed || (!info && Object.values(lists).every((list) => list.length === 0))) return true;
    try {
      await this.save(batch);
      this.report(undefined);
      return true;
    } catch (error) {
      this.#putBack(batch);
      this.report(error);
      this.within(RETRY_MS);
      return false;
    }
  }

  #putBack(batch: Batch): void {
    this.info ??= batch.info;
    for (const node of batch.nodes) if (!this.removedNodeIds.has(node.id)) this.nodes.add(node);
    for (const id of batch.removedNodeIds) this.removedNodeIds.add(id);
    for (const entry of batch.journal) this.journal.add(entry);
    this.events = batch.events.concat(this.events).slice(-MOST_WAITING);
    this.samples = batch.samples.concat(this.samples).slice(-MOST_WAITING);
  }
}

function drain<T>(set: Set<T>): T[] {
  const items = [...set];
  set.clear();
  return items;
}
