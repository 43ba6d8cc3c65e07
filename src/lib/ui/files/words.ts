import { plural } from '../format';

/** Such as `4 keys and 12 names`, from counts by noun. Empty where all are 0. */
export function listCounts(counts: Record<string, number>): string {
  const parts = Object.entries(counts).flatMap(([noun, count]) => (count ? plural(count, noun) : []));
  return new Intl.ListFormat('en-GB').format(parts);
}
