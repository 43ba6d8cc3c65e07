import { toHex } from '../../codec/bytes';
import { SupervisionStatus } from '../../command-classes/supervision';
import type { Incoming } from '../../transport/types';
import type { NodeState } from '../state';

/** A node repeats a supervised command when our report is lost, and does so within this time. */
const MEMORY_MS = 10_000;

/** Tells a supervised command that is sent again from a new one. Some devices use one session id for both. */
export class Sessions {
  /** The commands of each node's latest frame that brought anything new; a Multi Command has several. */
  readonly #latest = new WeakMap<NodeState, { frame: number; at: number; commands: Set<string> }>();
  /** The first trouble within a Multi Command that is still to be reported on. */
  readonly #trouble = new WeakMap<NodeState, { session?: number; status: number }>();

  isRepeat(node: NodeState, { supervisionSession, endpoint, bytes }: Incoming, now: number): boolean {
    if (supervisionSession === undefined) return false;
    const command = `${supervisionSession}/${endpoint}/${toHex(bytes)}`;
    const [latest, frame] = [this.#latest.get(node), node.statistics.received];
    if (latest?.frame === frame) latest.commands.add(command);
    else if (latest?.commands.has(command) && now - latest.at < MEMORY_MS) return true;
    else this.#latest.set(node, { frame, at: now, commands: new Set([command]) });
    return false;
  }

  /** The status to report, once the session's last command is in. Success means that of all (CC:006C.01.02.11.005). */
  outcome(node: NodeState, { supervisionSession: session, moreInSession }: Incoming, own: number): number | undefined {
    const earlier = this.#trouble.get(node);
    const status = earlier && earlier.session === session ? earlier.status : own;
    if (moreInSession && status !== SupervisionStatus.Success) this.#trouble.set(node, { session, status });
    else this.#trouble.delete(node);
    return moreInSession ? undefined : status;
  }
}
