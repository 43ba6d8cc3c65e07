import type { Device } from '../../home/model';
import type { NodeState } from '../../zwave/network/state';
import { home } from '../home.svelte';
import { network } from '../network.svelte';
import type { Row } from './line';

/** The same row for as long as its device and its node stay the same, so that a report redraws only its own. */
const rows = new WeakMap<object, Row>();

function rowOf(key: object, node: NodeState | undefined, device: () => Device): Row {
  const known = rows.get(key);
  const row = known && known.node === node ? known : { device: device(), node };
  rows.set(key, row);
  return row;
}

export function deviceRows(): Row[] {
  return home.devices.map((device) =>
    rowOf(device, device.nodeId === undefined ? undefined : network.node(device.nodeId), () => device),
  );
}

/** The stick is no device of the home, but it has a node's page, and so a row. */
export function stickRows(): Row[] {
  const node = network.ownNodeId === undefined ? undefined : network.node(network.ownNodeId);
  if (!node) return [];
  const { id: nodeId, room } = node;
  const stick = { id: 'stick', system: 'zwave', nodeId, name: network.label(nodeId), room, product: 'This stick' };
  return [rowOf(node, node, () => ({ ...stick, kind: 'other', online: true, values: [] }))];
}
