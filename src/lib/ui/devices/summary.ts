/** What pages say of a Z-Wave node in a few words. */
import type { SecurityClass } from '../../zwave/command-classes/framework/model';
import type { NodeState, NodeStatus, Stage } from '../../zwave/network/state';
import type { Tone } from '../kit/types';

export const STATUSES: Record<NodeStatus, { label: string; tone: Tone }> = {
  failed: { label: 'Failed', tone: 'danger' },
  dead: { label: 'Dead', tone: 'danger' },
  unknown: { label: 'Unknown', tone: 'neutral' },
  asleep: { label: 'Asleep', tone: 'neutral' },
  online: { label: 'Online', tone: 'good' },
};

/** What the interview does next, at each stage. */
export const STAGE_WORK: Record<Stage, string> = {
  found: 'Identifying',
  identified: 'Reading its state',
  usable: 'Reading its settings',
  complete: 'Complete',
};

export const SECURITY_NAMES: Record<SecurityClass | 'none', string> = {
  S2_AccessControl: 'S2 Access Control',
  S2_Authenticated: 'S2 Authenticated',
  S2_Unauthenticated: 'S2 Unauthenticated',
  S0_Legacy: 'S0 Legacy',
  none: 'No security',
};

export function productName({ manufacturer, product }: NodeState): string | undefined {
  return [manufacturer, product].filter(Boolean).join(' ') || undefined;
}

/** Every word must be somewhere in what the list shows of the node; a number alone also finds that node id. */
export function matches(node: NodeState, search: string): boolean {
  return hasWords(search, [`node ${node.id}`, node.name, node.room, node.manufacturer, node.product, node.description]);
}

export function hasWords(search: string, texts: (string | undefined)[]): boolean {
  const text = texts.join(' ').toLowerCase();
  return search
    .toLowerCase()
    .split(/\s+/)
    .every((word) => text.includes(word));
}

export function roomsOf(devices: { room?: string }[]): string[] {
  return [...new Set(devices.flatMap(({ room }) => room || []))].sort((a, b) => a.localeCompare(b));
}
