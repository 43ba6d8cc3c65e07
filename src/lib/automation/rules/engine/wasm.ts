/** The two things that JavaScript can't ask of WebAssembly but in its binary format (core specification, chapter 5). */

const HEADER = [0x00, 0x61, 0x73, 0x6d, 1, 0, 0, 0];
const SECTION = { type: 1, import: 2, export: 7 };
const KIND = { function: 0, table: 1 };
const [FUNCTION_TYPE, I32] = [0x60, 0x7f];

/** Unsigned LEB128. */
const number = (value: number): number[] => (value < 0x80 ? [value] : [0x80 | (value & 0x7f), ...number(value >>> 7)]);

function readNumber(bytes: Uint8Array, at: number): [value: number, next: number] {
  const byte = bytes[at] ?? 0;
  if (byte < 0x80) return [byte, at + 1];
  const [rest, next] = readNumber(bytes, at + 1);
  return [rest * 0x80 + (byte & 0x7f), next];
}

const list = (entries: number[][]): number[] => [...number(entries.length), ...entries.flat()];
const name = (text: string): number[] => list([...text].map((letter) => [letter.charCodeAt(0)]));
const section = (id: number, content: number[]): number[] => [id, ...number(content.length), ...content];

/** The same module, which also exports its table of function pointers as `table`. */
export function exportingTable(bytes: Uint8Array): Uint8Array<ArrayBuffer> {
  for (let at = HEADER.length; at < bytes.length;) {
    const [size, start] = readNumber(bytes, at + 1);
    if (bytes[at] === SECTION.export) {
      const [count, first] = readNumber(bytes, start);
      const entries = [...number(count + 1), ...bytes.subarray(first, start + size), ...name('table'), KIND.table, 0];
      const [exports, rest] = [section(SECTION.export, entries), bytes.subarray(start + size)];
      const changed = new Uint8Array(at + exports.length + rest.length);
      changed.set(bytes.subarray(0, at));
      changed.set(exports, at);
      changed.set(rest, at + exports.length);
      return changed;
    }
    at = start + size;
  }
  throw new Error('The interpreter’s file is damaged.');
}

/** A function of 32-bit integers, in the form that a table takes: a module imports it, and exports it again. */
export function forTable(work: (...input: number[]) => unknown, { gives }: { gives: boolean }): () => unknown {
  const takes = Array.from({ length: work.length }, () => [I32]);
  const bytes = Uint8Array.from([
    ...HEADER,
    ...section(SECTION.type, list([[FUNCTION_TYPE, ...list(takes), ...list(gives ? [[I32]] : [])]])),
    ...section(SECTION.import, list([[...name('host'), ...name('work'), KIND.function, 0]])),
    ...section(SECTION.export, list([[...name('work'), KIND.function, 0]])),
  ]);
  return new WebAssembly.Instance(new WebAssembly.Module(bytes), { host: { work } }).exports.work as () => unknown;
}
