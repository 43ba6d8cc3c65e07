/**
 * Makes QuickJS count each runtime's memory in bytes. Built for the web, it takes every block's size for 0
 * (`js_def_malloc_usable_size` in quickjs.c), so that its limit stops only one huge block. Its `computeMemoryUsage` is no
 * way out, since it leaves out what a Map holds, among other things. So its three allocating functions are wrapped here,
 * and add the sizes that they leave out.
 */
import type { QuickJSContext, QuickJSRuntime, QuickJSWASMModule } from 'quickjs-emscripten-core';
import { forTable } from './wasm';

/** In words of four bytes. A `JSRuntime` starts with its `JSMallocFunctions` and its `JSMallocState`. */
const RUNTIME = { malloc: 0, free: 1, realloc: 2, state: 4 };
const STATE = { size: 1, limit: 2 };
/** A new runtime's `malloc_gc_threshold`, by which that field is found. */
const FIRST_THRESHOLD = 256 * 1024;
const WORDS_SEARCHED = 64;
const TEST_BYTES = 100_000;

const wordOf = (runtime: QuickJSRuntime): number => (runtime as unknown as { rt: { value: number } }).rt.value / 4;

export class Scales {
  #view = new Uint32Array();
  readonly #threshold: number;

  /** Throws where QuickJS is not laid out as expected, since scripts would then have no bound. */
  constructor(
    module: QuickJSWASMModule,
    private readonly memory: WebAssembly.Memory,
    table: WebAssembly.Table,
  ) {
    const sample = module.newRuntime();
    sample.setMemoryLimit(TEST_BYTES);
    const fields = this.#words.slice(wordOf(sample), wordOf(sample) + WORDS_SEARCHED);
    sample.dispose();
    this.#threshold = fields.indexOf(FIRST_THRESHOLD);
    if (this.#threshold < 0 || fields[RUNTIME.state + STATE.limit] !== TEST_BYTES)
      throw new Error('The memory of this build of QuickJS can’t be bounded.');
    this.#wrap(table, [...fields]);
  }

  /** In bytes, with the garbage that refers to itself. */
  weigh(runtime: QuickJSRuntime): number {
    return this.#words[wordOf(runtime) + RUNTIME.state + STATE.size] ?? 0;
  }

  /** QuickJS collects garbage as it makes an object, where it is over its threshold. */
  collect(context: QuickJSContext): void {
    this.#words[wordOf(context.runtime) + this.#threshold] = 0;
    context.newObject().dispose();
  }

  /** A view is emptied when the memory grows. */
  get #words(): Uint32Array {
    if (this.#view.length === 0) this.#view = new Uint32Array(this.memory.buffer);
    return this.#view;
  }

  #wrap(table: WebAssembly.Table, fields: number[]): void {
    type Native = (...input: number[]) => number;
    function replace(field: number, gives: boolean, wrap: (native: Native) => (...input: number[]) => unknown): void {
      const pointer = fields[field] ?? 0;
      table.set(pointer, forTable(wrap(table.get(pointer) as Native), { gives }));
    }
    // Emscripten's dlmalloc keeps a block's size in the word before it, with flags in the low three bits.
    const sizeOf = (block: number): number => (block ? (this.#words[block / 4 - 1] ?? 0) & ~7 : 0);
    const add = (state: number, bytes: number): void => {
      const [words, at] = [this.#words, state / 4 + STATE.size];
      words[at] = (words[at] ?? 0) + bytes;
    };

    replace(RUNTIME.malloc, true, (malloc) => (state, size) => {
      const block = malloc(state, size);
      add(state, sizeOf(block));
      return block;
    });
    replace(RUNTIME.free, false, (free) => (state, block) => {
      add(state, -sizeOf(block));
      free(state, block);
    });
    replace(RUNTIME.realloc, true, (realloc) => (state, old, size) => {
      const before = sizeOf(old);
      const block = realloc(state, old, size);
      // Where it fails, the old block stays.
      if (block || size === 0) add(state, sizeOf(block) - before);
      return block;
    });
  }
}
