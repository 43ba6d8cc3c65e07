import type { Endpoint } from '../../../command-classes/framework/model';
import { invalidInput, WaveportError } from '../../../../core/errors';
import { wholeNumber } from '../../../../core/input';
import { supports } from '../../state/endpoints';
import { hasReached, nodeLabel, type NodeState } from '../../state';

/** The endpoint that a change names, which must have one of the classes. `what` is what those classes hold. */
export function identifiedEndpoint(node: NodeState, given: unknown, classIds: number[], what: string): Endpoint {
  // Before that, there is no definition to check the change against.
  if (!hasReached(node, 'identified')) {
    throw new WaveportError(
      'busy',
      `${nodeLabel(node)} has not been identified yet. Wait for its interview, or wake it.`,
    );
  }
  const index = wholeNumber(given ?? 0, 'The endpoint', 0, 127);
  const endpoint = node.endpoints[index];
  if (!endpoint) throw invalidInput(`${nodeLabel(node)} has no endpoint ${index}.`);
  if (!classIds.some((classId) => supports(endpoint, classId))) {
    throw invalidInput(`${nodeLabel(node)} has no ${what}${index > 0 ? ` on endpoint ${index}` : ''}.`);
  }
  return endpoint;
}
