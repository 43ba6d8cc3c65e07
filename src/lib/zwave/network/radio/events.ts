import type { TransmitReport } from '../../serial-api/types';
import type { Dropped, Incoming } from '../../transport/types';
import type { NodeState, NodeStatus } from '../state';

/** The only way up from the radio: it calls no workflow. */
export interface RadioEvents {
  /** A trusted command, after it has been applied. */
  command: { node: NodeState; incoming: Incoming; solicited: boolean };
  dropped: Dropped;
  decrypted: { nodeId: number; from: 'stick' | 'host'; plaintext: Uint8Array };
  transmitted: { node: NodeState; report: TransmitReport };
  status: { node: NodeState; before: NodeStatus };
  /** The node did not acknowledge. One that never sleeps now counts as dead. */
  silent: NodeState;
  /** A Wake Up Notification came, and has had its reply where it wanted one. */
  wokeUp: NodeState;
  /** The node sent its node information. */
  announced: NodeState;
  /** A nonce reached the node too late or not at all. So it was listening just now, and what it had to say is lost. */
  replyMissed: NodeState;
  /** A sleeper has started to listen. */
  awake: NodeState;
  /** The node's interview has reached its next stage. */
  stage: NodeState;
  /** Background work failed in a way that is not the radio's or the stick's doing. */
  fault: unknown;
}
