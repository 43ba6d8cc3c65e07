/** The measuring half of a check-up. It pings and reads, changes no setting, and ends in time with what it has. */
import { SECOND, sleep } from '../../../../core/clock';
import { WaveportError } from '../../../../core/errors';
import type { Job } from '../../../../core/job';
import * as fn from '../../../serial-api/functions';
import type { Driver } from '../../driver';
import { readNoise } from '../instruments/noise';
import { readNeighbours } from '../../radio/neighbours';
import { Priority } from '../../radio/scheduler';
import { hasReached, isSilent, isSleeper, nodeLabel, type NodeState } from '../../state';
import { passOver } from '../pass-over';
import { Pinger, type Ping } from './pings';

export interface Survey {
  /** By node, oldest first. */
  pings: Map<number, Ping[]>;
  knownSilent: Set<number>;
  /** How many explorer frames were sent for each node. */
  searches: Map<number, number>;
  /** The nodes whose associations were read again. */
  groupsRead: Set<number>;
  /** For the silent nodes, where the stick can say. */
  onFailedList: Map<number, boolean>;
  /** In dBm, a list for each channel. */
  noise: number[][];
}

export interface Pace {
  /** Few pings and no waiting: not for the interview, for traffic, or for a link to come and go. */
  quick: boolean;
  /** When the counting of traffic began. */
  listeningSince: number;
}

/** The whole survey, however badly the stick, its cable and the links work. */
const TIME_LIMIT = { leastMs: 55 * SECOND, eachNodeMs: 1.5 * SECOND };
/** Beyond this, the nodes that are still being interviewed are named as not fully measured. */
const LONGEST_INTERVIEW_WAIT_MS = 25 * SECOND;
/** Each part starts nothing new beyond this share of the time after the interview, so that the later ones get theirs. */
const SHARE = { rounds: 0.5, groups: 0.75, secondLook: 0.9 };

/** Enough to hear a device that reports every ten seconds three times. */
const LISTEN_MS = 30 * SECOND;
/** Spread out, the pings see a link that comes and goes at its best and its worst. */
const SHORTEST_ROUND_MS = SECOND;
/** The least are needed to tell a dead node, so they go before all else. */
const ROUNDS = { usual: 10, few: 5, least: 3, secondLook: 10 };
const LARGE_NETWORK = 100;
const POLL_MS = 250;

export function survey(driver: Driver, job: Job, pace: Pace): Promise<Survey> {
  const surveyor = new Surveyor(driver, job, pace);
  return driver.exclusive('a check-up is running', () => surveyor.run(), { from: Priority.Poll });
}

class Surveyor {
  readonly #nodes: NodeState[];
  readonly #rounds: number;
  readonly #end: number;
  readonly #timeUp = new AbortController();
  readonly #signal: AbortSignal;
  readonly #pinger: Pinger;
  readonly #groupsRead = new Set<number>();
  readonly #onFailedList = new Map<number, boolean>();
  readonly #noise: number[][] = [];
  #done = 0;

  constructor(
    private readonly driver: Driver,
    private readonly job: Job,
    private readonly pace: Pace,
  ) {
    this.#nodes = driver.network.devices().filter((node) => !isSleeper(node));
    this.#rounds = pace.quick || this.#nodes.length > LARGE_NETWORK ? ROUNDS.few : ROUNDS.usual;
    this.#end = driver.clock.now() + Math.max(TIME_LIMIT.leastMs, this.#nodes.length * TIME_LIMIT.eachNodeMs);
    this.#signal = AbortSignal.any([job.signal, this.#timeUp.signal]);
    this.#pinger = new Pinger(driver, this.#signal);
  }

