/** Which security class a command to or from a node needs. */
import { ClassId } from '../../command-classes/framework/ids';
import { SECURITY_CLASSES, type SecurityClass } from '../../command-classes/framework/model';
import type { Incoming } from '../../transport/types';
import { provenSecurity, rootOf, type NodeState } from '.';

/** These carry the key exchange, the nonces and pings, so they come in the clear. */
const OPEN_CLASSES: readonly number[] = [
  ClassId.NoOperation,
  ClassId.Security,
  ClassId.Security2,
  ClassId.TransportService,
];

function grantedClass({ security }: NodeState): SecurityClass | undefined {
  return security === 'none' ? undefined : security;
}

/** Whether the node itself offers this class in the clear, and only there. */
function isOpen(node: NodeState, endpoint: number, classId: number): boolean {
  const { classes } = rootOf(node);
  // No device lists Basic, and it works the lock or the switch.
  if (classId === ClassId.Basic) return false;
  // Every controller lists this in the clear, and it has keys handed out (CC:0074.01.01.11.001).
  if (classId === ClassId.InclusionController && grantedClass(node)) return false;
  if (endpoint !== 0 && classes[ClassId.MultiChannel]?.secure) return false;
  const supported = node.endpoints[endpoint]?.classes[classId];
  const listed = (supported && !supported.unlisted) || node.nodeInfo?.controlled.includes(classId);
  return Boolean(listed) && !supported?.secure && !classes[classId]?.secure;
}

export function securityToSend(node: NodeState, endpoint: number, classId: number): SecurityClass | undefined {
  const granted = grantedClass(node);
  if (classId === ClassId.NoOperation) return undefined;
  // S0 triples the frames, and an S0 node need not take its open classes encrypted.
  return granted === 'S0_Legacy' && isOpen(node, endpoint, classId) ? undefined : granted;
}

/** Says why a command may not be trusted, or nothing where it may. */
export function securityFault(
  node: NodeState,
  { endpoint, bytes: [classId = 0], security }: Incoming,
): string | undefined {
  if (OPEN_CLASSES.includes(classId)) return undefined;
  if (security === 'temporary') return 'it used the temporary key of a key exchange';
  // A hub may be wrong, and another device under this id would then never be heard, not even to wake up.
  const granted = provenSecurity(node) && grantedClass(node);
  // The class that we found may be below the node's highest, where it lists its classes under more than one.
  const highEnough = granted && security && SECURITY_CLASSES.indexOf(security) <= SECURITY_CLASSES.indexOf(granted);
  if (granted ? highEnough : !node.keyProblem || security) return undefined;
  if (isOpen(node, endpoint, classId)) return undefined;
  return `it came ${security ? `with ${security}` : 'in the clear'} from a node that uses ${granted ?? 'security'}`;
}
