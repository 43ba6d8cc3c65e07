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
import { Scales } from './scales';
import { exportingTable } from './wasm';

const MB = 2 ** 20;
const PAGES_PER_MB = 16;
/** Between runs, and at any moment of one. */
export const MOST_MB_PER_SCRIPT = 16;
const MOST_MB_IN_A_RUN = 32;
const MOST_MB_IN_ALL = 512;
const STACK_BYTES = 128 * 1024;
export const LONGEST_RUN_MS = 250;
const LONGEST_LOAD_MS = 2000;
/** QuickJS asks whether to go on every 10,000 steps. A run with fewer asks was held up by the computer, and is not long. */
const FEWEST_ASKS = 10;
/** What a script hands out is kept outside its memory, until it waits or ends. */
const MOST_CHARACTERS_HANDED_OUT = 8 * MB;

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

export class ScriptInterpreter {
  private constructor(
    readonly watcher: Watcher,
    readonly module: QuickJSWASMModule,
    readonly memory: WebAssembly.Memory,
    readonly scales: Scales,
  ) {}

  /** `binary` is the variant's .wasm file. */
  static async start(binary: Uint8Array, watcher: Watcher): Promise<ScriptInterpreter> {
    const memory = new WebAssembly.Memory({ initial: 16 * PAGES_PER_MB, maximum: MOST_MB_IN_ALL * PAGES_PER_MB });
    const compiled = await WebAssembly.compile(exportingTable(binary));
    let table: unknown;
    function instantiateWasm(
      imports: WebAssembly.Imports,
      done: (made: WebAssembly.Instance) => void,
    ): WebAssembly.Exports {
      const instance = new WebAssembly.Instance(compiled, imports);
      table = instance.exports.table;
      done(instance);
      return instance.exports;
    }
    const options = { wasmMemory: memory, emscriptenModule: { instantiateWasm } };
    const module = await newQuickJSWASMModuleFromVariant(newVariant(variant, options));
    return new ScriptInterpreter(watcher, module, memory, new Scales(module, memory, table as WebAssembly.Table));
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
  #handedOut = 0;

  constructor(
    private readonly interpreter: ScriptInterpreter,
    private readonly name: string,
    surroundings: Surroundings,
  ) {
    const runtime = (this.#runtime = interpreter.module.newRuntime());
    runtime.setMemoryLimit(MOST_MB_IN_A_RUN * MB);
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
        const input = context.getString(json);
        this.#handedOut += input.length;
        // An input that there was no room to copy arrives empty.
        if (!input || this.#handedOut > MOST_CHARACTERS_HANDED_OUT) throw new Error('out of memory');
        const value = surroundings.call(context.getString(called), JSON.parse(input));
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

  isTooLarge(): boolean {
    const { scales } = this.interpreter;
    const isOver = (): boolean => scales.weigh(this.#runtime) > MOST_MB_PER_SCRIPT * MB;
    if (isOver()) scales.collect(this.#context);
    return isOver();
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
    interpreter.watcher.entering(this.name);
    this.#deadline = performance.now() + ms;
    this.#asks = 0;
    this.#late = false;
    this.#handedOut = 0;
    try {
      const result = work();
      if (this.#handedOut > MOST_CHARACTERS_HANDED_OUT) throw this.errorOf('out of memory');
      if (this.#late) throw this.errorOf(undefined);
      return result;
    } catch (error) {
      if (error instanceof ScriptError) throw error;
      interpreter.watcher.crashed(messageOf(error));
      throw new ScriptError(`It broke the interpreter. ${messageOf(error)}`);
    } finally {
      this.#deadline = Infinity;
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
