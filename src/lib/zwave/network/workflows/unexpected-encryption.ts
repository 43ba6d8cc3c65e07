/**
 * A secure node that also works in the clear passes for one without security, for as long as none of our keys opens it:
 * both kinds list the security classes, hand out nonces and turn a key down. What it sends of its own accord gives it away.
 */
import { MINUTE } from '../../../core/clock';
import { keyNameFor } from '../../transport/key-ring';
import type { Radio } from '../radio/radio';
import type { Interviewer } from './interview/interviewer';
import { possibleClasses } from './interview/security';
import type { NodeState } from '../state';

/** After a broken key exchange a node goes on with its half, for two waits of four minutes at most. */
const KEY_EXCHANGE_MS = 10 * MINUTE;

export function watchForEncryption(radio: Radio, interviewer: Interviewer): void {
  const { clock, events, network } = radio;
  /** Those that were looked at again. */
  const settled = new WeakSet<NodeState>();
  const isNew = ({ includedAt = -Infinity }: NodeState): boolean => clock.now() - includedAt < KEY_EXCHANGE_MS;
  const passesForOpen = (node: NodeState): boolean =>
    node.security === 'none' && node.stage === 'complete' && !settled.has(node) && possibleClasses(node).length > 0;

  function tryKeysAgain(node: NodeState): void {
    settled.add(node);
    radio.background(interviewer.without(node, () => (node.interview.recheckSecurity = true)));
  }

  events.on('command', ({ node, incoming }) => incoming.security && passesForOpen(node) && tryKeysAgain(node));
  events.on('dropped', ({ nodeId, kind }) => {
    const node = network.nodes.get(nodeId);
    if (kind !== 'undecryptable' || !node || !passesForOpen(node) || isNew(node)) return;
    // It is said at once, since a sleeper can be tried again only when it wakes.
    const possible = possibleClasses(node);
    const missing = possible.filter((security) => !radio.keys[keyNameFor(security, nodeId) ?? security]);
    node.keyProblem = missing.length
      ? { kind: 'missing', classes: missing, encrypts: true }
      : { kind: 'wrong', classes: possible, encrypts: true };
    delete node.security;
    network.touch(node);
    tryKeysAgain(node);
  });
}
