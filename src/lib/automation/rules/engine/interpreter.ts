/** QuickJS, with a runtime of its own for each script, and the bounds on time and memory. */
import variant from '@jitl/quickjs-wasmfile-release-sync';
import {
  newQuickJSWASMModuleFromVariant,
  newVariant,
  type QuickJSContext,
  type QuickJSHandle,
  type QuickJSRuntime,
  type QuickJSWASMModule,
} from 'quickjs-emscripten-core';
import library from 'virtual:rules-library/index';
import { messageOf } from '../../../core/errors';

const MB = 2 ** 20;
const PAGES_PER_MB = 16;
export const MOST_MB_PER_SCRIPT = 16;
const MOST_MB_IN_ALL = 512;
const STACK_BYTES = 128 * 1024;
export const LONGEST_RUN_MS = 250;
const LONGEST_LOAD_MS = 2000;
/** QuickJS asks whether to go on every 10,000 steps. A run with fewer asks was held up by the computer, and is not long. */
const FEWEST_ASKS = 10;
const WEIGH_EVERY = 500;

/** A fault in a script. `line` is in the script itself, also where a module or the library threw. */
export class ScriptError extends Error {
  constructor(
    text: string,
    line?: string,
    readonly bound?: 'time' | 'memory',
  ) {
    super(line ? `Line ${line}: ${text}` : text);
    this.name = 'invalid-input';
  }
}

export interface Surroundings {
  call(name: string, input: unknown[]): unknown;
  /** The source of a script that this one imports. */
  module(name: string): string;
}

export interface Watcher {
  entering(script: string): void;
  /** The interpreter's own state can't be trusted any more. */
  crashed(why: string): void;
}

export class Interpreter {
  /** How large the memory may grow in the run that is under way. */
  #ceiling = Infinity;
  module!: QuickJSWASMModule;
  readonly memory = new WebAssembly.Memory({ initial: 16 * PAGES_PER_MB, maximum: MOST_MB_IN_ALL * PAGES_PER_MB });

  private constructor(readonly watcher: Watcher) {
    // This build of QuickJS can't tell the size of what it has allocated, so its own limit only stops one huge block.
    const grow = this.memory.grow.bind(this.memory);
    this.memory.grow = (pages) => {
      if (this.size + (pages * MB) / PAGES_PER_MB > this.#ceiling) throw new RangeError('Out of memory');
      return grow(pages);
    };
  }

  static async start(watcher: Watcher): Promise<Interpreter> {
    const interpreter = new Interpreter(watcher);
    interpreter.module = await newQuickJSWASMModuleFromVariant(newVariant(variant, { wasmMemory: interpreter.memory }));
    return interpreter;
  }

  get size(): number {
    return this.memory.buffer.byteLength;
  }

  /** The memory grows in steps of a twentieth at least, and one step must stay possible. */
  bounded<T>(work: () => T): T {
    this.#ceiling = this.size + Math.max(2 * MOST_MB_PER_SCRIPT * MB, this.size / 10);
    try {
      return work();
    } finally {
      this.#ceiling = Infinity;
    }
  }
}

/** One script's world. It has the language and the library, and nothing of the browser. */
export class Realm {
  readonly #runtime: QuickJSRuntime;
  readonly #context: QuickJSContext;
  readonly #enter: QuickJSHandle;
  #deadline = Infinity;
  #asks = 0;
  #late = false;
  #entries = 0;
  #mayHaveGrown = false;

