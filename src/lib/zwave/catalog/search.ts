import type { CatalogEntry, DefinitionSummary } from './entry';
import { namesOf, typicalSubject } from './resolve';

export function summaryOf(entry: CatalogEntry): DefinitionSummary {
  const { id, source, manufacturerId, products, firmware, overrides } = entry;
  const names = namesOf(entry, typicalSubject(entry));
  // A model that was sold under several numbers is found by each of them.
  if (typeof entry.product === 'object')
    names.product = [...new Set(entry.product.map(({ value }) => value))].join(' / ');
  return { id, source, manufacturerId, products, firmware, overrides, ...names };
}

export function sortedByName(summaries: DefinitionSummary[]): DefinitionSummary[] {
  const { compare } = new Intl.Collator('en', { numeric: true });
  return [...summaries].sort((a, b) => compare(a.manufacturer, b.manufacturer) || compare(a.product, b.product));
}

/** Without case, accents or punctuation, so that `fgs223` finds `FGS-223`. */
const plain = (text: string): string =>
  text
    .normalize('NFD')
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]/gu, '');

/** The name on the box, where neither the definitions nor the registry have it. */
const BRANDS: Record<number, string> = { 0x0086: 'Aeotec' };

const hex = (id: number): string => id.toString(16).padStart(4, '0');

/** A fingerprint such as `0086:0002:0064`, or its start. */
const FINGERPRINT = /^((?:0x)?[0-9a-f]{1,4}[:\s-]+){2}(?:0x)?[0-9a-f]{1,4}$|^0x[0-9a-f]{1,4}(:(?:0x)?[0-9a-f]{1,4})?$/i;

function withFingerprint(summaries: DefinitionSummary[], query: string): DefinitionSummary[] {
  const wanted = query
    .split(/[:\s-]+/)
    .map((part) => hex(parseInt(part, 16)))
    .join(':');
  return summaries.filter(({ manufacturerId, products }) =>
    products.some((product) => [manufacturerId, ...product].map(hex).join(':').startsWith(wanted)),
  );
}

/** Those that hold every word of the query, with matches on the model number first. */
export function searchSummaries(
  summaries: DefinitionSummary[],
  query: string,
  manufacturers: Record<number, string>,
): DefinitionSummary[] {
  const exact = FINGERPRINT.test(query.trim()) ? withFingerprint(summaries, query.trim()) : [];
  if (exact.length > 0) return exact;

  const words = query.split(/\s+/).map(plain).filter(Boolean);
  const ranked = summaries.flatMap((summary) => {
    const product = plain(summary.product);
    // The id holds the model number of a file that the label leaves out, and the registry the maker's other name.
    const others = [summary.manufacturer, summary.description, summary.id, manufacturers[summary.manufacturerId] ?? ''];
    const text = [product, ...[...others, BRANDS[summary.manufacturerId] ?? ''].map(plain)].join(' ');
    if (!words.every((word) => text.includes(word))) return [];
    const rank = words.includes(product) ? 0 : words.some((word) => product.includes(word)) ? 1 : 2;
    return [{ summary, rank }];
  });
  return ranked.sort((a, b) => a.rank - b.rank).map(({ summary }) => summary);
}
