/** Names that openHAB accepts, made from names that people chose. */
import { ITEM_TYPES } from '../../home/names';

export { camelCase, isItemName, ITEM_TYPES, Names } from '../../home/names';

/** Words of the `.things` language, which its parser never takes for a name. */
const THING_WORDS = [
  ...ITEM_TYPES.filter((type) => type !== 'Group'),
  ...'Bridge Channels State Thing Things Trigger Type true false'.split(' '),
];

/** One of the parts of a UID, between its colons. */
export function isUidSegment(segment: string): boolean {
  return /^\w[\w-]*$/.test(segment) && !THING_WORDS.includes(segment);
}

/** `LivingRoom_Light` gives `Living Room Light`. */
export function humanise(name: string): string {
  return name
    .replace(/([a-z\d])([A-Z])/g, '$1 $2')
    .replace(/[_\s]+/g, ' ')
    .trim();
}

export function thingId(name: string): string {
  return name.toLowerCase().replaceAll('_', '-');
}
