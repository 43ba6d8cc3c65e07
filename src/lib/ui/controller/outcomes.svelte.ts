import { SvelteMap } from 'svelte/reactivity';
import { hasCode, messageOf } from '../../core/errors';
import { api } from '../client';
import { toast, type Tone } from '../kit';

export interface Outcome {
  tone: Tone;
  title: string;
  text?: string;
}

/**
 * How long work ended, by topic, and for which network. It outlives the page that started the work, which the user may
 * have left.
 */
export const outcomes = new SvelteMap<string, Outcome & { homeId?: number }>();

export async function track(topic: string, failure: string, work: () => Promise<Outcome>): Promise<void> {
  const page = location.hash;
  outcomes.delete(topic);
  const outcome = await work().catch((error: unknown): Outcome => {
    return hasCode(error, 'cancelled')
      ? { tone: 'neutral', title: 'Cancelled' }
      : { tone: 'danger', title: failure, text: messageOf(error) };
  });
  // A restore or a reset ends in another network, which the page may not have heard of yet.
  const homeId = (await api.snapshot().catch(() => undefined))?.homeId;
  outcomes.set(topic, { ...outcome, homeId });
  if (location.hash !== page) toast(outcome.title, outcome.tone);
}
