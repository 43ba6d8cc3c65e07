import type { ChangeResult } from '../zwave/network/workflows/changes/intent';
import type { Driver } from '../zwave/network/driver';
import type { NodeHeal } from '../zwave/network/workflows/heal/heal';
import { checkRoute, readRoute } from '../zwave/network/workflows/heal/priority-routes';
import { doubtsAbout } from '../zwave/network/workflows/heal/route-rules';
import { readNeighbours } from '../zwave/network/radio/neighbours';
import type { JournalEntry, NodeState, Route } from '../zwave/network/state';
import { invalidInput, WaveportError } from '../core/errors';
import type { Session } from '../session/session';

declare module '../session/types' {
  interface Live {
    /** The heal that is running, or the last one of this network. */
    heal: { startedAt: number; nodes: NodeHeal[] } | undefined;
  }
}

export interface RouteOptions {
  /** Sets it although the neighbour tables speak against it. */
  force?: boolean;
}

export interface HealApi {
  /**
   * Heals these nodes, or all, and resolves at the end with each node's outcome and what changed. Sleepers are left
   * queued.
   */
  heal(nodeIds?: number[], options?: { includePriorityRoutes?: boolean }): Promise<NodeHeal[]>;
  /** Reads the stick's neighbour tables into each node's `neighbours`. False where the stick has none to give. */
  readNeighbours(): Promise<boolean>;
  /** Reads the stick's route to each node into its `stickRoute`, with no radio traffic. */
  readRoutes(): Promise<void>;
  /** The stick's route to a node, and whether it is a priority route. */
  route(nodeId: number): Promise<(Route & { priority: boolean }) | undefined>;
  /**
   * Sets the stick's route, or with none clears it. Rejects with `needs-confirmation` where the neighbour tables speak
   * against it, unless forced.
   */
  setPriorityRoute(nodeId: number, route?: Route, options?: RouteOptions): Promise<ChangeResult>;
  /** Like `setPriorityRoute`, for a device's route to another node. */
  setPriorityReturnRoute(
    nodeId: number,
    destinationId: number,
    route?: Route,
    options?: RouteOptions,
  ): Promise<ChangeResult>;
}

/** The radio is off meanwhile, which must not happen in the middle of an inclusion or a firmware update. */
function readTables(driver: Driver, nodes?: NodeState[]): Promise<boolean> {
  return driver.exclusive('its neighbour tables are being read', () => readNeighbours(driver, { nodes }));
}

export function runHeal(
  { jobs, publisher }: Session,
  driver: Driver,
  nodes: NodeState[],
  by: JournalEntry['by'],
  includePriorityRoutes = false,
): Promise<NodeHeal[]> {
  const startedAt = driver.clock.now();
  const onChange = (nodes: NodeHeal[]): void => publisher.publish('heal', { startedAt, nodes });
  return jobs.run(
    { kind: 'heal', title: by === 'master' ? 'Nightly heal' : 'Heal', signal: driver.signal },
    async (job) => {
      const { healNetwork } = await import('../zwave/network/workflows/heal/heal');
      return healNetwork(driver, nodes, { by, includePriorityRoutes, onChange }, job);
    },
  );
}

export function healApi(session: Session): HealApi {
  async function checked(
    fromId: number,
    toId: number,
    input: unknown,
    { force }: RouteOptions = {},
  ): Promise<Route | undefined> {
    const { driver } = session;
    const [from, to] = [driver.network.node(fromId), driver.network.node(toId)];
    const route = checkRoute(driver.network, from, to, input);
    if (!route || force === true) return route;
    const path = [from, ...route.repeaters.map((id) => driver.network.node(id)), to];
    await readTables(driver, path);
    const doubts = doubtsAbout(path);
    if (doubts.length > 0)
      throw new WaveportError('needs-confirmation', `That route may not work. ${doubts.join(' ')}`);
    return route;
  }

  return {
    async heal(nodeIds, { includePriorityRoutes } = {}) {
      const { driver } = session;
      const { network } = driver;
      if (nodeIds !== undefined && !Array.isArray(nodeIds))
        throw invalidInput('Give a list of node ids, or nothing to heal all.');
      const chosen = new Set(nodeIds?.map((id) => network.node(id)));
      return runHeal(
        session,
        driver,
        network.devices().filter((node) => !nodeIds || chosen.has(node)),
        'user',
        includePriorityRoutes === true,
      );
    },
    readNeighbours: async () => readTables(session.driver),
    async readRoutes() {
      const { driver } = session;
      for (const node of driver.network.devices()) await readRoute(driver, node);
    },
    route: async (nodeId) => readRoute(session.driver, session.network.node(nodeId)),
    async setPriorityRoute(target, input, options) {
      const nodeId = session.network.ownNodeId;
      const route = await checked(nodeId, target, input, options);
      return session.driver.changes.submit({ kind: 'setPriorityRoute', nodeId, input: { target, route } });
    },
    async setPriorityReturnRoute(nodeId, destination, input, options) {
      if (nodeId === session.network.ownNodeId)
        throw invalidInput("The stick's own routes are set with setPriorityRoute.");
      const route = await checked(nodeId, destination, input, options);
      return session.driver.changes.submit({ kind: 'setPriorityReturnRoute', nodeId, input: { destination, route } });
    },
  };
}
