import { hasCode } from '../../../../core/errors';
import type { Radio } from '../../radio/radio';
import { Priority } from '../../radio/scheduler';
import type { NodeState, QueuedChange } from '../../state';
import { SaveWithin } from '../../state/saver';
import type { ChangeContext, WriteGate } from './intent';

/** What a handler reaches the device with. */
export function contextFor(
  radio: Radio,
  node: NodeState,
  change: QueuedChange,
  signal: AbortSignal,
  gate?: WriteGate,
): ChangeContext {
  const { by = 'user', byName } = change;
  const options = { signal, priority: by === 'master' ? Priority.Poll : Priority.User };
  return {
    radio,
    node,
    by,
    byName,
    options,
    async write(message, endpoint) {
      // An interview that resumes would otherwise show what the device said before this.
      node.interview.answers = {};
      change.sent = false;
      // A command that crosses a secure node's answer puts their nonces out of step.
      const passing = node.security === 'none' && !message.command.answer;
      const followUp = gate && (await gate({ node, message, endpoint: endpoint ?? 0, signal }));
      const confirmed = await radio.supervised
        .write(node, message, { ...options, ...followUp, endpoint, passing })
        .catch((error: unknown) => {
          // The multicast may have reached it, so only reading back can tell.
          if (followUp && hasCode(error, 'no-ack', 'no-nonce', 'undecryptable')) return false;
          throw error;
        });
      change.sent = true;
      if (node.queue.includes(change)) radio.network.touch(node, SaveWithin.Now);
      return confirmed;
    },
  };
}
