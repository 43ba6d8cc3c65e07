import { FIRST_LONG_RANGE_ID } from '../../../codec/node-ids';
import { assignReturnRoute, assignSucReturnRoute, TxStatus } from '../../../serial-api/functions';
import type { Driver } from '../../driver';
import { Priority } from '../../radio/scheduler';
import type { NodeState } from '../../state';

/** Tells the node the way to us, and to the controller that keeps the network's routes. */
export async function assignRoutes(driver: Driver, node: NodeState): Promise<void> {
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
