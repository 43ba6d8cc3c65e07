/**
 * Hands out the radio, one transmission at a time, in the order of `Priority` and within one priority first come first
 * served. Four things bend that order:
 * - A favoured node (a sleeper that is awake, the node on screen, one that a change waits for) moves up. While a sleeper is awake, nobody else's
 *   background work starts, because one slow transmission could outlast its wake-up.
 * - After a question the radio stays quiet for the answer. Only protocol replies, and a user's command that can't upset
 *   that answer, break that quiet.
 * - While a command's journal entry is being stored, no background work starts, since the command would have to wait for it.
 * - A workflow can hold work back.
 */
import type { Clock } from '../../../core/clock';

export const Priority = {
  Protocol: 0,
  AwakeSleeper: 1,
  User: 2,
  OnScreen: 3,
  /** The state of a node that a hub has described, which needs no question before it. */
  Live: 4,
  Identify: 5,
  Usable: 6,
  Complete: 7,
  Describe: 8,
  Poll: 9,
  Idle: 10,
} as const;
export type Priority = (typeof Priority)[keyof typeof Priority];

/** Storing an entry takes a few milliseconds. A slow database must not stall the radio. */
const LONGEST_RESERVATION_MS = 100;

export interface Request {
  nodeId: number;
  priority: Priority;
  signal?: AbortSignal;
  /** A user's command that need not wait for its own node's answer to an earlier question. */
  passing?: boolean;
}

export interface Hold {
  /** This priority and all lower ones wait. */
  from: Priority;
  /** Nodes whose work goes on. It may be added to while the hold lasts. */
  except?: Set<number>;
}

interface Ticket extends Request {
  start(): void;
  fail(reason: unknown): void;
}

export class Scheduler {
  /** Sleepers that are being served. */
  readonly #awake = new Set<number>();
  #onScreen?: number;
  /** An entry for each wait, since several may be for one node. */
  readonly #hurried = new Set<{ nodeId: number }>();
  readonly #byPriority = Object.values(Priority).map(() => new Set<Ticket>());
  readonly #byNode = new Map<number, Set<Ticket>>();
  readonly #holds = new Set<Hold>();
  readonly #reservations = new Set<{ nodeId: number; end(): void }>();
  #open?: Promise<unknown>;
  #quiet?: { nodeId: number; cancel(): void };
  #stopped?: Error;

  constructor(private readonly clock: Clock) {}

