import type { Fix } from './finding';
import type { ChangeResult } from '../network/workflows/changes/intent';
import { invalidInput, WaveportError } from '../../core/errors';

/** A fix that does something, as opposed to one that leads to a page. */
export type ActiveFix = Exclude<Fix, { kind: 'open' }>;

/** The ordinary operations that fixes are made of. Each checks its own input. */
export interface Remedies {
  ping(nodeId: number): Promise<{ acknowledged: boolean }>;
  heal(nodeIds: number[]): Promise<{ nodeId: number; state: string; note?: string }[]>;
  removeFailed(nodeId: number): Promise<void>;
  setStickSetting(name: 'sis', value: boolean): Promise<void>;
  setParameter(nodeId: number, parameter: number, value: number, options: { bitMask?: number }): Promise<ChangeResult>;
  repairLifelines(nodeId: number): Promise<ChangeResult>;
  setWakeUp(nodeId: number, settings: { interval: number; target: number }): Promise<ChangeResult>;
  removeAssociation(
    nodeId: number,
    group: number,
    targetNodeId: number,
    endpoints: { sourceEndpoint: number; targetEndpoint?: number },
  ): Promise<ChangeResult>;
}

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

async function heal(remedies: Remedies, nodeIds: number[]): Promise<ChangeResult> {
  // Without a list, every device would be healed.
  if (!Array.isArray(nodeIds)) throw invalidInput('This fix names no devices to heal.');
  const results = await remedies.heal(nodeIds);
  const unhealed = results.find(({ state }) => state === 'failed' || state === 'skipped');
  if (unhealed) throw new WaveportError('rejected', `Node ${unhealed.nodeId} was not healed. ${unhealed.note ?? ''}`);
  return results.some(({ state }) => state === 'queued') ? { state: 'queued' } : DONE;
}

export async function applyFix(remedies: Remedies, fix: ActiveFix): Promise<ChangeResult> {
  switch (fix.kind) {
    case 'ping':
      if ((await remedies.ping(fix.nodeId)).acknowledged) return DONE;
      throw new WaveportError('no-ack', 'It is still not answering.');
    case 'heal':
      return heal(remedies, fix.nodeIds);
    case 'remove-failed':
      await remedies.removeFailed(fix.nodeId);
      return DONE;
    case 'become-suc':
      await remedies.setStickSetting('sis', true);
      return DONE;
    case 'set-parameter':
      return remedies.setParameter(fix.nodeId, fix.parameter, fix.value, { bitMask: fix.mask });
    case 'repair-lifelines':
      return remedies.repairLifelines(fix.nodeId);
    case 'set-wake-up':
      return remedies.setWakeUp(fix.nodeId, { interval: fix.interval, target: fix.target });
    case 'remove-associations': {
      if (!Array.isArray(fix.members)) throw invalidInput('This fix names no members to remove.');
      const results: ChangeResult[] = [];
      for (const { endpoint, group, target } of fix.members) {
        const endpoints = { sourceEndpoint: endpoint, targetEndpoint: target.endpoint };
        results.push(await remedies.removeAssociation(fix.nodeId, group, target.nodeId, endpoints));
      }
      return results.find(({ state }) => state !== 'confirmed') ?? DONE;
    }
    default:
      throw invalidInput(`There is no fix of the kind "${(fix satisfies never as Fix).kind}".`);
  }
}
