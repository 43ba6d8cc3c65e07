import { KEY_LABELS } from '../../../transport/key-ring';
import { SaveWithin } from '../../state/saver';
import type { JournalEntry, NodeState } from '../../state';
import type { Run } from './run';
import type { Secured } from './secure-node';

interface Arrival {
  what: string;
  /** Stored before the stick listened. A node that another controller has added has none yet. */
  entry?: JournalEntry;
  name?: string;
  room?: string;
}

/** What every new node goes through: it is stored, given its keys, and handed to the interview, which ends in set-up.ts. */
export async function welcome(
  run: Run,
  node: NodeState,
  { what, entry: begun, name = node.name, room = node.room }: Arrival,
  secure: () => Promise<Secured>,
): Promise<Secured> {
  const { clock, interviewer, network, presence, scheduler, sleepers } = run.driver;
  network.touch(Object.assign(node, { name, room, awaitsSetUp: true, includedAt: clock.now() }), SaveWithin.Now);
  presence.heard(node);
  // Its questions go before every other node's.
  scheduler.setOnScreen(node.id);

  const exchange = async (): Promise<Secured> => {
    const note = { nodeId: node.id, what };
    const entry = begun ?? (await network.journal.begin(note));
    network.journal.amend(entry, note);
    const secured = await secure();
    const { security, failure, bySis } = secured;
    if (bySis) delete node.awaitsSetUp;
    node.security = security;
    // A device lists its security classes whether or not it got a key, and trying keys on it would only cost time.
    if (security === 'none') node.interview.done.push('security');
    network.touch(node, SaveWithin.Now);
    const after = security === 'none' ? 'No security' : security && KEY_LABELS[security];
    network.journal.amend(entry, { outcome: 'confirmed', after, error: failure?.message });
    run.show({ security, securityFailure: failure });
    return secured;
  };
  return sleepers.keepAwake(node, () => interviewer.without(node, exchange));
}
