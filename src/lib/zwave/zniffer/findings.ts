/** What a capture says is wrong with one network. docs/reference/zniffer.md gives each threshold. */
import { HOUR, MINUTE } from '../../core/clock';
import { durationInWords } from '../../core/words';
import { hexId } from '../codec/bytes';
import { SEVERITIES, type Finding } from '../diagnostics/finding';
import { count, listOf, percent } from '../diagnostics/words';
import type { NetworkTally, PairTally, VainCalls } from './tally';

export interface AirScene {
  network: NetworkTally;
  others: NetworkTally[];
  listenedMs: number;
  label(nodeId: number): string;
  /** What the stored network says of a node; nothing where the network is not known. */
  standing(nodeId: number): 'controller' | 'sleeper' | 'member' | 'removed' | undefined;
}

const LOSS = { least: 5, share: 0.25, certain: 20 };
const LEAST_VAIN_CALLS = 3;
const STORM_SEARCHES = 10;
const BEAMS = { leastMinutes: 8, anHour: 12 };
const SLOW = { least: 5, share: 0.5 };
const RESYNCS = { least: 6, share: 0.1 };
const AIR = { share: 0.02, leastMinutes: 5 };

const HEAL = { kind: 'open', label: 'Open Heal', page: '/heal' } as const;

const between = ({ nodeIds: [a, b] }: PairTally, { label }: AirScene): string => `${label(a)} and ${label(b)}`;
/** A finding is about its first node, which is better not the controller. */
const aboutPair = ({ nodeIds: [a, b] }: PairTally): number[] => [b, a];
const during = ({ listenedMs }: AirScene): string => durationInWords(listenedMs / 1000);
const shareOfAir = (ms: number, { listenedMs }: AirScene): string => `${((100 * ms) / listenedMs).toFixed(1)}%`;

function vainCallsOf({ network }: AirScene): VainCalls[] {
  return [...network.vainCalls.values()].filter((run) => run.count >= LEAST_VAIN_CALLS && network.isSilent(run));
}

/** Every hop to a node that is gone loses its frames, and that has its own finding. */
function livingPairs(scene: AirScene): PairTally[] {
  const gone = new Set(vainCallsOf(scene).map(({ to }) => to));
  return [...scene.network.pairs.values()].filter(({ nodeIds }) => !nodeIds.some((id) => gone.has(id)));
}

function lossyHops(scene: AirScene): Finding[] {
  return livingPairs(scene)
    .filter(({ lost, sent }) => lost >= LOSS.least && lost >= sent * LOSS.share)
    .map((pair) => ({
      kind: 'lossy-hop',
      severity: 'warning',
      confidence: pair.lost >= LOSS.certain ? 'high' : 'medium',
      nodeIds: aboutPair(pair),
      title: `The hop between ${between(pair, scene)} loses frames`,
      evidence: [
        `Of ${count(pair.sent, 'frame')} on it, ${percent(pair.lost, pair.sent)} did not get through at the first try.`,
        ...(pair.errors ? [`A repeater reported it as broken ${count(pair.errors, 'time')}.`] : []),
      ],
      advice: 'Move one of the two, or put a mains-powered device between them. Then heal both.',
      fix: HEAL,
    }));
}

function callsToTheGone(scene: AirScene): Finding[] {
  const { label, standing } = scene;
  return vainCallsOf(scene).map(({ from, to, count: calls }) => {
    const [removed, sleeps] = [standing(to) === 'removed', standing(to) === 'sleeper'];
    const byDevice = standing(from) !== 'controller';
    const state = removed ? 'is not in the network' : sleeps ? 'is asleep' : 'does not answer';
    return {
      kind: 'calls-gone-node',
      severity: 'warning',
      confidence: removed || sleeps ? 'high' : 'medium',
      nodeIds: [from, to],
      title: `${label(from)} keeps calling ${label(to)}, which ${state}`,
      evidence: [
        `It tried ${count(calls, 'command')} in a row again and again, or was told that they were lost.`,
        `Nothing was heard from ${label(to)} meanwhile.`,
      ],
      advice: byDevice
        ? 'Each call holds up the network. Remove the association or wake-up target, or give the other device power.'
        : 'Each call holds up the network. Give the device power, or remove it as a failed device.',
      fix: byDevice
        ? { kind: 'open', label: 'Open its associations', page: `/devices/${from}/associations` }
        : { kind: 'open', label: 'Open the check-up', page: '/check-up' },
    };
  });
}

function explorerStorm({ network, label }: AirScene): Finding[] {
  const { most, frames } = network.searches;
  if (most < STORM_SEARCHES) return [];
  const searchers = [...network.nodes.values()].filter((node) => node.searches).sort((a, b) => b.searches - a.searches);
  return [
    {
      kind: 'explorer-storm',
      severity: 'warning',
      confidence: 'high',
      nodeIds: searchers.map(({ id }) => id),
      title: `Explorer frames flood the network: ${most} searches within five minutes`,
      evidence: [
        `They came from ${listOf(searchers.map(({ id, searches }) => `${label(id)} (${searches})`))}.`,
        `With the repeaters’ copies, ${count(frames, 'explorer frame')} were heard.`,
      ],
      advice: 'A device searches when none of its routes works. Remove what is gone, and heal what has moved.',
      fix: HEAL,
    },
  ];
}

