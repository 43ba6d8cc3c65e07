import * as fn from '../../serial-api/functions';
import type { IntentHandler } from '../changes/intent';
import type { Driver } from '../driver';
import { readNeighbours } from '../neighbours';
import { Priority } from '../scheduler';
import type { JournalEntry, NodeState } from '../state';
import { persist, renewReturnRoutes } from './return-routes';

/** Has a node look for its neighbours, then gives it routes by the new table. */
export function healNode(
  driver: Driver,
  node: NodeState,
  by: JournalEntry['by'],
  onStep: (step: string) => void = () => {},
): Promise<void> {
  const { network, stick } = driver;
  return network.journal.record({ nodeId: node.id, what: 'Heal: neighbours and return routes', by }, async () => {
    onStep('Looking for neighbours');
    await persist(driver, node, 'find its neighbours', async () => {
      const { status } = await stick.call(fn.requestNeighborUpdate, { nodeId: node.id });
      return status === fn.NeighborUpdateStatus.done;
    });
    onStep('Assigning return routes');
    await renewReturnRoutes(driver, node);
  });
}

/** A sleeper's heal, at its next wake-up. */
export const heal: IntentHandler = (_network, node) => ({
  key: 'heal',
  what: 'Heal',
  async run({ driver, by }) {
    await healNode(driver, node, by);
    // Not now: the radio is off meanwhile, and the sleeper may have more to say. Nor in the midst of a workflow.
    driver.after(60_000, () => driver.background(readNeighbours(driver, { priority: Priority.Idle })));
  },
});
