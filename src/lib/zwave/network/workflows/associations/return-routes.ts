/** A device can't find a route by itself, so the stick gives it one to each node that it controls. */
import { WaveportError } from '../../../../core/errors';
import { FIRST_LONG_RANGE_ID } from '../../../codec/node-ids';
import { TxStatus } from '../../../serial-api/functions/fields';
import { assignReturnRoute as assign } from '../../../serial-api/functions/routing';
import type { Radio } from '../../radio/radio';
import { Priority } from '../../radio/scheduler';
import { nodeLabel, type NodeState } from '../../state';

/** The nodes in any of a device's groups. */
export function destinationsOf(node: NodeState): number[] {
  const groups = Object.values(node.endpoints).flatMap((endpoint) => Object.values(endpoint.groups));
  const ids = groups.flatMap(({ members = [], hint }) => (hint ? [] : members.map(({ nodeId }) => nodeId)));
  return [...new Set(ids)].filter((id) => id !== node.id);
}

/** Long Range has no routes, and a controller works out its own. */
export function takesReturnRoutes({ stick }: Radio, node: NodeState): boolean {
  return node.id < FIRST_LONG_RANGE_ID && !node.protocol?.controller && stick.supports(assign);
}

/** Rejects with `no-ack` where the device didn't get the route. The caller enters it in the journal. */
export async function assignReturnRoute(
  radio: Radio,
  node: NodeState,
  destinationNodeId: number,
  { priority = Priority.User, signal }: { priority?: Priority; signal?: AbortSignal } = {},
): Promise<void> {
  const { txStatus } = await radio.inTurn(node, { priority, signal }, () =>
    radio.stick.call(assign, { nodeId: node.id, destinationNodeId }),
  );
  if (txStatus !== TxStatus.ok)
    throw new WaveportError('no-ack', `${nodeLabel(node)} did not take its route to node ${destinationNodeId}.`);
}
