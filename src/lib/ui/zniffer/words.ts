import type { CaptureReport, HeardNetwork } from '../../api/zniffer/types';
import type { ConversationRow, Step } from '../../zwave/zniffer/rows';
import { formatId, formatNumber, plural } from '../format';

export type Label = (nodeId: number) => string;

export function networkName({ homeId, name, known }: HeardNetwork): string {
  return name ?? `${known ? 'Your network' : 'Network'} ${formatId(homeId, 8)}`;
}

export function labelsIn({ networks }: CaptureReport, homeId: number | undefined): Label {
  const nodes = networks.find((network) => network.homeId === homeId)?.nodes;
  return (id) => nodes?.find((node) => node.id === id)?.label ?? `Node ${id}`;
}

export function ends({ source, destination, destinations, kind }: ConversationRow, label: Label): string {
  if (kind === 'beam' && destination) return `To ${label(destination)}`;
  if (!source) return 'Unknown';
  const to = destinations ? plural(destinations.length, 'device') : destination ? label(destination) : 'all';
  return `${label(source)} → ${to}`;
}

/** What went wrong, where something did. */
export function trouble({ outcome, retries }: ConversationRow): string | undefined {
  const tries = retries ? plural(retries, 'retry', 'retries') : undefined;
  const end = outcome === 'failed' ? 'failed' : outcome === 'unanswered' ? 'no acknowledgement heard' : undefined;
  return [tries, end].filter(Boolean).join(', ') || undefined;
}

export function reception({ speed, longRange, dbm, signal }: Step): string {
  const strength = dbm === undefined ? signal && `signal ${signal}` : `${formatNumber(dbm, 0)} dBm`;
  return [longRange ? 'Long Range' : `${formatNumber(speed)} kbit/s`, strength].filter(Boolean).join(', ');
}

export function route({ repeaters }: ConversationRow, label: Label): string | undefined {
  return repeaters.length ? `via ${repeaters.map(label).join(', ')}` : undefined;
}
