import { invalidInput, WaveportError } from '../../../../core/errors';
import { FIRST_LONG_RANGE_ID } from '../../../codec/node-ids';
import * as fn from '../../../serial-api/functions';
import type { Radio } from '../../radio/radio';
import { routeText } from '../../state/route-text';
import type { IntentHandler } from '../changes/intent';
import type { Network } from '../../state/network';
import { nodeLabel, type NodeState, type Route } from '../../state';
import { assignPriorityReturnRoute, renewReturnRoutes, speedCode } from './return-routes';
import { canRepeat, MOST_REPEATERS, SPEEDS_KBPS } from './route-rules';

/** The stick's route to a node: its priority route, or else the last one that worked. It is kept as `stickRoute`. */
export async function readRoute({ network, stick }: Radio, node: NodeState): Promise<NodeState['stickRoute']> {
  if (!stick.supports(fn.getPriorityRoute) || node.id >= FIRST_LONG_RANGE_ID) return undefined;
  const { route, routeKind } = await stick.call(fn.getPriorityRoute, { nodeId: node.id });
  node.stickRoute = route && {
    repeaters: route.repeaters,
    speedKbps: fn.SPEED_KBPS[route.speed] ?? 9.6,
    priority: routeKind === fn.RouteKind.priority,
  };
  network.touch(node);
  return node.stickRoute;
}

/** Whether the user has fixed a route to or from it, counting one that waits for its wake-up. */
export async function hasPriorityRoute(radio: Radio, node: NodeState): Promise<boolean> {
  if (Object.keys(node.priorityReturnRoutes ?? {}).length > 0) return true;
  if (node.queue.some(({ intent }) => intent.kind === 'setPriorityReturnRoute' && intent.input.route)) return true;
  return (await readRoute(radio, node))?.priority ?? false;
}

/** Refuses a route that can't work, whatever the tables say. Undefined stands for no route. */
export function checkRoute(network: Network, from: NodeState, to: NodeState, input: unknown): Route | undefined {
  if (from === to) throw invalidInput('A route needs two different nodes.');
  if (Math.max(from.id, to.id) >= FIRST_LONG_RANGE_ID) throw invalidInput('Long Range has no routes.');
  if (input === undefined || input === null) return undefined;
  const { repeaters, speedKbps } = input as Route;
  if (!Array.isArray(repeaters) || repeaters.length > MOST_REPEATERS)
    throw invalidInput('A route has a list of up to four repeaters.');
  if (!SPEEDS_KBPS.includes(speedKbps)) throw invalidInput(`A route's speed is ${SPEEDS_KBPS.join(', ')} kbit/s.`);
  const path = [from, ...repeaters.map((id) => network.node(id)), to];
  if (new Set(path).size < path.length) throw invalidInput('A route passes each node once.');
  const deaf = path.slice(1, -1).find((node) => !canRepeat(node, network.ownNodeId));
  if (deaf) throw invalidInput(`${nodeLabel(deaf)} does not repeat.`);
  const slow = path.find(({ protocol }) => protocol && protocol.maxSpeedKbps < speedKbps);
  if (slow) throw invalidInput(`${nodeLabel(slow)} can't do ${speedKbps} kbit/s.`);
  return { repeaters: [...repeaters], speedKbps };
}

function wayText(route: Route | undefined): string {
  if (!route) return 'none';
  return `${routeText(route.repeaters)} at ${route.speedKbps} kbit/s`;
}

async function priorityRouteOf(radio: Radio, node: NodeState): Promise<Route | undefined> {
  const { priority, ...route } = (await readRoute(radio, node)) ?? { priority: false };
  return priority ? (route as Route) : undefined;
}

/** The stick's own route to `target`, so its node is the stick. */
export const setPriorityRoute: IntentHandler<'setPriorityRoute'> = (network, own, input) => {
  const node = network.node(input.target as number);
  const route = checkRoute(network, own, node, input.route);
  return {
    key: `priority-route/${node.id}`,
    what: `Priority route to ${nodeLabel(node)}`,
    after: wayText(route),
    async before({ radio }) {
      // Sticks from before SDK 6.60 list SetPriorityRoute's id too, but set only the last working route with it.
      if (!radio.stick.supports(fn.assignPriorityReturnRoute))
        throw new WaveportError('unsupported', "This stick's firmware is too old for priority routes.");
      const old = await priorityRouteOf(radio, node);
      return { before: wayText(old), undo: { target: node.id, route: old } };
    },
    async send({ radio }) {
      await radio.stick.call(fn.setPriorityRoute, {
        nodeId: node.id,
        route: route && { repeaters: route.repeaters, speed: speedCode(route.speedKbps) },
      });
      return false;
    },
    async verify({ radio }) {
      const now = wayText(await priorityRouteOf(radio, node));
      if (now === wayText(route)) return true;
      throw new WaveportError('rejected', `The stick reports its priority route as ${now}.`);
    },
  };
};

/** A device's route. No device can be asked for these. */
export const setPriorityReturnRoute: IntentHandler<'setPriorityReturnRoute'> = (network, node, input) => {
  const to = network.node(input.destination as number);
  const route = checkRoute(network, node, to, input.route);
  const { [to.id]: old, ...others } = node.priorityReturnRoutes ?? {};
  return {
    key: `priority-return-route/${to.id}`,
    what: `Priority return route to ${nodeLabel(to)}`,
    after: wayText(route),
    before: async () => ({
      before: wayText(old),
      undo: { destination: to.id, route: old },
    }),
    async send({ radio }) {
      // One can be cleared only by deleting them all.
      if (!route) await renewReturnRoutes(radio, node, others);
      else {
        await assignPriorityReturnRoute(radio, node, to.id, route);
        node.priorityReturnRoutes = { ...node.priorityReturnRoutes, [to.id]: route };
      }
      return true;
    },
    verify: async () => false,
  };
};