function beamedTooOften(scene: AirScene): Finding[] {
  const hours = scene.listenedMs / HOUR;
  return [...scene.network.nodes.values()]
    .filter(({ beams }) => beams.minutes >= BEAMS.leastMinutes && beams.minutes >= BEAMS.anHour * hours)
    .map(({ id, beams, beamedBy }) => ({
      kind: 'beamed-often',
      severity: 'warning',
      confidence: 'high',
      nodeIds: [id, beamedBy],
      title: `${scene.label(id)} is woken by a beam ${Math.round(beams.count / hours)} times an hour`,
      evidence: [`It was beamed ${count(beams.count, 'time')} in ${during(scene)}, last by ${scene.label(beamedBy)}.`],
      advice: 'Each beam drains its battery and takes the air for up to a second. Stop polling it, and let it report.',
      fix: { kind: 'open', label: 'Open the device', page: `/devices/${id}` },
    }));
}

function slowLinks(scene: AirScene): Finding[] {
  return livingPairs(scene)
    .filter(({ slow, sent }) => slow >= SLOW.least && slow >= sent * SLOW.share)
    .map((pair) => ({
      kind: 'slow-link',
      severity: 'note',
      confidence: 'high',
      nodeIds: aboutPair(pair),
      title: `The link between ${between(pair, scene)} runs at 9.6 kbit/s`,
      evidence: [`${percent(pair.slow, pair.sent)} of ${count(pair.sent, 'frame')} on it went at that speed.`],
      advice: 'Either a device on the route is very old, or the route is weak. A heal may find a faster one.',
      fix: HEAL,
    }));
}

function resynchronisations(scene: AirScene): Finding[] {
  return [...scene.network.pairs.values()]
    .filter(({ resyncs, encrypted }) => resyncs >= RESYNCS.least && resyncs >= encrypted * RESYNCS.share)
    .map((pair) => ({
      kind: 's2-resync',
      severity: 'warning',
      confidence: 'high',
      nodeIds: aboutPair(pair),
      title: `S2 keeps starting afresh between ${between(pair, scene)}`,
      evidence: [`They agreed on a new nonce ${count(pair.resyncs, 'time')}, for ${count(pair.encrypted, 'command')}.`],
      advice: 'One of them restarts, loses frames or has another key. Check its power, its link and the keys.',
      fix: { kind: 'open', label: 'Open the device', page: `/devices/${pair.nodeIds[1]}` },
    }));
}

function airTime(scene: AirScene): Finding[] {
  const { network, others, listenedMs, label } = scene;
  if (listenedMs < AIR.leastMinutes * MINUTE) return [];
  const isMuch = ({ airMs }: { airMs: number }): boolean => airMs >= listenedMs * AIR.share;
  const talkers = [...network.nodes.values()].filter(
    (node) => isMuch(node) && node.commands.minutes >= AIR.leastMinutes,
  );
  return [
    ...talkers.map(({ id, airMs, commands }): Finding => ({
      kind: 'air-time',
      severity: 'warning',
      confidence: 'high',
      nodeIds: [id],
      title: `${label(id)} takes ${shareOfAir(airMs, scene)} of the air time`,
      evidence: [
        `It sent ${count(commands.count, 'command')} in ${during(scene)}.`,
        `With repeats and acknowledgements, that is ${percent(airMs, network.airMs)} of this network’s traffic.`,
      ],
      advice: 'Every other device waits while it talks. Let it report or poll less often.',
      fix: { kind: 'open', label: 'Open the device', page: `/devices/${id}` },
    })),
    ...others.filter(isMuch).map(({ homeId, airMs, frames }): Finding => ({
      kind: 'busy-neighbour',
      severity: 'note',
      confidence: 'medium',
      nodeIds: [],
      title: `Another network, ${hexId(homeId, 8)}, takes ${shareOfAir(airMs, scene)} of the air time`,
      evidence: [
        `${count(frames, 'frame')} of it reached the Zniffer in ${during(scene)}.`,
        `This network takes ${shareOfAir(network.airMs, scene)}.`,
      ],
      advice: 'Devices that hear it wait for it too. Move the stick away from it, or talk to its owner.',
    })),
  ];
}

/** Causes come before what they can cause. */
const RULES = [callsToTheGone, lossyHops, explorerStorm, resynchronisations, beamedTooOften, airTime, slowLinks];

export function airFindings(scene: AirScene): Finding[] {
  return RULES.flatMap((rule) => rule(scene)).sort(
    (a, b) => SEVERITIES.indexOf(a.severity) - SEVERITIES.indexOf(b.severity),
  );
}
