import { seededNumbers } from '../../src/lib/core/random';

/** Some of the ids, the same for the same seed. */
export function draw(ids: string[], count: number, seed: number): string[] {
  const next = seededNumbers(seed);
  const left = ids.toSorted();
  return Array.from({ length: count }, () => left.splice(Math.floor(next() * left.length), 1)).flat();
}
