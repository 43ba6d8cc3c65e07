import { duration, readDuration } from '../durations';
import { ask, asRun, call, checkOptions, dropTicket, ticketFor } from './host';

/** A length of time, a time of day such as `7:30`, or a date. */
type Wait = string | Date;

function dueOf(wait: Wait): number {
  if (wait instanceof Date) return wait.getTime();
  const isMoment = typeof wait === 'string' && readDuration(wait) === undefined;
  return isMoment ? call('nextMoment', wait) : Date.now() + duration(wait);
}

const byId = new Map<unknown, Timer>();

class Timer {
  cancelled = false;
  due = new Date();
  #ticket = 0;

  constructor(
    private readonly wait: Wait,
    private readonly body: (timer: Timer) => unknown,
    readonly id: unknown,
  ) {}

  get active(): boolean {
    return call('isWaiting', this.#ticket);
  }

  reschedule(wait = this.wait): this {
    const due = dueOf(wait);
    if (this.id !== undefined) byId.get(this.id)?.cancel();
    this.cancel();
    this.cancelled = false;
    this.due = new Date(due);
    this.#ticket = ticketFor(() => asRun(() => this.#fire()));
    call('timer', this.#ticket, due);
    if (this.id !== undefined) byId.set(this.id, this);
    return this;
  }

  cancel(): void {
    if (this.#ticket) call('cancel', this.#ticket);
    dropTicket(this.#ticket);
    this.cancelled = true;
    if (byId.get(this.id) === this) byId.delete(this.id);
  }

  #fire(): unknown {
    byId.delete(this.id);
    return this.body(this);
  }
}

type Body = (timer: Timer) => unknown;

/** A timer with the `id` of a running one takes its place. The options may come before or after the function. */
export function after(wait: Wait, second: Body | { id?: unknown }, third?: Body | { id?: unknown }): Timer {
  const [body, options = {}] = typeof second === 'function' ? [second, third] : [third, second];
  if (typeof body !== 'function') throw new Error("after() takes a time and a function: after('5min', () => …).");
  checkOptions(options, ['id'], 'after()');
  return new Timer(wait, body, (options as { id?: unknown }).id).reschedule();
}

export const timers = {
  get(id: unknown): Timer | undefined {
    const timer = byId.get(id);
    return timer?.active ? timer : undefined;
  },
  cancel: (id: unknown): void => byId.get(id)?.cancel(),
};

export function sleep(wait: Wait): Promise<void> {
  return ask('sleep', dueOf(wait));
}

const lastTimes = new Map<unknown, number>();

/** Runs `body` unless it has run within `length`. Without an id, the same code is the same limit. */
export function onlyEvery(length: string, body: () => unknown, { id = String(body) }: { id?: unknown } = {}): unknown {
  if (Date.now() - (lastTimes.get(id) ?? -Infinity) < duration(length)) return undefined;
  lastTimes.set(id, Date.now());
  return body();
}
