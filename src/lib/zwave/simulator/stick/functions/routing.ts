import * as api from '../../../serial-api/functions';
import type { Speed } from '../../radio/propagation';
import { isLongRange } from '../../radio/radio';
import type { Route } from '../../radio/routes';
import { PROTOCOL_CLASS } from '../../world';
import { answers, type StickHandler } from '../handler';
import { sdkFrom } from '../models';
import type { Stick } from '../stick';
import { SPEED_CODES, statusOf } from './transport';

/** A node probes each possible neighbour in turn. */
const DISCOVERY_MS = { base: 300, perNode: 25 };
/** The most that the 500-series programming guide allows for. */
const SLOWEST_DISCOVERY_MS = { base: 76_000, listening: 217, flirs: 3517 };

/** Stands for the frames that start a search or carry a route. */
const PROTOCOL_FRAME = Uint8Array.of(PROTOCOL_CLASS, 0x0c, 0, 0, 0, 0, 0, 0);

/** What every function has that tells a node about routes. */
type Telling = Omit<typeof api.deleteReturnRoute, 'request'>;

function routeOf({ repeaters, speed }: { repeaters: number[]; speed: number }): Route {
  return { repeaters, speed: (api.SPEED_KBPS[speed] ?? 9.6) as Speed };
}

function discoveryMs({ faults, memory }: Stick): number {
  const classic = [...memory.nodes].filter(([id]) => !isLongRange(id)).map(([, record]) => record);
  if (!faults.slowestDiscovery) return DISCOVERY_MS.base + DISCOVERY_MS.perNode * classic.length;
  const { base, listening, flirs } = SLOWEST_DISCOVERY_MS;
  return classic.reduce(
    (ms, node) => ms + (node.listening ? listening : node.sensor1000ms || node.sensor250ms ? flirs : 0),
    base,
  );
}

/** Reaches the node, and only then changes what it knows. */
function tell(
  fn: Telling,
  { nodeId, callbackId }: { nodeId: number; callbackId: number },
  stick: Stick,
  change: () => unknown,
): { accepted: boolean } {
  const accepted =
    !isLongRange(nodeId) &&
    stick.transmit(nodeId, PROTOCOL_FRAME, true, (delivery) => {
      const noRoute = delivery?.acknowledged && change() === false;
      const txStatus = noRoute ? api.TxStatus.noRoute : statusOf(delivery);
      // The 500 series reports this one failure under another function's id.
      const mislabelled =
        stick.model.series === 500 && fn.id === api.assignSucReturnRoute.id && txStatus !== api.TxStatus.ok;
      stick.callBack(mislabelled ? api.deleteSucReturnRoute : fn, { callbackId, txStatus });
    });
  return { accepted };
}

function deleteRoutes({ house: { mesh } }: Stick, nodeId: number, wanted: (destination: number) => boolean): void {
  for (const table of [mesh.returnRoutes, mesh.priority]) {
    for (const destination of table.destinationsOf(nodeId).filter(wanted)) table.set(nodeId, destination, undefined);
  }
}

export const routing: StickHandler[] = [
  answers(api.getRoutingInfo, ({ nodeId, removeBad, removeNonRepeaters }, { house, failed }) => {
    const { neighbours } = house.mesh;
    const wanted = (id: number): boolean =>
      !(removeBad && failed.has(id)) && (!removeNonRepeaters || neighbours.isRepeater(id));
    return { nodeIds: neighbours.of(nodeId).filter(wanted) };
  }),

  answers(api.requestNeighborUpdate, ({ nodeId, callbackId }, stick) => {
    const { started, done, failed } = api.NeighborUpdateStatus;
    const callBack = (status: number): void => stick.callBack(api.requestNeighborUpdate, { callbackId, status });
    const search = (): void => {
      stick.after(discoveryMs(stick), () => {
        stick.house.mesh.rediscover(nodeId);
        stick.house.devices.get(nodeId)?.sleep?.heard();
        callBack(done);
      });
    };
    callBack(started);
    if (nodeId === stick.id) return search();
    const sent =
      !isLongRange(nodeId) &&
      stick.transmit(nodeId, PROTOCOL_FRAME, true, (delivery) =>
        delivery?.acknowledged ? search() : callBack(failed),
      );
    if (!sent) callBack(failed);
  }),

  answers(api.assignReturnRoute, (request, stick) =>
    tell(api.assignReturnRoute, request, stick, () =>
      stick.house.mesh.assignReturnRoutes(request.nodeId, request.destinationNodeId),
    ),
  ),
  answers(api.assignSucReturnRoute, (request, stick) =>
    tell(api.assignSucReturnRoute, request, stick, () => stick.house.mesh.assignReturnRoutes(request.nodeId, stick.id)),
  ),
  answers(api.deleteReturnRoute, (request, stick) =>
    tell(api.deleteReturnRoute, request, stick, () =>
      deleteRoutes(stick, request.nodeId, (id) => id !== stick.memory.sucNodeId),
    ),
  ),
  answers(api.deleteSucReturnRoute, (request, stick) =>
    tell(api.deleteSucReturnRoute, request, stick, () => deleteRoutes(stick, request.nodeId, (id) => id === stick.id)),
  ),
  answers(api.assignPriorityReturnRoute, (request, stick) =>
    tell(api.assignPriorityReturnRoute, request, stick, () =>
      stick.house.mesh.priority.set(request.nodeId, request.destinationNodeId, routeOf(request)),
    ),
  ),
  answers(api.assignPrioritySucReturnRoute, (request, stick) =>
    tell(api.assignPrioritySucReturnRoute, request, stick, () =>
      stick.house.mesh.priority.set(request.nodeId, stick.id, routeOf(request)),
    ),
  ),

  answers(api.getPriorityRoute, ({ nodeId }, { id, house: { mesh } }) => {
    const priority = mesh.priority.get(id, nodeId);
    const route = priority ?? mesh.lastWorking.get(id, nodeId);
    if (!route) return { nodeId, routeKind: api.RouteKind.none };
    const routeKind = priority ? api.RouteKind.priority : api.RouteKind.lastWorking;
    return { nodeId, routeKind, route: { repeaters: route.repeaters, speed: SPEED_CODES[route.speed] } };
  }),

  answers(api.setPriorityRoute, ({ nodeId, route }, { id, memory, model, nodeIdBits, house: { mesh } }) => {
    const accepted = memory.nodes.has(nodeId) && !isLongRange(nodeId);
    // Before SDK 6.60 this id sets the last working route, which the stick replaces at will.
    if (accepted) mesh[sdkFrom(model, '6.60') ? 'priority' : 'lastWorking'].set(id, nodeId, route && routeOf(route));
    // The response is always two bytes long, so a 16-bit id leaves no room for the result.
    return { nodeId, accepted: nodeIdBits === 8 ? accepted : undefined };
  }),

  answers(api.getBackgroundRssi, (_, { id, model, longRange, house: { radio } }) => {
    const noise = Math.max(model.noiseFloor, radio.noiseAt(id));
    const channels = model.series === 500 ? 2 : 3 + Number(longRange);
    return { rssi: Array.from({ length: channels }, () => radio.measure(noise)) };
  }),
];
