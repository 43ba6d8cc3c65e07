/** Reads the channel links of openHAB's `.items` language. Whatever else an item has is passed over. */
import { ITEM_TYPES } from '../names';
import type { Link } from './mapping';

const STRING = String.raw`"(?:[^"\\\n]|\\.)*"`;
const COMMENTS = new RegExp(`(${STRING})|//.*|/\\*[^]*?(?:\\*/|$)`, 'g');
const TYPE = String.raw`(?:${ITEM_TYPES.join('|')})(?::\w+)*(?:\([^)\n]*\))?`;
/** An item's start, a channel with its link's settings, or any other string, which hides what is in it. */
const PARTS = new RegExp(
  String.raw`^[ \t]*${TYPE}\s+(\w+)|\bchannel\s*=\s*"([^"\n]*)"(?:\s*\[([^[\]]*)\])?|${STRING}`,
  'gim',
);

export function parseLinks(text: string): Link[] {
  const links: Link[] = [];
  let item: string | undefined;
  for (const [, name, channels, settings = ''] of text.replace(COMMENTS, '$1').matchAll(PARTS)) {
    item = name ?? item;
    const pairs = [...settings.matchAll(/(\w+)\s*=\s*"?([^",\s]*)/g)].map(([, key = '', value]) => [
      key.toLowerCase(),
      value,
    ]);
    for (const uid of channels?.split(',') ?? []) {
      const [, thing, channel] = /^(.*):([^:]+)$/.exec(uid.trim()) ?? [];
      if (item && thing && channel) links.push({ item, thing, channel, settings: Object.fromEntries(pairs) });
    }
  }
  return links;
}
