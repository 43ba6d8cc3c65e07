/**
 * A secure node that also works in the clear passes for one without security, for as long as none of our keys opens it:
 * both kinds list the security classes, hand out nonces and turn a key down. A node can pass for one of a lower class too.
 * What it sends of its own accord gives it away, and has its class looked for again.
 */
import { MINUTE, SECOND } from '../../../core/clock';
import type { Command } from '../../command-classes/framework/command';
import { security } from '../../command-classes/security';
import { security2 } from '../../command-classes/security-2';
import { keyNameFor } from '../../transport/key-ring';
import type { Incoming } from '../../transport/types';
import type { Radio } from '../radio/radio';
import { hasReached, rootOf, type NodeState } from '../state';
import { addClasses } from '../state/endpoints';
import type { Interviewer } from './interview/interviewer';
import { isAbove, isApplication, isNew, possibleClasses, schemeOf } from './interview/security';

/** A node that keeps giving the same evidence is looked at no more often than this. */
const LOOK_AGAIN_MS = 10 * MINUTE;
/** The frame that a nonce is for says more than the request, and a question would cross it. */
const AFTER_NONCE_MS = 3 * SECOND;

const NONCE_REQUESTS: readonly Pick<Command<object, unknown>, 'classId' | 'id'>[] = [
  security.commands.NonceGet,
  security2.commands.NonceGet,
];

export function watchForEncryption(radio: Radio, interviewer: Interviewer): void {
  const { clock, events, network, stick } = radio;
  const lookedAt = new WeakMap<NodeState, number>();
  /** How many frames of each node could not be read. */
  const unreadable = new WeakMap<NodeState, number>();
  const passesForOpen = (node: NodeState): boolean => node.security === 'none' && hasReached(node, 'identified');

  function lookNow(node: NodeState): void {
    lookedAt.set(node, clock.now());
    radio.background(interviewer.without(node, () => (node.interview.recheckSecurity = true)));
  }

  function lookAgain(node: NodeState, scheme: number): void {
    if (clock.now() - (lookedAt.get(node) ?? -Infinity) < LOOK_AGAIN_MS) return;
    addClasses(rootOf(node), [scheme]);
    lookNow(node);
  }

  function opened(node: NodeState, used: Exclude<Incoming['security'], 'temporary' | undefined>): void {
    const { security: known = 'none' } = node;
    const contradicts = known === 'none' || isAbove(used, known) || node.keyProblem;
    const searched = hasReached(node, 'identified') || node.keyProblem;
    if (contradicts && searched) lookAgain(node, schemeOf(used));
  }

  /** One odd frame can look like encryption, and a secure node doesn't report its state in the clear. */
  function reportedInTheClear(node: NodeState): void {
    if (!node.keyProblem?.encrypts || (unreadable.get(node) ?? 0) > 1) return;
    delete node.keyProblem.encrypts;
    lookNow(node);
  }

  events.on('command', ({ node, incoming: { security: used, bytes }, solicited }) => {
    if (solicited || used === 'temporary') return;
    if (used) opened(node, used);
    else if (isApplication(bytes[0] ?? 0)) reportedInTheClear(node);
  });

  radio.listen(stick.events, 'command', ({ nodeId, bytes: [classId, commandId] }) => {
    const node = network.nodes.get(nodeId);
    const request = NONCE_REQUESTS.find((each) => each.classId === classId && each.id === commandId);
    if (!node || !request || node.security !== 'none' || isNew(radio, node)) return;
    radio.after(AFTER_NONCE_MS, () => passesForOpen(node) && lookAgain(node, request.classId));
  });

  events.on('dropped', ({ nodeId, kind }) => {
    const node = network.nodes.get(nodeId);
    if (kind !== 'undecryptable' || !node || isNew(radio, node)) return;
    unreadable.set(node, (unreadable.get(node) ?? 0) + 1);
    const possible = possibleClasses(node);
    if (!passesForOpen(node) || possible.length === 0) return;
    // It is said at once, since a sleeper can be tried again only when it wakes.
    const missing = possible.filter((name) => !radio.keys[keyNameFor(name, nodeId) ?? name]);
    node.keyProblem = missing.length
      ? { kind: 'missing', classes: missing, encrypts: true }
      : { kind: 'wrong', classes: possible, encrypts: true };
    delete node.security;
    network.touch(node);
    lookNow(node);
  });
}
