/** What a controller sets in a device that it looks after: its wake-up target, its lifelines and its clock. */
import type { clock } from '../../command-classes/clock';
import { ClassId } from '../../command-classes/framework/ids';
import { loadedClasses } from '../../command-classes/loaded';
import type { ActionName } from '../../command-classes/registry';
import { hasCode } from '../../../core/errors';
import { rootOf, type JournalEntry, type NodeState } from '../state';
import { supports } from '../state/endpoints';
import type { Network } from '../state/network';
import { ensureLifelines } from './associations/lifeline';
import type { Changes } from './changes/changes';
import { nearestInterval } from './changes/set-wake-up';

const SET_CLOCK: ActionName<typeof clock.id> = 'setClock';

interface Means {
  network: Network;
  changes: Changes;
}

export async function setUpDevice(
  means: Means,
  node: NodeState,
  by: JournalEntry['by'],
  signal?: AbortSignal,
): Promise<void> {
  // One that fails, as a full lifeline does, is no reason to leave out the others.
  await setWakeUp(means, node, by, signal)
    .finally(() => ensureLifelines(means, node, by, signal))
    .finally(() => setClocks(means, node, by, signal));
}

async function setClocks(
  { changes }: Means,
  node: NodeState,
  by: JournalEntry['by'],
  signal?: AbortSignal,
): Promise<void> {
  for (const { id: classId, actions } of loadedClasses()) {
    const endpoint = actions?.[SET_CLOCK] && Object.values(node.endpoints).find((each) => supports(each, classId));
    if (!endpoint) continue;
    const input = { endpoint: endpoint.index, classId, name: SET_CLOCK, input: { onlyIfWrong: true } };
    await changes.submit({ kind: 'action', nodeId: node.id, input }, { actor: by }, signal).catch((error) => {
      // The journal has it, and a clock that won't be set is no reason to give up on the device.
      if (!hasCode(error, 'rejected', 'no-answer')) throw error;
    });
  }
}

async function setWakeUp(
  { network, changes }: Means,
  node: NodeState,
  by: JournalEntry['by'],
  signal?: AbortSignal,
): Promise<void> {
  const { interval, target } = node.wakeUp ?? {};
  if (supports(rootOf(node), ClassId.WakeUp) && target !== network.ownNodeId) {
    const wanted =
      (by === 'master' && interval) || nearestInterval(node.wakeUp, network.info.settings.defaultWakeUpInterval);
    await changes.submit(
      { kind: 'setWakeUp', nodeId: node.id, input: { interval: wanted, target: network.ownNodeId } },
      { actor: by },
      signal,
    );
  }
}
