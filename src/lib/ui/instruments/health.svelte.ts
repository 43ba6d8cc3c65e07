import { SvelteMap } from 'svelte/reactivity';
import type { Health } from '../../zwave/network/workflows/instruments/health-test';
import type { Tone } from '../kit';

/** By network and nodes, so that a result is still there after a look at another page. */
export const healthResults = new SvelteMap<string, Health>();

export function verdictOf(rating: number): { word: string; tone: Tone } {
  if (rating === 10) return { word: 'Perfect', tone: 'good' };
  if (rating >= 6) return { word: 'Good', tone: 'good' };
  if (rating >= 4) return { word: 'Usable', tone: 'warning' };
  return { word: rating > 0 ? 'Bad' : 'No link', tone: 'danger' };
}

/** What the rating had to do without. */
export function unmeasured({ rating, rounds }: Health, betweenDevices: boolean): string[] {
  const gaps: string[] = [];
  if (betweenDevices)
    gaps.push('Only the direct way can be tested. The two may still reach each other through repeaters.');
  if (rating === 0) return gaps;
  if (rounds.every(({ powerMarginDb }) => powerMarginDb === undefined))
    gaps.push('Spare power was not measured: neither end of the last hop sent test frames.');
  if (!betweenDevices && rounds.every(({ noiseMarginDb }) => noiseMarginDb === undefined))
    gaps.push('The margin over the noise was not measured: the stick reported no signal strength, or no noise.');
  return gaps;
}
