/** The measuring half of a check-up, by way of a running hub. The hub pings, and its statistics tell how each ping went. */
import { SECOND, sleep, type Clock } from '../../../core/clock';
import { hasCode } from '../../../core/errors';
import type { Job } from '../../../core/job';
import { isSilent, isSleeper, type NodeState } from '../../network/state';
import type { Ping } from '../../network/workflows/survey/pings';
import type { Survey } from '../../network/workflows/survey/survey';
import { TxStatus } from '../../serial-api/functions';
import type { Command, Message } from './client';
import { noiseOf } from './controller';
import type { HubMirror } from './mirror';

const ROUNDS = { usual: 10, few: 5, flirs: 2 };
const LARGE_NETWORK = 100;
/** No new round begins after this. The house is in use, and each ping holds its radio. */
const TIME_LIMIT = { leastMs: 45 * SECOND, eachNodeMs: SECOND };
/** Z-Wave JS sends a node's statistics at most every 250 ms. */
const STATISTICS_MS = 400;
const LOST_IN_A_ROW = 3;
/** Enough to hear a device that reports every ten seconds three times. */
const LISTEN_MS = 30 * SECOND;

export function surveyHub(mirror: HubMirror, job: Job, quick: boolean): Promise<Survey> {
  return new HubSurveyor(mirror, job, quick).run().finally(() => mirror.chatter.pinged.clear());
}

class HubSurveyor {
  readonly #clock: Clock;
  readonly #nodes: NodeState[];
  readonly #survey: Survey = {
    pings: new Map(),
    knownSilent: new Set(),
    searches: new Map(),
    groupsRead: new Set(),
    onFailedList: new Map(),
    noise: [],
  };

  constructor(
    private readonly mirror: HubMirror,
    private readonly job: Job,
    private readonly quick: boolean,
  ) {
    this.#clock = mirror.network.clock;
    this.#nodes = mirror.network.devices().filter((node) => !isSleeper(node));
    for (const node of this.#nodes.filter(isSilent)) this.#survey.knownSilent.add(node.id);
  }

  async run(): Promise<Survey> {
    const { job, mirror } = this;
    job.report({ step: 'Reading the neighbour tables and the associations' });
    await mirror.readNeighbours(job.signal).catch(unlessRefused);
    for (const node of mirror.network.devices()) {
      job.signal.throwIfAborted();
      await mirror.rereadAssociations(node);
    }
    await this.#pingAll();
    for (const { id } of this.#nodes.filter((node) => this.#seemsGone(node))) {
      const answer = await this.#ask('controller.is_failed_node', { nodeId: id });
      if (answer) this.#survey.onFailedList.set(id, answer.failed === true);
    }
    if (this.#survey.noise.length === 0) this.#noteNoise(mirror.statistics.backgroundRSSI);
    if (!this.quick) await this.#listen();
    return this.#survey;
  }

  async #pingAll(): Promise<void> {
    const total = this.quick || this.#nodes.length > LARGE_NETWORK ? ROUNDS.few : ROUNDS.usual;
    const end = this.#clock.now() + Math.max(TIME_LIMIT.leastMs, this.#nodes.length * TIME_LIMIT.eachNodeMs);
    for (let round = 1; round <= total && (round <= LOST_IN_A_ROW || this.#clock.now() < end); round++) {
      this.job.report({ step: `The hub pings every device, round ${round} of ${total}`, done: round - 1, total });
      this.#noteNoise(await this.#ask('controller.get_background_rssi'));
      await this.#round(this.#nodes.filter((node) => !node.protocol?.frequentListening || round <= ROUNDS.flirs));
    }
    // A hub calls a node dead after one lost ping, and would be left believing that of one that only has a weak link.
    for (let extra = 1; extra < LOST_IN_A_ROW; extra++) {
      await this.#round(this.#nodes.filter((node) => this.#pingsTo(node).at(-1)?.acknowledged === false));
    }
  }

  async #round(nodes: NodeState[]): Promise<void> {
    const { chatter } = this.mirror;
    const results = new Map<NodeState, boolean>();
    for (const node of nodes.filter((each) => !this.#seemsGone(each))) {
      chatter.pinged.add(node.id);
      const answer = await this.#ask('node.ping', { nodeId: node.id });
      if (answer) results.set(node, answer.responded === true);
    }
    if (results.size > 0) await sleep(this.#clock, this.quick ? STATISTICS_MS : SECOND, this.job.signal);
    for (const [node, acknowledged] of results) {
      // The hub's own timing, which has none of the delay between it and us.
      const { lastTransmit, roundTripMs = 0 } = node.statistics;
      const ping: Ping = acknowledged
        ? { ...lastTransmit, acknowledged, status: TxStatus.ok, roundTripMs }
        : { acknowledged, status: TxStatus.noAck, roundTripMs: 0 };
      this.#survey.pings.set(node.id, [...this.#pingsTo(node), ping]);
      if (acknowledged) this.#survey.knownSilent.delete(node.id);
    }
  }

  #pingsTo({ id }: NodeState): Ping[] {
    return this.#survey.pings.get(id) ?? [];
  }

  #seemsGone(node: NodeState): boolean {
    const needed = this.#survey.knownSilent.has(node.id) ? 1 : LOST_IN_A_ROW;
    const last = this.#pingsTo(node).slice(-needed);
    return last.length === needed && last.every(({ acknowledged }) => !acknowledged);
  }

  #noteNoise(given: unknown): void {
    for (const [channel, dbm] of noiseOf(given).entries()) {
      if (dbm === undefined) continue;
      while (this.#survey.noise.length <= channel) this.#survey.noise.push([]);
      this.#survey.noise[channel]?.push(dbm);
    }
  }

  async #listen(): Promise<void> {
    const end = this.mirror.chatter.since + LISTEN_MS;
    for (let left = end - this.#clock.now(); left > 0; left = end - this.#clock.now()) {
      this.job.report({ step: 'Listening for chatty devices', secondsLeft: Math.ceil(left / SECOND) });
      await sleep(this.#clock, Math.min(left, SECOND), this.job.signal);
    }
  }

  #ask(command: Command, input?: Message): Promise<Message | undefined> {
    return this.mirror.client.ask(command, input, this.job.signal).catch(unlessRefused);
  }
}

/** An older hub or stick lacks some questions. The check-up then names what it could not measure. */
function unlessRefused(error: unknown): undefined {
  if (!hasCode(error, 'rejected')) throw error;
}
