/** Sets up a device that the user has added, in either mode, once its interview has told what it needs. */
import { hasCode } from '../../../../core/errors';
import { turnsByKey } from '../../../../core/turns';
import type { Driver } from '../../driver';
import { hasReached, type NodeState } from '../../state';

/** The mark on the node is stored, so that a device that falls asleep, or a closed tab, only puts this off. */
export function setUpNewNodes(driver: Driver): void {
  const { events, master, network, presence, sleepers } = driver;
  const inTurn = turnsByKey();

  const setUp = async (node: NodeState): Promise<void> => {
    if (!node.awaitsSetUp) return;
    const complete = node.stage === 'complete';
    // It runs at `usable` too: until it has a wake-up target, a sleeper never comes back by itself.
    const { assignRoutes } = await import('./first-routes');
    await master.setUp(node, 'inclusion').catch((error: unknown) => {
      // A device that is out of reach is tried again. One that refuses would only refuse again.
      if (!hasCode(error, 'rejected', 'no-answer', 'unsupported', 'invalid-input')) throw error;
      if (complete) node.setUpProblem = error.message;
    });
    if (!complete) return;
    delete node.awaitsSetUp;
    network.touch(node);
    await assignRoutes(driver, node);
  };
  const whenDue = (node: NodeState): void => {
    if (!node.awaitsSetUp || !hasReached(node, 'usable') || !presence.isListening(node)) return;
    driver.background(sleepers.keepAwake(node, () => inTurn(node, () => setUp(node))));
  };

  events.on('stage', whenDue);
  events.on('awake', whenDue);
  events.on('status', ({ node }) => node.status === 'online' && whenDue(node));
}
