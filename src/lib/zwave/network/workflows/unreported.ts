/** Devices from before lifelines send their node information when they are pressed, and nothing else. */
import type { Radio } from '../radio/radio';
import { hasReached, isSleeper, type NodeState } from '../state';
import { groupsOf } from './associations/groups';

export function readUnreported(radio: Radio): void {
  const { interpreter, network } = radio;
  const reportsToUs = (node: NodeState): boolean =>
    groupsOf(node, network.definitionOf(node)).some(
      ({ lifeline, members }) => lifeline && members?.some(({ nodeId }) => nodeId === network.ownNodeId),
    );

  radio.events.on('announced', (node) => {
    const delay = network.quirksOf(node).refreshAfterNodeInfoMs;
    if (delay !== undefined) radio.after(delay, () => interpreter.rereads.soon(node));
    else if (hasReached(node, 'usable') && !isSleeper(node) && !reportsToUs(node)) interpreter.rereads.touched(node);
  });
}
