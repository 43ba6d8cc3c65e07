import { association, readPlainMembers } from '../../../command-classes/association';
import type { Message } from '../../../command-classes/framework/command';
import { groupsCounted } from '../../../command-classes/shared/groups';
import { ClassId } from '../../../command-classes/framework/ids';
import type { AssociationTarget, Endpoint } from '../../../command-classes/framework/model';
import { multiChannelAssociation, readMultiChannelMembers } from '../../../command-classes/multi-channel-association';
import { invalidInput, WaveportError } from '../../../../core/errors';
import { wholeNumber } from '../../../../core/input';
import { liveAsker } from '../../radio/asker';
import { askAgain } from '../changes/ask-again';
import { identifiedEndpoint } from '../changes/endpoint';
import type { ChangeContext, IntentHandler } from '../changes/intent';
import { lookTwice } from '../changes/look-twice';
import type { Network } from '../../state/network';
import { nodeLabel, type NodeState } from '../../state';
import { groupsOf, type GroupView } from './groups';
import { memberKey, sameTarget, withoutLeaving } from './members';
import { problemsOf } from './problems';
import { assignReturnRoute, destinationsOf, takesReturnRoutes } from './return-routes';

const LAST_ENDPOINT = 127;
const LAST_NODE_ID = 4000;

/** The plain class is used wherever it will do, since more devices get it right. */
function commandFor(endpoint: Endpoint, view: GroupView, target: AssociationTarget, member: boolean): Message {
  const { group } = view;
  const name = member ? 'Set' : 'Remove';
  if (target.endpoint !== undefined) {
    const endpoints = [{ nodeId: target.nodeId, bitAddress: false, endpoint: target.endpoint }];
    return multiChannelAssociation.commands[name]({ group, nodeIds: [], endpoints });
  }
  return view.takesEndpoints && !groupsCounted(endpoint, ClassId.Association).includes(group)
    ? multiChannelAssociation.commands[name]({ group, nodeIds: [target.nodeId], endpoints: [] })
    : association.commands[name]({ group, nodeIds: [target.nodeId] });
}

function targetText(network: Network, { nodeId, endpoint }: AssociationTarget): string {
  const node = network.nodes.get(nodeId);
  const name = nodeId === network.ownNodeId ? 'the controller' : node ? nodeLabel(node) : `node ${nodeId}`;
  return endpoint === undefined ? name : `${name}, endpoint ${endpoint}`;
}

/** The association stands whether or not the route arrives, so a failure here goes only to the journal. */
async function giveRoute({ radio, node, by, byName, options }: ChangeContext, nodeId: number): Promise<void> {
  if (nodeId === node.id || !radio.network.nodes.has(nodeId) || !takesReturnRoutes(radio, node)) return;
  const note = { nodeId: node.id, what: `Return route to ${targetText(radio.network, { nodeId })}`, by, byName };
  await Promise.allSettled([radio.network.journal.record(note, () => assignReturnRoute(radio, node, nodeId, options))]);
}

function findGroup(network: Network, node: NodeState, endpoint: number, id: number): GroupView {
  const view = groupsOf(node, network.definitionOf(node)).find(
    (group) => group.endpoint === endpoint && group.group === id,
  );
  if (view) return view;
  const place = `${nodeLabel(node)} has no association group ${id}${endpoint > 0 ? ` on endpoint ${endpoint}` : ''}`;
  throw invalidInput(node.stage === 'complete' ? `${place}.` : `${place} so far. Its interview is not finished.`);
}

export const setAssociation: IntentHandler<'setAssociation'> = (network, node, input) => {
  const endpoint = identifiedEndpoint(
    node,
    input.endpoint,
    [ClassId.Association, ClassId.MultiChannelAssociation],
    'association groups',
  );
  const id = wholeNumber(input.group, 'The group', 1, 255);
  const target: AssociationTarget = { nodeId: wholeNumber(input.targetNodeId, 'The target node id', 1, LAST_NODE_ID) };
  if (input.targetEndpoint !== undefined)
    target.endpoint = wholeNumber(input.targetEndpoint, 'The target endpoint', 0, LAST_ENDPOINT);
  const member = input.member === true;
  const view = findGroup(network, node, endpoint.index, id);

  const check = (group: GroupView): void => {
    const link = {
      source: node,
      group,
      target,
      targetNode: network.nodes.get(target.nodeId),
      ownNodeId: network.ownNodeId,
    };
    // A member whose node is gone can still be removed, and an undo can put it back.
    const excused = member ? (input.unchecked ? ['missing', 'self'] : []) : ['missing', 'self', 'full', 'long-range'];
    const held = group.members?.some((other) => sameTarget(other, target));
    const refusal = problemsOf(link).find(({ refused, kind }) => refused && !excused.includes(kind));
    if (refusal && !held) throw invalidInput(refusal.text);
  };
  check(withoutLeaving(node, view));

  const read = ({ radio, options }: ChangeContext): Promise<AssociationTarget[] | undefined> => {
    const asker = liveAsker(radio, { node, endpoint, classId: ClassId.Association }, options);
    return (view.takesEndpoints ? readMultiChannelMembers : readPlainMembers)(asker, id);
  };
  const holds = (members: AssociationTarget[]): boolean => members.some((other) => sameTarget(other, target));
  const assume = ({ radio }: ChangeContext): void => {
    const others = endpoint.groups[id]?.members?.filter((other) => !sameTarget(other, target));
    if (!others) return;
    const group = { members: member ? [...others, target] : others };
    radio.interpreter.apply({ node, endpoint, classId: ClassId.Association }, [{ kind: 'group', id, group }]);
  };
  const name = targetText(network, target);
  const place = `group ${id} (${view.label})${endpoint.index > 0 ? ` of endpoint ${endpoint.index}` : ''}`;
  // A route made at the laptop must not replace the one to where the controller really stands.
  const hasRoute = target.nodeId === network.ownNodeId && destinationsOf(node).includes(target.nodeId);
  let supervised = false;

  return {
    key: memberKey(view, target),
    shares: `group/${endpoint.index}/${id}`,
    what: member ? `Add ${name} to ${place}` : `Remove ${name} from ${place}`,
    after: member ? 'A member' : 'Not a member',

    async before(context) {
      const members = await read(context);
      if (!members) return {};
      check(findGroup(network, node, endpoint.index, id));
      const undo = {
        endpoint: endpoint.index,
        group: id,
        targetNodeId: target.nodeId,
        targetEndpoint: target.endpoint,
        member: holds(members),
        unchecked: true,
      };
      return { before: holds(members) ? 'A member' : 'Not a member', undo };
    },

    async send({ write }) {
      supervised = await write(commandFor(endpoint, view, target, member), endpoint.index);
      return false;
    },

    async verify(context) {
      const members = await lookTwice(context, async () => {
        const now = await read(context);
        if (!now || holds(now) === member) return now;
        throw new WaveportError(
          'rejected',
          `${nodeLabel(node)} did not ${member ? 'add' : 'remove'} ${name}: ${place} is as it was.`,
        );
      });
      if (!members && supervised) assume(context);
      if (member && !hasRoute) await giveRoute(context, target.nodeId);
      return members !== undefined || supervised;
    },
  };
};

/** Changes nothing, but waits for a sleeper as a change does. */
export const readAssociations: IntentHandler<'readAssociations'> = () => ({
  key: 'read-associations',
  what: 'Read its associations again',
  run: (context) => askAgain(context, [multiChannelAssociation, association]),
});
