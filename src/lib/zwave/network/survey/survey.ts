/** The measuring half of a check-up. It pings and reads, and changes no setting. */
import { SECOND, sleep } from '../../runtime/clock';
import type { Job } from '../../runtime/job';
import * as fn from '../../serial-api/functions';
import type { Driver } from '../driver';
import { readNoise } from '../instruments/noise';
import { readNeighbours } from '../neighbours';
import { Priority } from '../scheduler';
import { hasReached, isSilent, isSleeper, nodeLabel, type NodeState } from '../state';
import { passOver } from './pass-over';
import { Pinger, type Ping } from './pings';

export interface Survey {
  /** By node, oldest first. */
  pings: Map<number, Ping[]>;
  knownSilent: Set<number>;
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

/** Enough to hear a device that reports every ten seconds three times. */
const LISTEN_MS = 30 * SECOND;
/** Spread out, the pings see a link that comes and goes at its best and its worst. */
const SHORTEST_ROUND_MS = SECOND;

const ROUNDS = { usual: 10, few: 5 };
/** Where links are so bad that pings take longer than this for each node, the later rounds are left out. */
const PING_TIME = { eachNodeMs: 800, leastMs: 25 * SECOND, leastRounds: 5 };
const LARGE_NETWORK = 100;
/** Beyond this, the nodes that are still being interviewed are named as not fully measured. */
const LONGEST_INTERVIEW_WAIT_MS = 25 * SECOND;
/** Silent nodes are searched for until the survey is this old. In a large network they get a few seconds more. */
const SEARCH = { untilMs: 42 * SECOND, leastMs: 5 * SECOND };
const POLL_MS = 250;

type Step = (step: string) => void;

async function waitUntil(
  driver: Driver,
  end: number,
  job: Job,
  step: string,
  done = (): boolean => false,
): Promise<void> {
  for (let left = end - driver.clock.now(); left > 0 && !done(); left = end - driver.clock.now()) {
    job.report({ step, secondsLeft: Math.ceil(left / SECOND) });
    await sleep(driver.clock, Math.min(left, POLL_MS), job.signal);
  }
}

async function sampleNoise(driver: Driver, noise: number[][], signal: AbortSignal): Promise<void> {
  for (const [channel, dbm] of (await readNoise(driver, signal))?.entries() ?? []) {
    (noise[channel] ??= []).push(...(dbm === undefined ? [] : [dbm]));
  }
}

/** Another controller may have changed the groups since they were stored. Over a bad link the stored ones have to do. */
async function readGroups(driver: Driver, nodes: NodeState[], step: Step, signal: AbortSignal): Promise<void> {
  for (const node of nodes) {
    step(`Reading the associations of ${nodeLabel(node)}`);
    if (isSilent(node) || !hasReached(node, 'complete')) continue;
    await passOver(
      driver.changes.submit({ kind: 'readAssociations', nodeId: node.id, input: {} }, 'user', signal),
      signal,
    );
  }
}

async function readFailedList(
  { stick }: Driver,
  nodes: NodeState[],
  signal: AbortSignal,
): Promise<Map<number, boolean>> {
  const listed = new Map<number, boolean>();
  for (const { id } of stick.supports(fn.isFailedNode) ? nodes : []) {
    await passOver(
      stick.isFailed(id).then((failed) => listed.set(id, failed)),
      signal,
    );
  }
  return listed;
}

export function survey(driver: Driver, job: Job, { quick, listeningSince }: Pace): Promise<Survey> {
  const { clock, interviewer, network } = driver;
  const { signal } = job;

  const measure = async (): Promise<Survey> => {
    const started = clock.now();
    await waitUntil(
      driver,
      clock.now() + (quick ? 0 : LONGEST_INTERVIEW_WAIT_MS),
      job,
      'Letting the interview finish',
      () => !interviewer.busy,
    );

    const nodes = network.devices().filter((node) => !isSleeper(node));
    const rounds = quick || nodes.length > LARGE_NETWORK ? ROUNDS.few : ROUNDS.usual;
    const total = 1 + nodes.length * (quick ? rounds : rounds + 1);
    let done = 0;
    const step: Step = (text) => job.report({ step: text, done: done++, total });

    step('Reading the neighbour tables');
    await passOver(readNeighbours(driver, { signal }), signal);

    const pinger = new Pinger(driver, signal);
    const noise: number[][] = [];
    const deadline = clock.now() + Math.max(PING_TIME.leastMs, nodes.length * PING_TIME.eachNodeMs);
    for (let round = 1; round <= rounds && !pinger.stuck; round++) {
      if (round > PING_TIME.leastRounds && clock.now() > deadline) break;
      const next = clock.now() + (quick ? 0 : SHORTEST_ROUND_MS);
      await passOver(sampleNoise(driver, noise, signal), signal);
      for (const node of nodes) {
        step(`Pinging every device, round ${round} of ${rounds}`);
        await pinger.visit(node);
      }
      if (round < rounds && next > clock.now()) await sleep(clock, next - clock.now(), signal);
    }

    const reliable = nodes.filter((node) => !pinger.hasGivenUpOn(node) && pinger.lostTo(node) <= 1);
    if (!quick && !pinger.stuck) await readGroups(driver, reliable, step, signal);

    job.report({ step: 'Looking for silent devices' });
    if (!quick) await pinger.search(nodes, Math.max(started + SEARCH.untilMs, clock.now() + SEARCH.leastMs));
    const silent = nodes.filter((node) => pinger.hasGivenUpOn(node));
    for (const node of silent) driver.presence.silent(node, clock.now());
    const onFailedList = await readFailedList(driver, silent, signal);

    if (!quick) await waitUntil(driver, listeningSince + LISTEN_MS, job, 'Listening for chatty devices');
    return { pings: pinger.pings, knownSilent: pinger.knownSilent, onFailedList, noise };
  };
  return driver.exclusive('a check-up is running', measure, { from: Priority.Poll });
}
