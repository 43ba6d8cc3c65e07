import { hasReached, type Intent, type NodeState } from '../../state';

/** These rest on nothing that is known of the device. */
const NEEDS_NO_FACTS: readonly Intent['kind'][] = ['refresh', 'setPriorityRoute'];

/** Whether all that a change rests on is the device's own word. */
export function isConfirmedFor(node: NodeState, intent: Intent): boolean {
  if (!node.hint || NEEDS_NO_FACTS.includes(intent.kind)) return true;
  if (intent.kind !== 'setValue' || !node.hint.confirming || !hasReached(node, 'usable') || node.keyProblem)
    return false;
  // A setting's class is asked for its version and its limits only later.
  const value = node.values[String(intent.input.valueId)];
  return value?.category === 'control' && value.updated !== undefined && !value.hint;
}
