import type { Api } from '../../api';
import type { Fix } from '../../zwave/diagnostics/finding';
import type { ChangeResult } from '../../zwave/network/workflows/changes/intent';
import { WaveportError } from '../../core/errors';

/** A fix that does something, as opposed to one that leads to a page. */
export type ActiveFix = Exclude<Fix, { kind: 'open' }>;

const DONE: ChangeResult = { state: 'confirmed' };

/** What the user must agree to first, for a fix that can't be undone or can do harm. */
export function warningOf(fix: ActiveFix, label: (nodeId: number) => string): string | undefined {
  if (fix.kind === 'remove-failed') {
    return `${label(fix.nodeId)} will be taken out of the network. This can't be undone: a device that was only switched off has to be added again.`;
  }
  if (fix.kind === 'heal') {
    return 'A heal learns routes from where the stick is now. They will be wrong if the stick usually stands somewhere else.';
  }
  if (fix.kind === 'become-suc') return "Many sticks can't give this role up again.";
  return undefined;
}

async function heal(api: Api, nodeIds: number[]): Promise<ChangeResult> {
  const results = await api.heal(nodeIds);
  const unhealed = results.find(({ state }) => state === 'failed' || state === 'skipped');
  if (unhealed) throw new WaveportError('rejected', `Node ${unhealed.nodeId} was not healed. ${unhealed.note ?? ''}`);
  return results.some(({ state }) => state === 'queued') ? { state: 'queued' } : DONE;
}

/** Each fix is an ordinary call of the API, so it is checked and journaled like any other change. */
export async function applyFix(api: Api, fix: ActiveFix): Promise<ChangeResult> {
  switch (fix.kind) {
    case 'ping':
      if ((await api.ping(fix.nodeId)).acknowledged) return DONE;
      throw new WaveportError('no-ack', 'It is still not answering.');
    case 'heal':
      return heal(api, fix.nodeIds);
    case 'remove-failed':
      await api.removeFailed(fix.nodeId);
      return DONE;
    case 'become-suc':
      await api.setStickSetting('sis', true);
      return DONE;
    case 'set-parameter':
      return api.setParameter(fix.nodeId, fix.parameter, fix.value, { bitMask: fix.mask });
    case 'repair-lifelines':
      return api.repairLifelines(fix.nodeId);
    case 'set-wake-up':
      return api.setWakeUp(fix.nodeId, { interval: fix.interval, target: fix.target });
    case 'remove-associations': {
      const results: ChangeResult[] = [];
      for (const { endpoint, group, target } of fix.members) {
        const endpoints = { sourceEndpoint: endpoint, targetEndpoint: target.endpoint };
        results.push(await api.removeAssociation(fix.nodeId, group, target.nodeId, endpoints));
      }
      return results.find(({ state }) => state !== 'confirmed') ?? DONE;
    }
  }
}
