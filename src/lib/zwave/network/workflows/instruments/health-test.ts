import { hasCode, invalidInput, WaveportError } from '../../../../core/errors';
import type { Job } from '../../../../core/job';
import { FIRST_LONG_RANGE_ID } from '../../../codec/node-ids';
import type { Driver } from '../../driver';
import { readNeighbours } from '../../radio/neighbours';
import { Priority } from '../../radio/scheduler';
import { isSilent, nodeLabel, type NodeState } from '../../state';
import { readNoise } from './noise';
import { powerMargin, restorePower, testerOf, type Tester } from './power-test';
import { FRAMES_A_ROUND, rate, type Round } from './rating';
import { lessNetworkDelay } from '../../../serial-api/network-delay';

export interface Health {
  /** That of the worst round. */
  rating: number;
  reason: string;
  rounds: (Round & { rating: number })[];
}

/** From the controller to `node`, or with `other`, between the two. */
export function testHealth(
  driver: Driver,
  node: NodeState,
  other: NodeState | undefined,
  rounds: number,
  job: Job,
): Promise<Health> {
  const test = new HealthTest(driver, job.signal);
  return driver.exclusive(
    'a health test is running',
    async () => {
      const results = [];
      try {
        for (const each of [node, other ?? node]) driver.presence.assertListening(each);
        await readNeighbours(driver, { nodes: other ? [node, other] : [node], signal: job.signal });
        for (let done = 0; done < rounds && results.at(-1)?.rating !== 0; done++) {
          job.report({ step: `Round ${done + 1} of ${rounds}`, done, total: rounds });
          const round = await (other ? test.between(node, other) : test.lifeline(node));
          results.push({ ...round, ...rate(round) });
        }
      } finally {
        await test.restore();
      }
      const { rating, reason } = results.reduce((worst, round) => (round.rating < worst.rating ? round : worst));
      return { rating, reason, rounds: results };
    },
    { from: Priority.Identify },
  );
}

class HealthTest {
  readonly #lowered = new Set<NodeState>();

  constructor(
    private readonly driver: Driver,
    private readonly signal: AbortSignal,
  ) {}

  async lifeline(node: NodeState): Promise<Round> {
    const { clock, messenger, network } = this.driver;
    const arrived = [];
    for (let frame = 0; frame < FRAMES_A_ROUND; frame++) {
      const started = clock.now();
      const report = await messenger.ping(node, { probe: true, explore: false, signal: this.signal });
      if (report.acknowledged)
        arrived.push({ ...report, latencyMs: report.txTimeMs ?? lessNetworkDelay(report, clock.now() - started) });
    }
    const lost = FRAMES_A_ROUND - arrived.length;
    if (arrived.length === 0) return { lost };

    // Test frames are not routed, so the power is tested on the hop that ends at the node.
    const lastHop = network.nodes.get(arrived.at(-1)?.repeaters?.at(-1) ?? network.ownNodeId);
    const tester = lastHop && (this.#tester(node, lastHop) ?? this.#tester(lastHop, node));
    const signals = arrived.flatMap(({ ackRssi }) => ackRssi ?? []);
    const noise = (await readNoise(this.driver, this.signal))?.filter((dbm) => dbm !== undefined) ?? [];
    const mean = (values: number[]): number => values.reduce((sum, value) => sum + value) / values.length;
    // The first frame to a FLiRS device waits for its wake-up, which says nothing of the link.
    const timed = node.protocol?.frequentListening && arrived.length > 1 ? arrived.slice(1) : arrived;
    return {
      lost,
      latencyMs: Math.max(...timed.map(({ latencyMs }) => latencyMs)),
      powerMarginDb: tester && (await powerMargin(tester)),
      noiseMarginDb: signals.length && noise.length ? Math.round(mean(signals) - mean(noise)) : undefined,
      repeatingNeighbours: this.#repeatingNeighbours(node),
    };
  }

  /** Only the direct way can be tested: no device sends a routed frame on request. */
  async between(one: NodeState, other: NodeState): Promise<Round> {
    if (Math.max(one.id, other.id) >= FIRST_LONG_RANGE_ID)
      throw invalidInput('A Long Range device talks only to the controller.');
    const testers = [this.#tester(one, other), this.#tester(other, one)].filter((tester) => tester !== undefined);
    const results = [];
    for (const test of testers) {
      const acknowledged = await test(0);
      if (acknowledged === undefined) continue;
      results.push({
        lost: FRAMES_A_ROUND - acknowledged,
        margin: acknowledged === FRAMES_A_ROUND ? await powerMargin(test) : 0,
      });
    }
    if (results.length === 0) {
      throw new WaveportError(
        'unsupported',
        `Neither ${nodeLabel(one)} nor ${nodeLabel(other)} could test the other. One needs the Powerlevel class, and the other must be mains-powered.`,
      );
    }
    const least = (values: (number | undefined)[]): number | undefined =>
      values.filter((value) => value !== undefined).sort((a, b) => a - b)[0];
    return {
      lost: Math.max(...results.map(({ lost }) => lost)),
      powerMarginDb: least(results.map(({ margin }) => margin)),
      repeatingNeighbours: least([one, other].map((node) => this.#repeatingNeighbours(node))),
    };
  }

  async restore(): Promise<void> {
    for (const node of this.#lowered) {
      // One that is out of reach now can't be told, and goes back by its own time-out.
      await restorePower(this.driver, node).catch(() => {});
    }
  }

  #tester(from: NodeState, to: NodeState): Tester | undefined {
    const test = testerOf(this.driver, from, to, this.signal);
    if (!test) return undefined;
    if (from.id !== this.driver.network.ownNodeId) this.#lowered.add(from);
    return (reduction) =>
      test(reduction).catch((error: unknown) => {
        if (hasCode(error, 'no-ack', 'no-nonce', 'missing-key')) return undefined;
        throw error;
      });
  }

  #repeatingNeighbours({ neighbours }: NodeState): number | undefined {
    const { nodes } = this.driver.network;
    return neighbours?.nodeIds
      .flatMap((id) => nodes.get(id) ?? [])
      .filter((node) => node.protocol?.listening && !isSilent(node)).length;
  }
}