  async run(): Promise<Survey> {
    const { clock, presence } = this.driver;
    let stopTimer = (): void => {};
    const timeUp = new Promise<void>((resolve) => (stopTimer = clock.after(this.#end - clock.now(), resolve)));
    // One frame can hang for half a minute. It ends by itself, and the radio stays its own until then.
    await Promise.race([this.#measure(), timeUp]).finally(stopTimer);
    this.#timeUp.abort(new WaveportError('timeout', "The check-up's time is up."));

    for (const node of this.#silentNodes()) presence.silent(node, clock.now());
    const { pings, knownSilent, searches } = this.#pinger;
    return {
      pings,
      knownSilent,
      searches,
      groupsRead: this.#groupsRead,
      onFailedList: this.#onFailedList,
      noise: this.#noise,
    };
  }

  async #measure(): Promise<void> {
    const { driver, pace } = this;
    const { clock, interviewer } = driver;
    const signal = this.#signal;
    if (!pace.quick) {
      const latest = clock.now() + LONGEST_INTERVIEW_WAIT_MS;
      await this.#waitUntil(latest, 'Letting the interview finish', () => !interviewer.busy);
    }
    const started = clock.now();
    const until = (share: number): number => started + share * (this.#end - started);

    this.#step('Reading the neighbour tables');
    await passOver(readNeighbours(driver, { signal }), signal);
    await this.#pingAll(until(SHARE.rounds));
    await this.#readFailedList();
    if (pace.quick) return;

    await this.#readGroups(until(SHARE.groups));
    await this.#lookAgain(until(SHARE.secondLook));
    await this.#waitUntil(pace.listeningSince + LISTEN_MS, 'Listening for chatty devices');
  }

  async #pingAll(deadline: number): Promise<void> {
    // A silent node takes seconds, which must not cost the others their first ping.
    const nodes = this.#nodes.toSorted((a, b) => Number(isSilent(a)) - Number(isSilent(b)));
    for (let round = 1; round <= this.#rounds; round++) {
      if (round > ROUNDS.least && this.driver.clock.now() > deadline) return;
      await this.#paced(async () => {
        await passOver(this.#sampleNoise(), this.#signal);
        for (const node of nodes) {
          // A blocked channel often clears, but only a full check-up waits for that.
          if (this.pace.quick && this.#pinger.stuck) return;
          this.#step(`Pinging every device, round ${round} of ${this.#rounds}`);
          await this.#pinger.visit(node);
        }
      });
    }
  }

  /** Spends the time that is left on what is still unclear: silent nodes, and links that more pings would settle. */
  async #lookAgain(deadline: number): Promise<void> {
    const pinger = this.#pinger;
    const inTime = (): boolean => this.driver.clock.now() < deadline;
    for (let round = 1; round <= ROUNDS.secondLook && inTime(); round++) {
      const silent = this.#nodes.filter((node) => pinger.needsSearch(node));
      const doubtful = this.#nodes.filter((node) => pinger.isInDoubt(node, this.#rounds));
      if (!silent.length && !doubtful.length) return;
      this.job.report({
        step: silent.length ? 'Looking for silent devices' : 'Taking a second look at doubtful links',
      });
      await this.#paced(async () => {
        for (const node of silent) if (inTime()) await pinger.search(node);
        for (const node of doubtful) if (inTime()) await pinger.visit(node);
      });
    }
  }

  async #paced(round: () => Promise<void>): Promise<void> {
    const { clock } = this.driver;
    const next = clock.now() + (this.pace.quick ? 0 : SHORTEST_ROUND_MS);
    await round();
    if (next > clock.now()) await sleep(clock, next - clock.now(), this.#signal);
  }

  async #sampleNoise(): Promise<void> {
    for (const [channel, dbm] of (await readNoise(this.driver, this.#signal))?.entries() ?? []) {
      (this.#noise[channel] ??= []).push(...(dbm === undefined ? [] : [dbm]));
    }
  }

  /** Another controller may have changed the groups since they were stored. Over a bad link the stored ones have to do. */
  async #readGroups(deadline: number): Promise<void> {
    const { changes, clock } = this.driver;
    const pinger = this.#pinger;
    for (const node of this.#nodes) {
      if (clock.now() > deadline) return;
      this.#step(`Reading the associations of ${nodeLabel(node)}`);
      if (isSilent(node) || !hasReached(node, 'complete') || pinger.lostTo(node) > 1) continue;
      const reading = changes.submit(
        { kind: 'readAssociations', nodeId: node.id, input: {} },
        { actor: 'user' },
        this.#signal,
      );
      if (!(await passOver(reading, this.#signal))) this.#groupsRead.add(node.id);
    }
  }

  async #readFailedList(): Promise<void> {
    const { stick } = this.driver;
    for (const { id } of stick.supports(fn.isFailedNode) ? this.#silentNodes() : []) {
      this.#signal.throwIfAborted();
      const asking = stick.isFailed(id).then((failed) => this.#onFailedList.set(id, failed));
      await passOver(asking, this.#signal);
    }
  }

  #silentNodes(): NodeState[] {
    return this.#nodes.filter((node) => this.#pinger.hasGivenUpOn(node));
  }

  #step(step: string): void {
    const total = 1 + this.#nodes.length * (this.#rounds + (this.pace.quick ? 0 : 1));
    this.job.report({ step, done: this.#done++, total });
  }

  async #waitUntil(end: number, step: string, done = (): boolean => false): Promise<void> {
    const { clock } = this.driver;
    for (let left = end - clock.now(); left > 0 && !done(); left = end - clock.now()) {
      this.job.report({ step, secondsLeft: Math.ceil(left / SECOND) });
      await sleep(clock, Math.min(left, POLL_MS), this.#signal);
    }
  }
}
