export type Table<T> = Readonly<Record<number, T | undefined>>;

/** Reads a generated table by a number, which the type of its JSON doesn't allow. */
export function lookUp<T>(table: Table<T>, id: number): T | undefined {
  return table[id];
}
