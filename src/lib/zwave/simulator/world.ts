import type { Clock } from '../../core/clock';
import type { Random } from '../../core/random';
import type { Mesh } from './radio/mesh';
import type { Radio } from './radio/radio';

/** What the stick and the devices of one house share. */
export interface World {
  /** Its timers end when the house stops. */
  readonly clock: Clock;
  readonly random: Random;
  readonly radio: Radio;
  readonly mesh: Mesh;
}

/** A network as its members know it. */
export interface Membership {
  homeId: number;
  controllerId: number;
  region: number;
}

/** The Long Range regions add a channel to the classic ones of their continent. */
const CLASSIC_REGION: Readonly<Record<number, number>> = { 0x09: 0x01, 0x0a: 0x01, 0x0b: 0x00 };

export function channelOf(homeId: number, region: number): string {
  return `${homeId} ${CLASSIC_REGION[region] ?? region}`;
}

/** The class of the protocol's own frames, which an application never sees. */
export const PROTOCOL_CLASS = 0x01;
export const NODE_INFO_FRAME = [PROTOCOL_CLASS, 0x01] as const;
export const NODE_INFO_REQUEST = [PROTOCOL_CLASS, 0x02] as const;

export function startsWith(bytes: Uint8Array, [classId, commandId]: readonly [number, number]): boolean {
  return bytes[0] === classId && bytes[1] === commandId;
}
