import { FIRST_LONG_RANGE_ID } from '../../../codec/node-ids';
import * as fn from '../../../serial-api/functions';
import type { Radio } from '../../radio/radio';
import type { IntentHandler } from '../changes/intent';
import { readNeighbours } from '../../radio/neighbours';
import { Priority } from '../../radio/scheduler';
import type { JournalEntry, NodeState } from '../../state';
import { persist, renewReturnRoutes } from './return-routes';

/** From the 500-series programming guide. It gives `perNode` for a controller only; here every node is allowed it. */
const DISCOVERY_MS = { base: 76_000, perListening: 217, perFlirs: 3517, perNode: 732 };

function discoveryTime({ network }: Radio): number {
  const { base, perListening, perFlirs, perNode } = DISCOVERY_MS;
  const classic = [...network.nodes.values()].filter(({ id }) => id < FIRST_LONG_RANGE_ID);
  const times = classic.map(({ protocol }) =>
    protocol?.frequentListening ? perFlirs : protocol?.listening ? perListening : 0,
  );
  return times.reduce((sum, ms) => sum + ms + perNode, base);
}

/** Has a node look for its neighbours, then gives it routes by the new table. */
export function healNode(
  radio: Radio,
  node: NodeState,
  by: JournalEntry['by'],
  onStep: (step: string) => void = () => {},
): Promise<void> {
  const { network, stick } = radio;
  return network.journal.record({ nodeId: node.id, what: 'Heal: neighbours and return routes', by }, async () => {
    onStep('Looking for neighbours');
    await persist(radio, node, 'find its neighbours', async () => {
      const { status } = await stick.call(
        fn.requestNeighborUpdate,
        { nodeId: node.id },
        { callbackTimeout: discoveryTime(radio) },
      );
      return status === fn.NeighborUpdateStatus.done;
    });
    onStep('Assigning return routes');
    await renewReturnRoutes(radio, node);
  });
}

/** A sleeper's heal, at its next wake-up. */
export const heal: IntentHandler<'heal'> = (_network, node) => ({
  key: 'heal',
  what: 'Heal',
  async run({ radio, by }) {
    await healNode(radio, node, by);
    // Not now: the radio is off meanwhile, and the sleeper may have more to say. Nor in the midst of a workflow.
    radio.after(60_000, () => radio.background(readNeighbours(radio, { priority: Priority.Idle })));
  },
});
