/** The changes that wait for a sleeper. They are part of its stored state, so they need no stick. */
import { invalidInput } from '../../../../core/errors';
import type { Network } from '../../state/network';
import { SaveWithin } from '../../state/saver';
import type { Intent, NodeState, QueuedChange } from '../../state';
import type { Prepared } from './intent';

export type Prepare = (network: Network, node: NodeState, intent: Intent) => Prepared;

let handlers: Promise<typeof import('./registry')> | undefined;

/** The handlers come with the first change. All callers wait for one promise, so that changes keep their order. */
export async function loadHandlers(): Promise<Prepare> {
  return (await (handlers ??= import('./registry'))).prepare;
}

export function enqueue(network: Network, node: NodeState, queued: QueuedChange): void {
  node.queue = [...node.queue.filter(({ key }) => key !== queued.key), queued];
  network.touch(node, SaveWithin.Now);
}

export function dequeue(network: Network, node: NodeState, queued: QueuedChange): void {
  node.queue = node.queue.filter((other) => other !== queued);
  network.touch(node, SaveWithin.Now);
}

/** Takes a change out of the queue for good, and says why in the journal. */
export function abandon(network: Network, node: NodeState, queued: QueuedChange, error: string): void {
  dequeue(network, node, queued);
  const { what, by, byName } = queued;
  const entry = queued.entry ?? network.journal.add({ nodeId: node.id, what, by, byName });
  network.journal.amend(entry, { outcome: queued.sent ? 'unconfirmed' : 'failed', error });
}

export async function cancelQueued(network: Network, node: NodeState, key: string): Promise<void> {
  const queued = node.queue.find((change) => change.key === key);
  if (!queued) throw invalidInput('That change is no longer waiting.');
  dequeue(network, node, queued);
  await network.definition(node);
  const prepare = await loadHandlers();
  try {
    prepare(network, node, queued.intent).mark?.(queued.sent ? { state: 'unconfirmed' } : undefined);
    network.touch(node);
  } catch {
    // What it was to change is gone, and its mark with it.
  }
}
