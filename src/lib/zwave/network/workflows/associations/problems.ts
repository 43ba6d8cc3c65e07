/** Why a device may fail to control a target. */
import { ClassId } from '../../../command-classes/framework/ids';
import type { AssociationTarget, SecurityClass } from '../../../command-classes/framework/model';
import { className } from '../../../command-classes/framework/class-names';
import { FIRST_LONG_RANGE_ID } from '../../../codec/node-ids';
import { hasReached, isSleeper, nodeLabel, type NodeState } from '../../state';
import type { GroupView } from './groups';
import { isFull, sameTarget } from './members';

export interface Problem {
  kind: 'missing' | 'self' | 'long-range' | 'endpoint' | 'full' | 'security' | 'sleeper' | 'commands';
  /** It can't work at all, so it is refused. The others are warnings. */
  refused: boolean;
  text: string;
}

export interface Link {
  source: NodeState;
  group: GroupView;
  target: AssociationTarget;
  /** Undefined where the network has no such node. */
  targetNode: NodeState | undefined;
  ownNodeId: number;
}

const securityText = (security: SecurityClass | 'none'): string =>
  security === 'none' ? 'no security' : security.replace('_', ' ');

function obstacle({ source, group, target, targetNode, ownNodeId }: Link): Omit<Problem, 'refused'> | undefined {
  const toController = target.nodeId === ownNodeId;
  if (target.nodeId === source.id && target.endpoint === undefined)
    return { kind: 'self', text: 'A device does not send to itself.' };
  if (!toController && !targetNode) return { kind: 'missing', text: `The network has no node ${target.nodeId}.` };
  if (!toController && Math.max(source.id, target.nodeId) >= FIRST_LONG_RANGE_ID) {
    return {
      kind: 'long-range',
      text: 'A Long Range device talks only to the controller, so it can neither control a device nor be controlled by one.',
    };
  }
  if (target.endpoint !== undefined && !group.takesEndpoints) {
    return { kind: 'endpoint', text: `${group.label} takes only whole devices, not their endpoints.` };
  }
  if (
    !toController &&
    target.endpoint &&
    targetNode &&
    hasReached(targetNode, 'usable') &&
    !targetNode.endpoints[target.endpoint]
  ) {
    return { kind: 'endpoint', text: `${nodeLabel(targetNode)} has no endpoint ${target.endpoint}.` };
  }
  if (isFull(group) && !group.members?.some((member) => sameTarget(member, target))) {
    const advice = group.capacity ? 'is full. Remove a member first.' : 'takes no members.';
    return { kind: 'full', text: `${group.label} ${advice}` };
  }
}

function warnings({ source, group, target }: Link, targetNode: NodeState): Omit<Problem, 'refused'>[] {
  const found: Omit<Problem, 'refused'>[] = [];
  const name = nodeLabel(targetNode);
  if (source.security && targetNode.security && source.security !== targetNode.security) {
    const [from, to] = [source.security, targetNode.security].map(securityText);
    found.push({
      kind: 'security',
      text: `${nodeLabel(source)} uses ${from} and ${name} uses ${to}, so the commands may be ignored. Add both to the network with the same security.`,
    });
  }
  if (isSleeper(targetNode)) found.push({ kind: 'sleeper', text: `${name} sleeps, so it will miss the commands.` });

  const classes = targetNode.endpoints[target.endpoint ?? 0]?.classes ?? {};
  const sent = [...new Set(group.commands?.map(({ commandClass }) => commandClass))];
  // Every device takes Basic without listing it, and another controller takes anything.
  const understood = (classId: number): boolean => classId === ClassId.Basic || classId in classes;
  if (
    sent.length > 0 &&
    hasReached(targetNode, 'usable') &&
    !targetNode.protocol?.controller &&
    !sent.some(understood)
  ) {
    found.push({
      kind: 'commands',
      text: `${group.label} sends ${sent.map(className).join(', ')}, which ${name} does not support.`,
    });
  }
  return found;
}

export function problemsOf(link: Link): Problem[] {
  const refusal = obstacle(link);
  if (refusal) return [{ ...refusal, refused: true }];
  if (!link.targetNode || link.target.nodeId === link.ownNodeId) return [];
  return warnings(link, link.targetNode).map((warning) => ({ ...warning, refused: false }));
}
