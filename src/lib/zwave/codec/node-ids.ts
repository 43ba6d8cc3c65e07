/** Which numbers name a node. */

const LAST_CLASSIC_ID = 232;
/** Every classic node at once. */
export const BROADCAST_ID = 255;
export const FIRST_LONG_RANGE_ID = 256;
const LAST_LONG_RANGE_ID = 4000;

export const isBroadcast = (id: number): boolean => id === BROADCAST_ID;
export const isLongRange = (id: number): boolean => id >= FIRST_LONG_RANGE_ID;

export function isNodeId(id: number): boolean {
  const classic = id >= 1 && id <= LAST_CLASSIC_ID;
  const longRange = id >= FIRST_LONG_RANGE_ID && id <= LAST_LONG_RANGE_ID;
  return Number.isInteger(id) && (classic || longRange);
}
