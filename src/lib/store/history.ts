import { MINUTE, SECOND } from '../core/clock';
import type { Reading } from '../home/system';

/** `Id` is a node's id, or the id of a device of another system. */
type Sample<Id> = Reading & { nodeId: Id; valueId: string; state?: true };

/**
 * A reading's history is two rings of slots, and a sample overwrites its slot in each. That bounds it with no pruning:
 * the last hour in steps of ten seconds, and the last two weeks in steps of a quarter of an hour.
 */
const RINGS = [
  { stepMs: 10 * SECOND, slots: 360, first: 0 },
  { stepMs: 15 * MINUTE, slots: 1344, first: 360 },
];

export const MOST_SAMPLES_PER_VALUE = RINGS.reduce((sum, { slots }) => sum + slots, 0);

/**
 * A door that opened and closed within one step must not be stored as only closed. So a state has three sets of rings,
 * chosen so that on and off, and the two events of a notification, fall into different ones.
 */
function firstSlotOf({ state, value }: Sample<unknown>): number {
  return state && value !== 0 ? MOST_SAMPLES_PER_VALUE * (1 + Math.abs(value % 2)) : 0;
}

/** The rows for these samples, with only the last of those that share a slot. */
export function intoSlots<S extends Sample<unknown>>(samples: readonly S[]): (S & { slot: number })[] {
  const rows = new Map<string, S & { slot: number }>();
  for (const sample of samples) {
    for (const { stepMs, slots, first } of RINGS) {
      const slot = firstSlotOf(sample) + first + (Math.floor(sample.at / stepMs) % slots);
      rows.set(`${sample.nodeId}/${sample.valueId}/${slot}`, { ...sample, slot });
    }
  }
  return [...rows.values()];
}

/** Oldest first, each sample once. */
export function outOfSlots<Id>(rows: readonly (Sample<Id> & { slot: number })[]): Sample<Id>[] {
  const samples = new Map(
    rows.map(({ nodeId, valueId, at, value, unit, state }) => [
      `${nodeId}/${valueId}/${at}`,
      { nodeId, valueId, at, value, unit, ...(state && { state }) },
    ]),
  );
  return [...samples.values()].sort((a, b) => a.at - b.at);
}
