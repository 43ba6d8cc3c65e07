/** Keeps trying the nodes that have stopped acknowledging. */
import { MINUTE, SECOND, sleep } from '../../../core/clock';
import type { Radio } from '../radio/radio';
import { Priority } from '../radio/scheduler';
import { isSilent, isSleeper, type NodeState } from '../state';
import type { Interviewer } from './interview/interviewer';

/** The pauses before each new attempt to reach a dead node; the last one repeats. */
const RETRY_PAUSES_MS = [10 * SECOND, MINUTE, 5 * MINUTE, 15 * MINUTE, 30 * MINUTE];
/** The stick lists a node as failed after one lost frame, so its word counts only after this many attempts of ours. */
const ATTEMPTS_BEFORE_FAILED = 3;

export function recoverDeadNodes(radio: Radio, interviewer: Pick<Interviewer, 'busy'>): void {
  const recovering = new WeakSet<NodeState>();
  radio.events.on('silent', (node) => {
    if (isSleeper(node) || recovering.has(node)) return;
    recovering.add(node);
    radio.background(recover(radio, interviewer, node).finally(() => recovering.delete(node)));
  });
}

async function recover(radio: Radio, interviewer: Pick<Interviewer, 'busy'>, node: NodeState): Promise<void> {
  const { clock, inTurn, messenger, network, presence, signal, stick } = radio;
  const stillDead = (): boolean => isSilent(node) && network.nodes.get(node.id) === node;
  for (let attempt = 0; stillDead(); attempt++) {
    await sleep(clock, RETRY_PAUSES_MS[Math.min(attempt, RETRY_PAUSES_MS.length - 1)] ?? MINUTE, signal);
    // An attempt on a dead node can hold the radio for seconds, so it waits until the others are done.
    while (interviewer.busy) await sleep(clock, 2 * SECOND, signal);
    if (!stillDead()) return;
    try {
      await messenger.ping(node, { priority: Priority.Idle, probe: true, explore: attempt % 2 === 0 });
      const suspect = node.status === 'dead' && attempt + 1 >= ATTEMPTS_BEFORE_FAILED;
      if (suspect && (await inTurn(node, { priority: Priority.Idle }, () => stick.isFailed(node.id))) && stillDead())
        presence.set(node, 'failed');
    } catch {
      // The stick's trouble says nothing about the node. The next pause ends the loop if the driver has stopped.
    }
  }
}
