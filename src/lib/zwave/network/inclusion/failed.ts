/** Nodes that are gone without having been excluded. */
import { SECOND, sleep } from '../../../core/clock';
import { WaveportError } from '../../../core/errors';
import { FailedNodeStatus, removeFailedNode } from '../../serial-api/functions';
import type { Driver } from '../driver';
import { syncNodeList } from '../node-list';
import { Priority } from '../scheduler';
import { isSleeper, nodeLabel, type JournalEntry, type NodeState } from '../state';

const RESET_CHECKS = 3;
const RESET_PAUSE_MS = 2 * SECOND;

/** Tries the node. That also puts one that doesn't answer, a sleeper included, on the stick's list of failed nodes. */
export async function checkFailed(
  driver: Driver,
  node: NodeState,
  signal?: AbortSignal,
): Promise<{ answers: boolean; failed: boolean }> {
  const { acknowledged } = await driver.messenger.ping(node, { probe: true, signal });
  const failed =
    !acknowledged &&
    (await driver.inTurn(node, { priority: Priority.User, signal }, () => driver.stick.isFailed(node.id)));
  // A sleeper's silence says nothing of its health.
  if (!acknowledged && !isSleeper(node)) {
    driver.presence.silent(node, driver.clock.now());
    if (failed) driver.presence.set(node, 'failed');
  }
  return { answers: acknowledged, failed };
}

function stillThere(node: NodeState): WaveportError {
  return new WaveportError('rejected', `${nodeLabel(node)} still answers. Remove it with its button instead.`);
}

export async function assertSilent(driver: Driver, node: NodeState, signal?: AbortSignal): Promise<void> {
  if ((await checkFailed(driver, node, signal)).answers) throw stillThere(node);
}

async function strikeOff(driver: Driver, node: NodeState, by: JournalEntry['by']): Promise<void> {
  const { network, stick } = driver;
  await network.journal.record({ nodeId: node.id, what: `Removed the failed ${nodeLabel(node)}`, by }, async () => {
    const { status } = await driver.inTurn(node, { priority: Priority.User }, () =>
      stick.call(removeFailedNode, { nodeId: node.id }),
    );
    if (status === FailedNodeStatus.nodeOk) throw stillThere(node);
    if (status !== FailedNodeStatus.removed)
      throw new WaveportError('stick-refused', `The stick could not remove ${nodeLabel(node)}.`);
  });
  await syncNodeList(driver, await stick.readNodeIds());
}

export async function removeFailed(driver: Driver, node: NodeState): Promise<void> {
  await assertSilent(driver, node);
  await strikeOff(driver, node, 'user');
}

/** Removes a node that is resetting itself, which takes it a moment. Gives false where it keeps answering. */
export async function removeOnceGone(driver: Driver, node: NodeState, by: JournalEntry['by']): Promise<boolean> {
  for (let check = 0; check < RESET_CHECKS; check++) {
    if (!(await checkFailed(driver, node)).answers) {
      await strikeOff(driver, node, by);
      return true;
    }
    await sleep(driver.clock, RESET_PAUSE_MS, driver.signal);
  }
  return false;
}
