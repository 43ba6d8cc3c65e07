import type { ProtocolInfo } from '../../serial-api/types';
import { isSleeper, newStatistics, type NodeState } from '../state';
import { isSameKind, takenOverEvent } from '../state/hints';
import type { Radio } from './radio';

/** Brings the network's nodes in line with the stick's list, with no radio traffic. Gives the nodes that are new. */
export async function syncNodeList(radio: Radio, nodeIds: readonly number[]): Promise<NodeState[]> {
  const { network } = radio;
  const listed = new Set([network.ownNodeId, ...nodeIds]);
  for (const id of [...network.nodes.keys()]) if (!listed.has(id)) network.removeNode(id);
  const added = [...listed].filter((id) => !network.nodes.has(id)).map((id) => network.addNode(id));
  network.update({ stick: { ...network.info.stick, nodeIds: [...listed].sort((a, b) => a - b) } });
  for (const node of added) await readProtocolInfo(radio, node);
  return added;
}

/**
 * The start of a connection. A frame has only an 8-bit checksum, so whatever would discard a stored node is read twice.
 * With `keepStored` none is discarded at all, for a stick whose memory is only half written.
 */
export async function findNodes(radio: Radio, keepStored: boolean): Promise<void> {
  const { network, stick } = radio;
  const listed = new Set(stick.info.nodeIds);
  const someGone = network.devices().some(({ id }) => !listed.has(id));
  const nodeIds = someGone ? await stick.readNodeIds() : stick.info.nodeIds;
  const added = new Set(await syncNodeList(radio, keepStored ? [...nodeIds, ...network.nodes.keys()] : nodeIds));
  for (const node of [...network.nodes.values()]) if (!added.has(node)) await meetAgain(radio, node, keepStored);
}

/** What a stored node is taken to be at the start of a connection, before anything has been heard of it. */
async function meetAgain(radio: Radio, node: NodeState, keep: boolean): Promise<void> {
  const before = node.protocol;
  node.statistics = newStatistics(radio.clock.now());
  await readProtocolInfo(radio, node, keep ? before : undefined);
  const differs = (): boolean =>
    before !== undefined &&
    node.protocol !== undefined &&
    (node.hint ? !isSameKind(before, node.protocol) : kindOf(before) !== kindOf(node.protocol));
  if (differs()) await readProtocolInfo(radio, node);
  if (!differs()) return;
  // The id has gone to another kind of device, and changes that were meant for the old one must not reach it.
  const { name, room, hint } = node;
  await readProtocolInfo(radio, Object.assign(radio.network.addNode(node.id), !hint && { name, room }));
  if (hint) radio.network.addEvent(takenOverEvent(node, hint, radio.clock.now()));
}

export async function readProtocolInfo(
  { network, stick }: Radio,
  node: NodeState,
  known?: ProtocolInfo,
): Promise<void> {
  node.protocol = known ?? (await stick.protocolInfo(node.id));
  if (node.id === network.ownNodeId) {
    const { manufacturerId, productType, productId, firmware } = stick.info;
    Object.assign(node, { manufacturerId, productType, productId, firmware, status: 'online', stage: 'complete' });
    node.interview.progress = 1;
    void network.lookUp(node);
  } else {
    node.status = isSleeper(node) ? 'asleep' : 'unknown';
  }
  network.touch(node);
}

function kindOf({ listening, frequentListening, genericClass }: ProtocolInfo): string {
  return [listening, frequentListening, genericClass].join();
}
