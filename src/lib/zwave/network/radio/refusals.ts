/** Application Status says "busy" or "rejected" without saying to what, so it counts only where one command can be meant. */
import { refusalIn } from '../../command-classes/application-status';
import { WaveportError } from '../../../core/errors';
import type { Incoming } from '../../transport/types';
import { nodeLabel, type NodeState } from '../state';

/** A write that a device may still refuse. */
export interface OpenWrite {
  endpoint: number;
  /** Only a protected answer counts against a protected command. */
  secured: boolean;
  /** Another write to the node was open at the same time. */
  overlapped: boolean;
  refusal?: WaveportError;
}

const WAIT_MS = { least: 250, most: 1000 };

/** How long a refusal is waited for: well over the node's usual answer time. */
export function refusalWaitMs({ statistics: { answerMs = 0 } }: NodeState): number {
  return Math.min(WAIT_MS.most, Math.max(WAIT_MS.least, 2 * answerMs));
}

export function refusalOf(node: NodeState, write: OpenWrite, incoming: Incoming): WaveportError | undefined {
  const { message, endpoint, security } = incoming;
  if (!message || write.overlapped || (write.secured && !security)) return undefined;
  if (endpoint !== write.endpoint && endpoint !== 0) return undefined;
  const words = refusalIn(message);
  return words ? new WaveportError('rejected', `${nodeLabel(node)} ${words}`) : undefined;
}
