/**
 * A secure node that also works in the clear passes for one without security, for as long as none of our keys opens it:
 * both kinds list the security classes, hand out nonces and turn a key down. What it sends of its own accord gives it away.
 */
import { keyNameFor } from '../transport/key-ring';
import type { Driver } from './driver';
import { possibleClasses } from './interview/security';
import type { NodeState } from './state';

export function watchForEncryption(driver: Driver): void {
  const { events, interviewer, network } = driver;
  /** Those that were looked at again, and those just added: after a failed key exchange a node may go on with its half. */
  const settled = new WeakSet<NodeState>();
  const passesForOpen = (node: NodeState): boolean =>
    node.security === 'none' && node.stage === 'complete' && !settled.has(node) && possibleClasses(node).length > 0;

  function tryKeysAgain(node: NodeState): void {
    settled.add(node);
    driver.background(interviewer.without(node, () => (node.interview.recheckSecurity = true)));
  }

  events.on('stage', (node) => node.awaitsSetUp && settled.add(node));
  events.on('command', ({ node, incoming }) => incoming.security && passesForOpen(node) && tryKeysAgain(node));
  events.on('dropped', ({ nodeId, kind }) => {
    const node = network.nodes.get(nodeId);
    if (kind !== 'undecryptable' || !node || !passesForOpen(node)) return;
    // It is said at once, since a sleeper can be tried again only when it wakes.
    const possible = possibleClasses(node);
    const missing = possible.filter((security) => !driver.keys[keyNameFor(security, nodeId) ?? security]);
    node.keyProblem = missing.length
      ? { kind: 'missing', classes: missing, encrypts: true }
      : { kind: 'wrong', classes: possible, encrypts: true };
    delete node.security;
    network.touch(node);
    tryKeysAgain(node);
  });
}
