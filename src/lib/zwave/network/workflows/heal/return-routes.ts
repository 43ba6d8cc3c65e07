import { readPlainMembers } from '../../../command-classes/association';
import { isMultiChannelGroup } from '../../../command-classes/shared/groups';
import { ClassId } from '../../../command-classes/framework/ids';
import { readMultiChannelMembers } from '../../../command-classes/multi-channel-association';
import { hasCode, WaveportError } from '../../../../core/errors';
import { FIRST_LONG_RANGE_ID } from '../../../codec/node-ids';
import * as fn from '../../../serial-api/functions';
import { liveAsker } from '../../radio/asker';
import type { Radio } from '../../radio/radio';
import { assignReturnRoute, destinationsOf, takesReturnRoutes } from '../associations/return-routes';
import { supports } from '../../state/endpoints';
import { Priority } from '../../radio/scheduler';
import { nodeLabel, rootOf, type NodeState, type Route } from '../../state';

const ATTEMPTS = 3;

/** Runs a step again where the node didn't get it, and says what could not be done where it never does. */
export async function persist(
  radio: Radio,
  node: NodeState,
  what: string,
  step: () => Promise<boolean>,
): Promise<void> {
  for (let attempt = 0; attempt < ATTEMPTS; attempt++)
    if (await radio.inTurn(node, { priority: Priority.User }, step)) return;
  throw new WaveportError('no-ack', `${nodeLabel(node)} did not ${what}.`);
}

const delivered = ({ txStatus }: { txStatus: number }): boolean => txStatus === fn.TxStatus.ok;

/** A device keeps its routes to the SUC apart from all others. */
function isSuc({ stick }: Radio, destination: number): boolean {
  return destination === stick.info.ownNodeId && stick.info.suc && stick.supports(fn.assignSucReturnRoute);
}

function knowsGroups(node: NodeState): boolean {
  const groups = Object.values(node.endpoints).flatMap((endpoint) => Object.values(endpoint.groups));
  const uncounted = groups.length === 0 && supports(rootOf(node), ClassId.Association);
  return node.stage === 'complete' && !node.hint && !uncounted && groups.every(({ members }) => members);
}

/** A hub may have changed the groups since they were stored. False where one of them can't be read. */
async function readGroupsAgain(radio: Radio, node: NodeState): Promise<boolean> {
  try {
    for (const endpoint of Object.values(node.endpoints)) {
      const asker = liveAsker(radio, { node, endpoint, classId: ClassId.Association }, {});
      for (const group of Object.keys(endpoint.groups).map(Number)) {
        const read = isMultiChannelGroup(endpoint, group) ? readMultiChannelMembers : readPlainMembers;
        if (!(await read(asker, group))) return false;
      }
    }
    return true;
  } catch (error) {
    if (hasCode(error, 'no-nonce', 'missing-key', 'undecryptable')) return false;
    throw error;
  }
}

/** Without its groups we can't know which routes a device needs, so it keeps those that it has. */
async function mayDropRoutes(radio: Radio, node: NodeState): Promise<boolean> {
  const hasPriorityRoutes = node.priorityReturnRoutes !== undefined;
  // Otherwise a device that never tells its groups could never be rid of a priority route.
  if (!knowsGroups(node)) return hasPriorityRoutes;
  if (await readGroupsAgain(radio, node)) return true;
  if (!hasPriorityRoutes) return false;
  throw new WaveportError('no-answer', `${nodeLabel(node)} did not tell its associations, so it keeps its routes.`);
}

export function speedCode(kbps: number): number {
  return Number(Object.keys(fn.SPEED_KBPS).find((code) => fn.SPEED_KBPS[Number(code)] === kbps));
}

export async function assignPriorityReturnRoute(
  radio: Radio,
  node: NodeState,
  destination: number,
  route: Route,
): Promise<void> {
  const { stick } = radio;
  const fields = { nodeId: node.id, repeaters: route.repeaters, speed: speedCode(route.speedKbps) };
  await persist(radio, node, `take its priority route to node ${destination}`, async () =>
    delivered(
      await (isSuc(radio, destination)
        ? stick.call(fn.assignPrioritySucReturnRoute, fields)
        : stick.call(fn.assignPriorityReturnRoute, { ...fields, destinationNodeId: destination })),
    ),
  );
}

/**
 * Gives a device new routes to the controller and to all that it controls, and of its priority return routes only
 * `kept`. Stopping after the delete would leave the device with no routes at all. So this takes no signal, and tries every
 * step before it reports those that failed: even a delete that was not acknowledged may have arrived.
 */
export async function renewReturnRoutes(
  radio: Radio,
  node: NodeState,
  kept: Record<number, Route> = {},
): Promise<void> {
  const { network, stick } = radio;
  if (!takesReturnRoutes(radio, node)) return;
  const nodeId = node.id;
  const own = network.ownNodeId;
  const failures = new Set<string>();
  const succeeds = (step: Promise<void>): Promise<boolean> =>
    step.then(
      () => true,
      (error: unknown) => {
        if (!hasCode(error, 'no-ack', 'stick-refused', 'stick-restarted', 'timeout')) throw error;
        failures.add(error.message);
        return false;
      },
    );
  const tell = (what: string, call: typeof fn.deleteReturnRoute): Promise<boolean> =>
    succeeds(persist(radio, node, what, async () => delivered(await stick.call(call, { nodeId }))));

  let dropped = true;
  if ((await mayDropRoutes(radio, node)) && stick.supports(fn.deleteReturnRoute))
    dropped = await tell('drop its old routes', fn.deleteReturnRoute);
  if (isSuc(radio, own) && node.priorityReturnRoutes?.[own] && stick.supports(fn.deleteSucReturnRoute))
    dropped = (await tell('drop its old routes', fn.deleteSucReturnRoute)) && dropped;
  if (dropped) network.touch(Object.assign(node, { priorityReturnRoutes: undefined }));
  if (isSuc(radio, own)) await tell('take its route to the controller', fn.assignSucReturnRoute);

  const targets = [...destinationsOf(node), node.wakeUp?.target ?? 0].filter(
    (id) => id < FIRST_LONG_RANGE_ID && network.nodes.has(id),
  );
  for (const destination of new Set(isSuc(radio, own) ? targets : [own, ...targets])) {
    const assign = (): Promise<void> => assignReturnRoute(radio, node, destination);
    await succeeds(assign().catch(assign));
  }
  for (const [destination, route] of Object.entries(kept)) {
    if (!(await succeeds(assignPriorityReturnRoute(radio, node, Number(destination), route)))) continue;
    node.priorityReturnRoutes = { ...node.priorityReturnRoutes, [destination]: route };
    network.touch(node);
  }
  if (failures.size > 0) throw new WaveportError('no-ack', [...failures].join(' '));
}
