import { KEY_LABELS } from '../../../transport/key-ring';
import { SaveWithin } from '../../state/saver';
import type { NodeState } from '../../state';
import type { Run } from './run';
import type { Secured } from './secure-node';

/** What every new node goes through: it is stored, given its keys, and handed to the interview, which ends in set-up.ts. */
export async function welcome(
  run: Run,
  node: NodeState,
  { what, name = node.name, room = node.room }: { what: string; name?: string; room?: string },
  secure: () => Promise<Secured>,
): Promise<Secured> {
  const { clock, interviewer, network, presence, scheduler, sleepers } = run.driver;
  network.touch(Object.assign(node, { name, room, awaitsSetUp: true, includedAt: clock.now() }), SaveWithin.Now);
  presence.heard(node);
  // Its questions go before every other node's.
  scheduler.setOnScreen(node.id);

  const exchange = async (): Promise<Secured> => {
    const entry = await network.journal.begin({ nodeId: node.id, what });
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
