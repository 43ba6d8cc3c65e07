import type { Health } from '../zwave/network/workflows/instruments/health-test';
import { readNoise } from '../zwave/network/workflows/instruments/noise';
import { newStatistics, nodeLabel } from '../zwave/network/state';
import { SECOND, sleep } from '../core/clock';
import { hasCode, invalidInput } from '../core/errors';
import type { TransmitReport } from '../zwave/serial-api/types';
import { wholeNumber } from './input';
import type { Session } from '../session/session';
import { lessNetworkDelay } from '../zwave/serial-api/network-delay';

export type WalkPing = TransmitReport & { at: number; roundTripMs: number };

declare module '../session/types' {
  interface Live {
    /** The latest pings of the walk test that is running, or ran last; oldest first. */
    walk: { nodeId: number; pings: WalkPing[] } | undefined;
  }
}

export interface InstrumentsApi {
  /**
   * Rates the link from the controller, or with `otherNodeId` the direct one between two nodes, from 0 to 10. Gives `{
   * rating, reason, rounds }`.
   */
  healthTest(nodeId: number, options?: { otherNodeId?: number; rounds?: number }): Promise<Health>;
  /**
   * Pings a node twice a second until `cancelJob('walk')` or for `seconds`, at most 15 minutes, and gives the last 120
   * pings.
   */
  walkTest(nodeId: number, options?: { seconds?: number }): Promise<WalkPing[]>;
  /** The noise at the stick in dBm, by channel; undefined where the stick doesn't measure it. */
  noise(): Promise<(number | undefined)[] | undefined>;
  /** Starts every node's counts anew. */
  resetStatistics(): Promise<void>;
}

const WALK_PAUSE_MS = SECOND / 2;
const WALK_PINGS_KEPT = 120;
/** A walk test that is forgotten must not drain a battery. */
const LONGEST_WALK_SECONDS = 900;

export function instrumentsApi(session: Session): InstrumentsApi {
  const { events, jobs, publisher } = session;
  events.on('network', () => publisher.publish('walk', undefined));

  return {
    async healthTest(nodeId, { otherNodeId, rounds = 3 } = {}) {
      const { driver } = session;
      wholeNumber(rounds, 'The number of rounds', 1, 10);
      const ends = [...new Set([nodeId, otherNodeId ?? nodeId])].map((id) => driver.network.node(id));
      const [node, other] = ends.filter(({ id }) => id !== driver.network.ownNodeId);
      if (!node) throw invalidInput('Choose a device to test.');
      return jobs.run(
        { kind: 'health', title: `Health test of ${nodeLabel(node)}`, nodeId: node.id, signal: driver.signal },
        async (job) => {
          const { testHealth } = await import('../zwave/network/workflows/instruments/health-test');
          return testHealth(driver, node, other, rounds, job);
        },
      );
    },

    async walkTest(nodeId, { seconds = LONGEST_WALK_SECONDS } = {}) {
      const { driver } = session;
      const { clock, messenger, network } = driver;
      const node = network.node(nodeId);
      if (nodeId === network.ownNodeId) throw invalidInput('Choose a device to test.');
      const end =
        clock.now() + wholeNumber(seconds, 'The length of a walk test in seconds', 1, LONGEST_WALK_SECONDS) * SECOND;
      await jobs.cancel('walk');
      return jobs.run(
        { kind: 'walk', title: `Walk test of ${nodeLabel(node)}`, nodeId, signal: driver.signal },
        async ({ signal, report }) => {
          let pings: WalkPing[] = [];
          publisher.publish('walk', { nodeId, pings });
          report({ step: 'Pinging' });
          try {
            for (let at = clock.now(); at < end; at = clock.now()) {
              const ping = await messenger.ping(node, { probe: true, explore: false, signal });
              pings = [
                ...pings,
                { ...ping, at, roundTripMs: ping.txTimeMs || lessNetworkDelay(ping, clock.now() - at) },
              ].slice(-WALK_PINGS_KEPT);
              publisher.publish('walk', { nodeId, pings });
              await sleep(clock, WALK_PAUSE_MS, signal);
            }
          } catch (error) {
            if (!hasCode(error, 'cancelled')) throw error;
          }
          return pings;
        },
      );
    },

    noise: async () => readNoise(session.driver),

    async resetStatistics() {
      const { network } = session;
      for (const node of network.devices()) {
        const { roundTripMs, answerMs, lastTransmit } = node.statistics;
        // The driver times its waits by these.
        node.statistics = { ...newStatistics(network.clock.now()), roundTripMs, answerMs, lastTransmit };
        network.touch(node);
      }
    },
  };
}
