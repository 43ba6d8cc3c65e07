/** Routes and signals in words, the same on the map, the instruments and the heal page. */
import type { Signal } from '../../zwave/diagnostics/mesh';
import { routeText as routeInSentence } from '../../zwave/network/state/route-text';
import { formatNumber } from '../format';
import type { Tone } from '../kit';
import { network } from '../network.svelte';

export const SIGNALS: Record<Signal, { label: string; tone: Tone; bars: number }> = {
  good: { label: 'Good', tone: 'good', bars: 3 },
  fair: { label: 'Fair', tone: 'warning', bars: 2 },
  weak: { label: 'Weak', tone: 'danger', bars: 1 },
  unknown: { label: 'Not measured', tone: 'neutral', bars: 0 },
};

export function dbmText(rssi: number | undefined): string {
  return rssi === undefined ? '–' : `${Math.round(rssi)} dBm`.replace('-', '−');
}

export function speedText(kbps: number | undefined): string {
  return kbps === undefined ? '–' : `${formatNumber(kbps)} kbit/s`;
}

export function msText(ms: number | undefined): string {
  return ms === undefined ? '–' : `${formatNumber(ms, 0)} ms`;
}

export function namesOf(ids: readonly number[]): string {
  return ids.map((id) => network.label(id)).join(', ');
}

export function routeText(route: { repeaters?: number[] } | undefined): string {
  if (!route?.repeaters) return 'Not known';
  const text = routeInSentence(route.repeaters, (id) => network.label(id));
  return text.charAt(0).toUpperCase() + text.slice(1);
}

/** Such as `Direct · 100 kbit/s · −60 dBm`, with whatever is known. */
export function wayText(way: { repeaters?: number[]; speedKbps?: number; rssi?: number }): string {
  const { speedKbps, rssi } = way;
  return [routeText(way), speedKbps && speedText(speedKbps), rssi && dbmText(rssi)].filter(Boolean).join(' · ');
}
