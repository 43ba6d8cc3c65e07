/** Sets up a device that the user has added, in either mode, once its interview has told what it needs. */
import { hasCode } from '../../../../core/errors';
import { FIRST_LONG_RANGE_ID } from '../../../codec/node-ids';
import { turnsByKey } from '../../../../core/turns';
import { assignReturnRoute, assignSucReturnRoute, TxStatus } from '../../../serial-api/functions';
import type { Driver } from '../../driver';
import { Priority } from '../../radio/scheduler';
import { hasReached, type NodeState } from '../../state';

/** Tells the node the way to us, and to the controller that keeps the network's routes. */
async function assignRoutes(driver: Driver, node: NodeState): Promise<void> {
  const { network, stick } = driver;
  const { ownNodeId, sucNodeId } = stick.info;
  if (node.id >= FIRST_LONG_RANGE_ID || node.protocol?.controller) return;
  const calls = [
    sucNodeId && stick.supports(assignSucReturnRoute) && (() => stick.call(assignSucReturnRoute, { nodeId: node.id })),
    sucNodeId !== ownNodeId &&
      stick.supports(assignReturnRoute) &&
      (() => stick.call(assignReturnRoute, { nodeId: node.id, destinationNodeId: ownNodeId })),
  ];
  for (const call of calls) {
    if (!call) continue;
    const note = { nodeId: node.id, what: 'Return routes to the controller', by: 'inclusion' } as const;
    await network.journal.record(
      note,
      async () => (await driver.inTurn(node, { priority: Priority.OnScreen }, call)).txStatus === TxStatus.ok,
    );
  }
}

/** The mark on the node is stored, so that a device that falls asleep, or a closed tab, only puts this off. */
export function setUpNewNodes(driver: Driver): void {
  const { events, master, network, presence, sleepers } = driver;
  const inTurn = turnsByKey();

  const setUp = async (node: NodeState): Promise<void> => {
    if (!node.awaitsSetUp) return;
    const complete = node.stage === 'complete';
    // It runs at `usable` too: until it has a wake-up target, a sleeper never comes back by itself.
    await master.setUp(node, 'inclusion').catch((error: unknown) => {
      // A device that is out of reach is tried again. One that refuses would only refuse again.
      if (!hasCode(error, 'rejected', 'no-answer', 'unsupported', 'invalid-input')) throw error;
      if (complete) node.setUpProblem = error.message;
    });
    if (!complete) return;
    delete node.awaitsSetUp;
    network.touch(node);
    await assignRoutes(driver, node);
  };
  const whenDue = (node: NodeState): void => {
    if (!node.awaitsSetUp || !hasReached(node, 'usable') || !presence.isListening(node)) return;
    driver.background(sleepers.keepAwake(node, () => inTurn(node, () => setUp(node))));
  };

  events.on('stage', whenDue);
  events.on('awake', whenDue);
  events.on('status', ({ node }) => node.status === 'online' && whenDue(node));
}