  constructor(
    private readonly interpreter: Interpreter,
    private readonly name: string,
    surroundings: Surroundings,
  ) {
    const runtime = (this.#runtime = interpreter.module.newRuntime());
    runtime.setMemoryLimit(MOST_MB_PER_SCRIPT * MB);
    runtime.setMaxStackSize(STACK_BYTES);
    runtime.setInterruptHandler(
      () => (this.#late ||= ++this.#asks >= FEWEST_ASKS && performance.now() > this.#deadline),
    );
    runtime.setModuleLoader(
      (module) => surroundings.module(module),
      (_, module) => module.replace(/^\.\//, ''),
    );
    const context = (this.#context = runtime.newContext());
    const host = context.newFunction('host', (called, json) => {
      try {
        const value = surroundings.call(context.getString(called), JSON.parse(context.getString(json)));
        return context.newString(JSON.stringify({ value }));
      } catch (error) {
        return context.newString(JSON.stringify({ error: messageOf(error) }));
      }
    });
    host.consume((handle) => context.setProp(context.global, 'host', handle));
    this.#enter = context.unwrapResult(context.evalCode(`(() => { ${library}; return bundle.enter; })()`, '<library>'));
  }

  /** Throws a `ScriptError`. */
  load(source: string): void {
    const context = this.#context;
    this.#bounded(LONGEST_LOAD_MS, () => {
      const result = this.#unwrap(context.evalCode(source, this.name, { type: 'module' }));
      try {
        this.#runJobs();
        const state = context.getPromiseState(result);
        if (state.type === 'pending') throw new ScriptError('"await" belongs inside a rule.');
        if (state.type === 'rejected') this.#unwrap(state);
        else if (!state.notAPromise) state.value.dispose();
      } finally {
        result.dispose();
      }
    });
  }

  /** Calls the library, which answers with a word or nothing, and goes on until all that is left waits. Throws a `ScriptError`. */
  enter(entry: string, ...input: unknown[]): string | undefined {
    const context = this.#context;
    return this.#bounded(LONGEST_RUN_MS, () => {
      const handles = [context.newString(entry), context.newString(JSON.stringify(input))];
      const result = context.callFunction(this.#enter, context.undefined, handles);
      for (const handle of handles) handle.dispose();
      const json = this.#unwrap(result).consume((handle) => context.getString(handle));
      this.#runJobs();
      return json === 'null' ? undefined : json.slice(1, -1);
    });
  }

  /** Words what the script has thrown. */
  errorOf(thrown: unknown): ScriptError {
    const { message = thrown, stack = '' } = (thrown ?? {}) as { message?: unknown; stack?: unknown };
    const frames = String(stack).split('\n');
    const own = frames.find((frame) => frame.includes(`(${this.name}:`) || frame.includes(`at ${this.name}:`));
    const line = /:(\d+):\d+\)?$/.exec(own ?? '')?.[1];
    if (this.#late) return new ScriptError('It ran for too long without waiting, and was ended.', line, 'time');
    // With no room left even for an error, QuickJS throws null.
    if (message === 'out of memory' || message === null || message === 'null')
      return new ScriptError('It asked for too much memory, and was ended.', line, 'memory');
    return new ScriptError(String(message).slice(0, 500), line);
  }

  /** Weighing walks all its objects, so it is done only now and then, and when the memory has grown. */
  isTooLarge(surely = false): boolean {
    if (!surely && !this.#mayHaveGrown && this.#entries % WEIGH_EVERY !== 0) return false;
    const usage = this.#runtime.computeMemoryUsage().consume((handle) => this.#context.dump(handle));
    return usage.memory_used_size > MOST_MB_PER_SCRIPT * MB;
  }

  end(): void {
    try {
      this.#enter.dispose();
      // The wrapper makes a stray context when the memory grows during a job, and a runtime must be empty to be freed.
      const { contextMap } = this.#runtime as unknown as { contextMap: Map<unknown, QuickJSContext> };
      for (const context of [...contextMap.values()]) context.dispose();
      this.#runtime.dispose();
    } catch (error) {
      this.interpreter.watcher.crashed(messageOf(error));
    }
  }

  #bounded<T>(ms: number, work: () => T): T {
    const { interpreter } = this;
    const before = interpreter.size;
    interpreter.watcher.entering(this.name);
    this.#deadline = performance.now() + ms;
    this.#asks = 0;
    this.#late = false;
    this.#entries++;
    try {
      const result = interpreter.bounded(work);
      if (this.#late) throw this.errorOf(undefined);
      return result;
    } catch (error) {
      if (error instanceof ScriptError) throw error;
      interpreter.watcher.crashed(messageOf(error));
      throw new ScriptError(`It broke the interpreter. ${messageOf(error)}`);
    } finally {
      this.#deadline = Infinity;
      this.#mayHaveGrown = interpreter.size > before;
    }
  }

  #runJobs(): void {
    while (this.#runtime.hasPendingJob()) this.#runtime.executePendingJobs().error?.dispose();
  }

  #unwrap(result: { value?: QuickJSHandle; error?: QuickJSHandle }): QuickJSHandle {
    if (result.error) throw this.errorOf(result.error.consume((handle) => this.#context.dump(handle)));
    return result.value as QuickJSHandle;
  }
}
