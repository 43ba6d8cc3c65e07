import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';

const INTERPRETER = createRequire(import.meta.url).resolve('@jitl/quickjs-wasmfile-release-sync/wasm');

/** The rules' worker, in this thread and on the test's clock. Messages are copied, and arrive a moment later. */
export class Sandboxes {
  #ends = [];

  constructor(private readonly clock) {}

  start(receive) {
    const starting = this.#start(receive);
    return this.clock.hold ? this.clock.hold(starting) : starting;
  }

  /** As when their tab is closed. */
  end() {
    for (const end of this.#ends) end();
  }

  async #start(receive) {
    const { serveRules } = await import('../../src/lib/automation/rules/engine/service');
    let ended = false;
    const to = (take) => (message) => {
      const copy = structuredClone(message);
      queueMicrotask(() => ended || take(copy));
    };
    const clock = {
      now: () => this.clock.now(),
      after: (ms, callback) => this.clock.after(ms, () => ended || callback()),
    };
    const end = () => void (ended = true);
    this.#ends.push(end);
    return { post: to(await serveRules(readFileSync(INTERPRETER), clock, to(receive))), end };
  }
}
