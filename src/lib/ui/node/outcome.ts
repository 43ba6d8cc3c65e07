import type { ChangeResult } from '../../zwave/network/workflows/changes/intent';
import { toast } from '../kit';

/** Says how a change went, for one that has no control of its own to show it. */
export function announce({ state }: ChangeResult, what: string): void {
  if (state === 'confirmed') toast(`${what}: done.`);
  else if (state === 'queued') toast(`${what}: queued until the device wakes.`, 'info');
  else toast(`${what}: sent, but the device did not confirm it.`, 'warning');
}
