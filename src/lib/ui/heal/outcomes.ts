import type { NodeHeal } from '../../zwave/network/workflows/heal/heal';
import type { Tone } from '../kit';

/** In the order in which a list shows them: what is happening, then what needs a look. */
export const HEAL_STATES: Record<NodeHeal['state'], { label: string; tone: Tone }> = {
  healing: { label: 'Healing', tone: 'info' },
  failed: { label: 'Failed', tone: 'danger' },
  healed: { label: 'Healed', tone: 'good' },
  waiting: { label: 'Waiting', tone: 'neutral' },
  queued: { label: 'Queued', tone: 'info' },
  skipped: { label: 'Skipped', tone: 'neutral' },
};

const STATES = Object.keys(HEAL_STATES);

export function hasNewRoute({ before, after }: NodeHeal): boolean {
  if (!before?.repeaters || !after?.repeaters) return false;
  return before.repeaters.join() !== after.repeaters.join() || before.speedKbps !== after.speedKbps;
}

export function hasChanged(heal: NodeHeal): boolean {
  return hasNewRoute(heal) || Boolean(heal.gainedNeighbours?.length || heal.lostNeighbours?.length);
}

/** Within a state, new routes come first and nodes where nothing changed last. */
export function byInterest(heals: NodeHeal[]): NodeHeal[] {
  const rank = (heal: NodeHeal): number =>
    3 * STATES.indexOf(heal.state) - Number(hasChanged(heal)) - Number(hasNewRoute(heal));
  return heals.toSorted((a, b) => rank(a) - rank(b));
}

/** Such as `2 failed, 20 healed, 3 queued`. */
export function tally(heals: NodeHeal[]): string {
  return STATES.map((state) => [heals.filter((heal) => heal.state === state).length, state])
    .filter(([count]) => count)
    .map((words) => words.join(' '))
    .join(', ');
}
