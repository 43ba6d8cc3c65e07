/**
 * The form in which the shards are shipped. gzip looks back only 32 kB, and does best on like text, so all values of one
 * place (such as each parameter's label) stand together in a column, and a text, list or object that repeats stands once.
 * `scripts/compile-devices/pack.ts` writes it.
 */
export interface Packed {
  /** The keys of each kind of object, in their order. */
  shapes: string[][];
  /** By place: the keys that lead to it from the top, with `ITEM` for a list's item or a numbered key. */
  places: string[];
  /** A `Mark` for each value of each place. */
  marks: number[][];
  /** The texts, numbers and booleans of each place. */
  plain: unknown[][];
}

/**
 * A list's length follows its mark. From `Object` up, a mark counts the shapes. Below zero, it counts the texts, lists and
 * objects that the place has had, and stands for that one again.
 */
export const Mark = { Plain: 0, List: 1, Object: 2 } as const;

export const ITEM = '*';
/** Digits sort before letters. */
export const stepTo = (key: string): string => (key < 'A' ? ITEM : key);

/** Values that repeat come back as one object, so the result must not be changed. */
export function unpack({ shapes, places, marks, plain }: Packed): unknown {
  function readerOf(place: string): () => unknown {
    const column = places.indexOf(place);
    const ownMarks = marks[column] ?? [];
    const ownPlain = plain[column] ?? [];
    const earlier: unknown[] = [];
    const readers = new Map<string, () => unknown>();
    let nextMark = 0;
    let nextPlain = 0;

    function readInner(step: string): unknown {
      let read = readers.get(step);
      if (!read) readers.set(step, (read = readerOf(`${place}/${step}`)));
      return read();
    }
    function readList(): unknown[] {
      const list = [];
      for (let left = ownMarks[nextMark++] ?? 0; left > 0; left--) list.push(readInner(ITEM));
      return list;
    }
    function readObject(keys: string[] = []): object {
      const object: Record<string, unknown> = {};
      for (const key of keys) object[key] = readInner(stepTo(key));
      return object;
    }
    return () => {
      const mark = ownMarks[nextMark++] ?? Mark.Plain;
      if (mark < 0) return earlier[-mark - 1];
      let value;
      if (mark === Mark.Plain) value = ownPlain[nextPlain++];
      else value = mark === Mark.List ? readList() : readObject(shapes[mark - Mark.Object]);
      if (typeof value === 'string' || typeof value === 'object') earlier.push(value);
      return value;
    };
  }
  return readerOf('')();
}
