/** Nodes that are gone without having been excluded. */
import { SECOND, sleep } from '../../../../core/clock';
import { WaveportError } from '../../../../core/errors';
import { FailedNodeStatus, removeFailedNode } from '../../../serial-api/functions';
import { syncNodeList } from '../../radio/node-list';
import type { Radio } from '../../radio/radio';
import { Priority } from '../../radio/scheduler';
import { isSleeper, nodeLabel, type JournalEntry, type NodeState } from '../../state';

const RESET_CHECKS = 3;
const RESET_PAUSE_MS = 2 * SECOND;

/** Tries the node. That also puts one that doesn't answer, a sleeper included, on the stick's list of failed nodes. */
export async function checkFailed(
  radio: Radio,
  node: NodeState,
  signal?: AbortSignal,
): Promise<{ answers: boolean; failed: boolean }> {
  const { acknowledged } = await radio.messenger.ping(node, { probe: true, signal });
  const failed =
    !acknowledged &&
    (await radio.inTurn(node, { priority: Priority.User, signal }, () => radio.stick.isFailed(node.id)));
  // A sleeper's silence says nothing of its health.
  if (!acknowledged && !isSleeper(node)) {
    radio.presence.silent(node, radio.clock.now());
    if (failed) radio.presence.set(node, 'failed');
  }
  return { answers: acknowledged, failed };
}

function stillThere(node: NodeState): WaveportError {
  return new WaveportError('rejected', `${nodeLabel(node)} still answers. Remove it with its button instead.`);
}

export async function assertSilent(radio: Radio, node: NodeState, signal?: AbortSignal): Promise<void> {
  if ((await checkFailed(radio, node, signal)).answers) throw stillThere(node);
}

async function strikeOff(radio: Radio, node: NodeState, by: JournalEntry['by']): Promise<void> {
  const { network, stick } = radio;
  await network.journal.record({ nodeId: node.id, what: `Removed the failed ${nodeLabel(node)}`, by }, async () => {
    const { status } = await radio.inTurn(node, { priority: Priority.User }, () =>
      stick.call(removeFailedNode, { nodeId: node.id }),
    );
    if (status === FailedNodeStatus.nodeOk) throw stillThere(node);
    if (status !== FailedNodeStatus.removed)
      throw new WaveportError('stick-refused', `The stick could not remove ${nodeLabel(node)}.`);
  });
  await syncNodeList(radio, await stick.readNodeIds());
}

export async function removeFailed(radio: Radio, node: NodeState): Promise<void> {
  await assertSilent(radio, node);
  await strikeOff(radio, node, 'user');
}

/** Removes a node that is resetting itself, which takes it a moment. Gives false where it keeps answering. */
export async function removeOnceGone(radio: Radio, node: NodeState, by: JournalEntry['by']): Promise<boolean> {
  for (let check = 0; check < RESET_CHECKS; check++) {
    if (!(await checkFailed(radio, node)).answers) {
      await strikeOff(radio, node, by);
      return true;
    }
    await sleep(radio.clock, RESET_PAUSE_MS, radio.signal);
  }
  return false;
}
