import { isSleeper, type NodeState } from '../../zwave/network/state';

/** Why a sleeper should be woken; undefined where it need not be. One that lacks its key would learn nothing from it. */
export function reasonToWake(node: NodeState): 'changes' | 'unknown' | 'unconfirmed' | undefined {
  if (!isSleeper(node)) return undefined;
  if (node.queue.length) return 'changes';
  if (node.keyProblem) return undefined;
  if (node.hint) return 'unconfirmed';
  return node.stage === 'complete' ? undefined : 'unknown';
}

/** By room and then by id, with those in no room last. */
export function byRoom(nodes: NodeState[]): [room: string, nodes: NodeState[]][] {
  const rooms = [...new Set(nodes.map(({ room = '' }) => room))];
  rooms.sort((a, b) => Number(!a) - Number(!b) || a.localeCompare(b));
  return rooms.map((room) => [room, nodes.filter((node) => (node.room ?? '') === room)]);
}
