/** Some devices list Supervision, and neither obey nor answer a supervised command. */
import { DAY } from '../../../core/clock';
import { ClassId } from '../../command-classes/framework/ids';
import type { NodeState } from '../state';
import type { Network } from '../state/network';

/** One silence may be a lost report. */
const SILENCES_BEFORE_PLAIN = 2;
const TRY_AGAIN_MS = DAY;

interface Facts {
  /** Supervised commands in a row that got no report, and the time of the last. */
  silences?: number;
  silentAt?: number;
}

export function isSupervisable(network: Network, node: NodeState, endpoint: number): boolean {
  const supported = node.endpoints[endpoint]?.classes[ClassId.Supervision];
  if (!supported || supported.unlisted || network.quirksOf(node).noSupervision) return false;
  const { silences = 0, silentAt = 0 }: Facts = supported.facts ?? {};
  return silences < SILENCES_BEFORE_PLAIN || network.clock.now() - silentAt >= TRY_AGAIN_MS;
}

export function noteSupervision(network: Network, node: NodeState, endpoint: number, answered: boolean): void {
  const supported = node.endpoints[endpoint]?.classes[ClassId.Supervision];
  const { silences = 0 }: Facts = supported?.facts ?? {};
  if (!supported || (answered && silences === 0)) return;
  supported.facts = answered ? {} : ({ silences: silences + 1, silentAt: network.clock.now() } satisfies Facts);
  network.touch(node);
}
