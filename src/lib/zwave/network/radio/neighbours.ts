import { FIRST_LONG_RANGE_ID } from '../../codec/node-ids';
import * as fn from '../../serial-api/functions';
import type { Radio } from './radio';
import { Priority } from './scheduler';
import type { NodeState } from '../state';

/**
 * Reads the stick's neighbour tables into `node.neighbours`, by default for every classic node and the stick itself.
 * Older sticks can hang when a frame arrives meanwhile, so it is one batch with the radio off. The radio is switched on
 * again whatever happens. False where the stick doesn't give its tables.
 */
export async function readNeighbours(
  { clock, network, scheduler, stick }: Radio,
  {
    nodes = [...network.nodes.values()],
    signal,
    priority = Priority.User,
  }: { nodes?: NodeState[]; signal?: AbortSignal; priority?: Priority } = {},
): Promise<boolean> {
  if (!stick.supports(fn.getRoutingInfo)) return false;
  const canSwitch = stick.supports(fn.setRadio);

  const read = (): Promise<void> =>
    stick.hold(async (held) => {
      try {
        if (canSwitch) await held.call(fn.setRadio, { on: false });
        for (const node of nodes.filter(({ id }) => id < FIRST_LONG_RANGE_ID)) {
          signal?.throwIfAborted();
          const { nodeIds } = await held.call(fn.getRoutingInfo, {
            nodeId: node.id,
            removeBad: false,
            removeNonRepeaters: false,
          });
          node.neighbours = { nodeIds, readAt: clock.now() };
          network.touch(node);
        }
      } finally {
        if (canSwitch) await held.call(fn.setRadio, { on: true });
      }
    }, signal);

  // As a turn on the radio, so that it doesn't cut off the answer to a question that was just asked.
  await scheduler.run({ nodeId: network.ownNodeId, priority, signal }, read);
  return true;
}