  /** Runs `task` when its turn comes. The radio is its own until it settles. */
  run<T>(request: Request, task: () => Promise<T>): Promise<T> {
    const { signal } = request;
    if (this.#stopped || signal?.aborted) return Promise.reject(this.#stopped ?? signal?.reason);
    return new Promise<T>((resolve, reject) => {
      const abort = (): void => ticket.fail(signal?.reason);
      const leave = (): void => {
        signal?.removeEventListener('abort', abort);
        this.#remove(ticket);
      };
      const ticket: Ticket = {
        ...request,
        start: () => {
          leave();
          this.#open = Promise.resolve()
            .then(task)
            .then(resolve, reject)
            .then(() => {
              this.#open = undefined;
              this.#next();
            });
        },
        fail(reason) {
          leave();
          reject(reason);
        },
      };
      signal?.addEventListener('abort', abort);
      this.#byPriority[ticket.priority]?.add(ticket);
      this.#byNode.set(ticket.nodeId, (this.#byNode.get(ticket.nodeId) ?? new Set()).add(ticket));
      for (const { nodeId, end } of this.#reservations)
        if (nodeId === ticket.nodeId && ticket.priority === Priority.User) end();
      this.#next();
    });
  }

  /** Keeps the radio free for a user's command to a node, until that is here or the returned function is called. */
  reserve(nodeId: number): () => void {
    const end = (): void => {
      cancelTimer();
      if (this.#reservations.delete(reservation)) this.#next();
    };
    const reservation = { nodeId, end };
    const cancelTimer = this.clock.after(LONGEST_RESERVATION_MS, end);
    this.#reservations.add(reservation);
    return end;
  }

  /** Leaves the air free for a node's answer, until it has come or `ms` have passed. */
  keepQuiet(nodeId: number, answered: Promise<unknown>, ms: number): void {
    this.#quiet?.cancel();
    const end = (): void => {
      if (this.#quiet !== quiet) return;
      quiet.cancel();
      this.#quiet = undefined;
      this.#next();
    };
    const quiet = { nodeId, cancel: this.clock.after(ms, end) };
    this.#quiet = quiet;
    answered.then(end, end);
  }

  /** Holds work back while `task` runs, which starts once the open transmission has ended. */
  async holding<T>(hold: Hold, task: () => Promise<T>): Promise<T> {
    this.#holds.add(hold);
    try {
      await this.#open;
      return await task();
    } finally {
      this.#holds.delete(hold);
      this.#next();
    }
  }

  setAwake(nodeId: number, awake: boolean): void {
    if (awake) this.#awake.add(nodeId);
    else this.#awake.delete(nodeId);
    this.#next();
  }

  /** Moves all of a node's work up while `task` waits for it. */
  async hurrying<T>(nodeId: number, task: () => Promise<T>): Promise<T> {
    const entry = { nodeId };
    this.#hurried.add(entry);
    try {
      return await task();
    } finally {
      this.#hurried.delete(entry);
    }
  }

  isHurried(nodeId: number): boolean {
    return [...this.#hurried].some((entry) => entry.nodeId === nodeId);
  }

  setOnScreen(nodeId: number | undefined): void {
    this.#onScreen = nodeId;
  }

  stop(reason: Error): void {
    this.#stopped = reason;
    this.#quiet?.cancel();
    for (const tickets of this.#byPriority) for (const ticket of tickets) ticket.fail(reason);
  }

  #remove(ticket: Ticket): void {
    this.#byPriority[ticket.priority]?.delete(ticket);
    const ofNode = this.#byNode.get(ticket.nodeId);
    if (ofNode?.delete(ticket) && ofNode.size === 0) this.#byNode.delete(ticket.nodeId);
  }

  #next(): void {
    if (this.#open || this.#stopped) return;
    for (const ticket of this.#inOrder()) {
      if (!this.#isHeld(ticket)) return ticket.start();
    }
  }

  *#inOrder(): Generator<Ticket> {
    const at = (priority: number): Iterable<Ticket> => this.#byPriority[priority] ?? [];
    const of = (nodeId?: number): Ticket[] =>
      [...(this.#byNode.get(nodeId ?? 0) ?? [])].sort((a, b) => a.priority - b.priority);
    const quiet = this.#quiet;

    yield* at(Priority.Protocol);
    if (!quiet) {
      yield* at(Priority.AwakeSleeper);
      for (const nodeId of this.#awake) yield* of(nodeId);
    }
    for (const ticket of at(Priority.User)) if (ticket.passing || ticket.nodeId !== quiet?.nodeId) yield ticket;
    if (quiet || this.#awake.size || this.#reservations.size) return;

    for (const { nodeId } of this.#hurried) yield* of(nodeId);
    yield* at(Priority.OnScreen);
    yield* of(this.#onScreen).filter(({ priority }) => priority < Priority.Idle);
    for (let priority = Priority.Live; priority <= Priority.Idle; priority++) yield* at(priority);
  }

  #isHeld({ nodeId, priority }: Ticket): boolean {
    // A sleeper can't wait for a long job to end, so only a hold on the whole radio stops it.
    const effective = this.#awake.has(nodeId) ? Math.min(priority, Priority.AwakeSleeper) : priority;
    for (const { from, except } of this.#holds) if (effective >= from && !except?.has(nodeId)) return true;
    return false;
  }
}
