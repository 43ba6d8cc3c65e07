import { WaveportError } from '../../../../core/errors';
import type { Job } from '../../../../core/job';
import { FIRST_LONG_RANGE_ID } from '../../../codec/node-ids';
import * as fn from '../../../serial-api/functions';
import type { Driver } from '../../driver';
import { readNeighbours } from '../../radio/neighbours';
import { isSilent, isSleeper, nodeLabel, type JournalEntry, type NodeState } from '../../state';
import { passOver } from '../pass-over';
import { healNode } from './heal-node';
import { hasPriorityRoute, readRoute } from './priority-routes';

/** The way to a node, as one ping found it. */
export interface Way {
  repeaters?: number[];
  rssi?: number;
  speedKbps?: number;
}

export interface NodeHeal {
  nodeId: number;
  state: 'waiting' | 'healing' | 'healed' | 'queued' | 'skipped' | 'failed';
  /** The step under way, or why it was skipped or failed. */
  note?: string;
  before?: Way;
  after?: Way;
  gainedNeighbours?: number[];
  lostNeighbours?: number[];
}

export interface HealOptions {
  /** Heal nodes with priority routes too. That deletes their priority return routes. */
  includePriorityRoutes?: boolean;
  by?: JournalEntry['by'];
  onChange?(nodes: NodeHeal[]): void;
}

/** Heals outwards from the controller, so that each node is reached through repeaters whose tables are fresh. */
export function healNetwork(driver: Driver, nodes: NodeState[], options: HealOptions, job: Job): Promise<NodeHeal[]> {
  if (!driver.stick.supports(fn.requestNeighborUpdate))
    throw new WaveportError('unsupported', "This stick can't heal: it has no neighbour update.");
  return driver.exclusive('a heal is running', () => new Heal(driver, nodes, options, job).run());
}

class Heal {
  readonly #results: Map<NodeState, NodeHeal>;

  constructor(
    private readonly driver: Driver,
    nodes: NodeState[],
    private readonly options: HealOptions,
    private readonly job: Job,
  ) {
    this.#results = new Map(nodes.map((node) => [node, { nodeId: node.id, state: 'waiting' }]));
  }

  async run(): Promise<NodeHeal[]> {
    const { driver, job } = this;
    const nodes = [...this.#results.keys()];
    this.options.onChange?.([...this.#results.values()]);
    try {
      job.report({ step: 'Reading the neighbour tables' });
      await readNeighbours(driver, { signal: job.signal });
      const tablesBefore = new Map(nodes.map((node) => [node, node.neighbours?.nodeIds]));
      for (const node of nodes) await this.#setAside(node);

      const ordered = outwards(driver, this.#having('waiting'));
      // One that can't be reached may be once the others know their neighbours, unless it was dead before.
      const hopeful = ordered.filter((node) => !isSilent(node));
      for (const node of ordered) await this.#heal(node);
      if (this.#having('healed').length > 0)
        for (const node of this.#having('failed')) if (hopeful.includes(node)) await this.#heal(node);

      job.report({ step: 'Comparing' });
      await passOver(readNeighbours(driver, { signal: job.signal }), job.signal);
      for (const node of this.#having('healed')) {
        const [was, now] = [tablesBefore.get(node) ?? [], node.neighbours?.nodeIds ?? []];
        const changes = {
          gainedNeighbours: now.filter((id) => !was.includes(id)),
          lostNeighbours: was.filter((id) => !now.includes(id)),
        };
        this.#set(node, changes);
        await passOver(this.#readNewWay(node), job.signal);
      }
    } finally {
      for (const node of [...this.#having('waiting'), ...this.#having('healing')])
        this.#set(node, { state: 'skipped', note: 'The heal ended first.' });
    }
    return [...this.#results.values()];
  }

  async #setAside(node: NodeState): Promise<void> {
    const { driver, options, job } = this;
    job.signal.throwIfAborted();
    if (node.id >= FIRST_LONG_RANGE_ID) return this.#set(node, { state: 'skipped', note: 'Long Range has no mesh.' });
    if (!options.includePriorityRoutes && (await hasPriorityRoute(driver, node)))
      return this.#set(node, { state: 'skipped', note: 'It has a priority route.' });
    if (!isSleeper(node)) return;
    driver.background(
      driver.changes.submit({ kind: 'heal', nodeId: node.id, input: {} }, { actor: options.by ?? 'user' }),
    );
    this.#set(node, { state: 'queued', note: 'At its next wake-up.' });
  }

  async #heal(node: NodeState): Promise<void> {
    this.job.signal.throwIfAborted();
    const failure = await passOver(this.#tryToHeal(node), this.job.signal);
    if (failure) this.#set(node, { state: 'failed', note: failure.message });
  }

  async #tryToHeal(node: NodeState): Promise<void> {
    const onStep = (note: string): void => this.#set(node, { state: 'healing', note });
    onStep('Checking that it answers');
    const before = (await this.#wayTo(node)) ?? (isSilent(node) ? undefined : await this.#wayTo(node));
    if (!before) return this.#set(node, { state: 'failed', note: 'It is not answering.' });
    this.#set(node, { before: this.#results.get(node)?.before ?? before });
    await healNode(this.driver, node, this.options.by ?? 'user', onStep);
    this.#set(node, { state: 'healed', note: undefined });
  }

  async #readNewWay(node: NodeState): Promise<void> {
    this.#set(node, { after: await this.#wayTo(node) });
    // Without transmit reports, this is all that the map knows of the new route.
    await readRoute(this.driver, node);
  }

  async #wayTo(node: NodeState): Promise<Way | undefined> {
    const { acknowledged, repeaters, ackRssi, routeSpeedKbps } = await this.driver.messenger.ping(node, {
      probe: true,
      signal: this.job.signal,
    });
    return acknowledged ? { repeaters, rssi: ackRssi, speedKbps: routeSpeedKbps } : undefined;
  }

  #having(state: NodeHeal['state']): NodeState[] {
    return [...this.#results].filter(([, result]) => result.state === state).map(([node]) => node);
  }

  #set(node: NodeState, changes: Partial<NodeHeal>): void {
    Object.assign(this.#results.get(node) ?? {}, changes);
    const total = this.#results.size;
    if (changes.state === 'healing') {
      this.job.report({
        step: `${nodeLabel(node)}: ${changes.note}`,
        done: total - this.#having('waiting').length - 1,
        total,
      });
    }
    this.options.onChange?.([...this.#results.values()]);
  }
}

/** By the number of hops from the controller, repeaters first; the dead, and those in no table, last. */
function outwards({ network }: Driver, nodes: NodeState[]): NodeState[] {
  const hops = new Map([[network.ownNodeId, 0]]);
  for (const [id, distance] of hops) {
    const node = network.nodes.get(id);
    if (!node || (distance > 0 && (!node.protocol?.listening || isSilent(node)))) continue;
    for (const other of node.neighbours?.nodeIds ?? []) if (!hops.has(other)) hops.set(other, distance + 1);
  }
  const far = network.nodes.size;
  const rank = (node: NodeState): number =>
    (isSilent(node) ? far + 1 : (hops.get(node.id) ?? far)) + (node.protocol?.listening ? 0 : 0.5);
  return [...nodes].sort((a, b) => rank(a) - rank(b));
}
