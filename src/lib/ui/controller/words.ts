import type { RestoreResult } from '../../zwave/network/workflows/stick/restore';
import { regionName } from '../../zwave/serial-api/names';
import type { StickInfo } from '../../zwave/serial-api/types';
import { formatId, plural } from '../format';
import type { Outcome } from './outcomes.svelte';

export const UNTRIED = 'has not been tried on physical hardware, only in simulation.';

export function roleOf({ primary, suc, sisPresent, sucNodeId }: StickInfo): string {
  if (suc) return `${primary ? 'Primary' : 'Secondary'} controller, ${sisPresent ? 'SUC and SIS' : 'SUC'}`;
  const role = primary ? 'Primary controller' : sisPresent ? 'Inclusion controller' : 'Secondary controller';
  if (sucNodeId) return `${role}; node ${sucNodeId} is the ${sisPresent ? 'SIS' : 'SUC'}`;
  return sucNodeId === 0 ? `${role}; the network has no SUC` : role;
}

export function regionOf(region: number | undefined): string | undefined {
  return region === undefined ? undefined : (regionName(region) ?? formatId(region, 2));
}

/** Such as `1–4, 7`, from ascending ids. */
export function idRanges(ids: number[]): string {
  const starts = ids.filter((id) => !ids.includes(id - 1));
  const ends = ids.filter((id) => !ids.includes(id + 1));
  return starts.map((start, at) => (start === ends[at] ? start : `${start}–${ends[at]}`)).join(', ');
}

/** The controller is no device. */
export function networkInWords({ homeId, nodeIds }: { homeId: number; nodeIds: number[] }): string {
  return `${formatId(homeId, 8)} with ${plural(Math.max(0, nodeIds.length - 1), 'device')}`;
}

export function restoreOutcome(result: RestoreResult | undefined): Outcome {
  return result === 'replug'
    ? {
        tone: 'info',
        title: 'The memory is written',
        text: 'Unplug the stick and plug it in again, so that it starts on the restored network.',
      }
    : {
        tone: 'good',
        title: 'The network is restored',
        text: 'The memory was read back, and the stick runs the network of the backup.',
      };
}
