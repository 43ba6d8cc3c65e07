import { realWork } from './real-work';

const turn = () => new Promise((resolve) => setImmediate(resolve));

/** A clock whose time moves only in `run` and `until`, from one timer straight to the next. */
export class VirtualClock {
  #now = Date.UTC(2026, 0, 5, 12);
  /** Latest first, so that the next timer is popped from the end. */
  #timers = [];
  #busy = new Set();

  now() {
    return this.#now;
  }

  /** How many timers are set. */
  get waiting() {
    return this.#timers.length;
  }

  after(ms, callback) {
    const timer = { at: this.#now + Math.max(0, ms), callback };
    this.#timers.splice(this.#timers.findLastIndex(({ at }) => at > timer.at) + 1, 0, timer);
    return () => {
      const at = this.#timers.lastIndexOf(timer);
      if (at >= 0) this.#timers.splice(at, 1);
    };
  }

  /** Holds time still while real work, such as a database write, is under way. */
  hold(promise) {
    const settled = Promise.allSettled([promise]).then(() => this.#busy.delete(settled));
    this.#busy.add(settled);
    return promise;
  }

  /** Lets `ms` pass. */
  async run(ms) {
    const end = this.#now + ms;
    while (await this.#step(end, () => false));
    this.#now = end;
  }

  /** Lets time pass until a promise settles or a condition holds, and fails where `limit` ms pass first. */
  async until(goal, limit = 3_600_000) {
    let settled = false;
    if (typeof goal !== 'function') void Promise.allSettled([goal]).then(() => (settled = true));
    const reached = typeof goal === 'function' ? goal : () => settled;
    const end = this.#now + limit;
    while (await this.#step(end, reached));
    if (!reached()) throw new Error(`Still waiting after ${limit} ms of virtual time for ${goal}`);
    return typeof goal === 'function' ? undefined : goal;
  }

  async #settle() {
    do {
      await Promise.all([...this.#busy, ...realWork]);
      await turn();
    } while (this.#busy.size || realWork.size);
  }

  async #step(end, reached) {
    await this.#settle();
    const timer = this.#timers.at(-1);
    if (reached() || !timer || timer.at > end) return false;
    this.#timers.pop();
    this.#now = Math.max(this.#now, timer.at);
    timer.callback();
    return true;
  }
}
