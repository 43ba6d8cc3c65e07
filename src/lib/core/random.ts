/** Gives that many random bytes. */
export type Random = (length: number) => Uint8Array;

export const secureRandom: Random = (length) => crypto.getRandomValues(new Uint8Array(length));

/** Repeatable numbers in [0, 1), for the simulator and tests. Never for keys. */
export function seededNumbers(seed: number): () => number {
  let state = seed >>> 0;
  return () => {
    state = (state + 0x9e3779b9) >>> 0;
    let mixed = Math.imul(state ^ (state >>> 16), 0x85ebca6b);
    mixed = Math.imul(mixed ^ (mixed >>> 13), 0xc2b2ae35);
    return ((mixed ^ (mixed >>> 16)) >>> 0) / 2 ** 32;
  };
}

export function seededRandom(seed: number): Random {
  const next = seededNumbers(seed);
  return (length) => Uint8Array.from({ length }, () => next() * 256);
}
