/**
 * A parsed YAML document as plain values. The library's own way compares each key with every earlier one, and searches the
 * document for each alias, so its time grows with the square of the file.
 */
import { isAlias, isMap, isNode, isScalar, isSeq, type YAMLMap } from 'yaml';
import { LIMITS } from './limits';
import { atLine, isRecord, tooDeep } from './structured';
import { lineAt } from './text';

/** Aliases of aliases can stand for billions of values. Real files repeat a few small blocks. */
const MOST_VALUES_BY_ALIAS = 1_000_000;

export function valuesOf(root: unknown, text: string): unknown {
  const anchors = new Map<string, { value: unknown; size: number }>();
  let [written, repeated] = [0, 0];
  const lineOf = (node: unknown): number => lineAt(text, (isNode(node) && node.range?.[0]) || 0);
  const invalid = (node: unknown, cause: string): Error => atLine(lineOf(node), `This is not valid YAML (${cause}).`);

  function record({ items }: YAMLMap, depth: number): Record<string, unknown> {
    const own = new Map<string, unknown>();
    let merged: unknown[] = [];
    for (const { key, value } of items) {
      const name = convert(key, depth);
      if (name === '<<' && isScalar(key) && key.type === 'PLAIN') {
        merged = merged.concat(convert(value, depth));
        if (!merged.every(isRecord)) throw invalid(key, 'Only maps can be merged');
        if (merged.length > LIMITS.nesting) throw invalid(key, 'Too many maps are merged');
        continue;
      }
      const label = typeof name === 'object' && name ? JSON.stringify(name) : String(name ?? '');
      if (own.has(label)) throw invalid(key, 'Map keys must be unique');
      own.set(label, convert(value, depth));
    }
    // A map's own keys win, then those of the first map merged.
    return Object.fromEntries([...merged.reverse().flatMap((map) => Object.entries(map as object)), ...own]);
  }

  function convert(node: unknown, depth: number): unknown {
    if (depth > LIMITS.nesting) throw tooDeep(lineOf(node));
    if (isAlias(node)) {
      const anchor = anchors.get(node.source);
      if (!anchor) throw invalid(node, 'An alias has no anchor before it');
      repeated += anchor.size;
      if (repeated > MOST_VALUES_BY_ALIAS) throw invalid(node, 'Its aliases repeat too much');
      return anchor.value;
    }
    const before = written++ + repeated;
    let value: unknown = isScalar(node) ? node.value : null;
    if (isSeq(node)) value = node.items.map((item) => convert(item, depth + 1));
    if (isMap(node)) value = record(node, depth + 1);
    if (isNode(node) && node.anchor) anchors.set(node.anchor, { value, size: written + repeated - before });
    return value;
  }

  return convert(root, 0);
}
