/** A check-up of what a hub knew. It measures nothing, and says what it therefore can't know. */
import type { CheckUp } from '../diagnostics/check-up';
import { findingsOf } from '../diagnostics/findings';
import type { Gap } from '../diagnostics/gaps';
import type { NodeObservations, Observations } from '../diagnostics/observations';
import { observeNode } from '../diagnostics/observe';
import { isSilent, isSleeper, type NodeState } from '../network/state';
import type { Network } from '../network/state/network';
import type { Survey } from '../network/workflows/survey/survey';
import { durationInWords } from '../../core/words';

const NOTHING_MEASURED: Survey = {
  pings: new Map(),
  knownSilent: new Set(),
  searches: new Map(),
  groupsRead: new Set(),
  onFailedList: new Map(),
  noise: [],
};

function observe(network: Network, node: NodeState, until: number): NodeObservations {
  const {
    traffic: _,
    transmissions: __,
    wakeUp,
    ...observed
  } = observeNode(node, {
    survey: NOTHING_MEASURED,
    definition: network.definitionOf(node),
    stretch: { from: until, heard: [] },
    now: until,
    ownNodeId: network.ownNodeId,
    nodeById: (id) => network.nodes.get(id),
  });
  const { sent, failed, rssi } = node.statistics;
  // Its silence counts only up to the moment that its own file speaks of.
  const isCurrent = node.lastSeen !== undefined && node.hint?.at === until;
  // One device's dump says nothing of the nodes that its groups hold.
  const isWhole = network.nodes.has(network.ownNodeId);
  return {
    ...observed,
    wakeUp: wakeUp && { target: wakeUp.target, interval: isCurrent ? wakeUp.interval : undefined },
    staleAssociations: isWhole ? observed.staleAssociations : undefined,
    hubCounts: node.hint && { dead: isSilent(node), sent, failed, rssi },
  };
}

function gapsOf(network: Network, ageMs: number): Gap[] {
  const devices = network.devices();
  const sources = [...new Set(devices.flatMap(({ hint }) => hint?.source ?? []))].join(' and ');
  const about = (lacks: (node: NodeState) => boolean, text: string): Gap[] => {
    const nodeIds = devices.filter(lacks).map(({ id }) => id);
    return nodeIds.length ? [{ text, nodeIds }] : [];
  };
  const hasMembers = ({ endpoints }: NodeState): boolean =>
    Object.values(endpoints).some(({ groups }) => Object.values(groups).some(({ members }) => members));
  const ofAll = [
    `Nothing was measured. This rests on ${sources}, which was ${durationInWords(ageMs / 1000)} old.`,
    'Without the stick, the background noise, chatty devices, unstable routes and the keys are unknown.',
    network.info.stick.region === undefined && "The stick's region is unknown.",
  ];
  return [
    ...ofAll.flatMap((text) => (text ? [{ text, nodeIds: [] }] : [])),
    ...about(({ manufacturerId }) => manufacturerId === undefined, 'The hub did not know what these devices are.'),
    ...about(({ security }) => !security, 'The files do not say how these devices are secured.'),
    ...about(
      (node) => !isSleeper(node) && !node.statistics.sent,
      'The files count no commands to these devices, so their links are unknown.',
    ),
    ...about(
      (node) => !hasMembers(node),
      'The files hold no associations of these devices, so their lifelines are unknown.',
    ),
    ...about(
      ({ neighbours }) => !neighbours,
      'The files hold no neighbours of these devices, so a single repeater goes unnoticed.',
    ),
    ...about((node) => isSleeper(node) && !node.lastSeen, 'The files do not say when these devices last woke.'),
  ];
}

export async function checkUpOfHints(network: Network): Promise<CheckUp> {
  const devices = network.devices();
  await Promise.all(devices.map((node) => network.definition(node)));
  const now = network.clock.now();
  const until = Math.max(...devices.map(({ hint }) => hint?.at ?? 0));
  const { ownNodeId: nodeId, series, sdkVersion, region, sucNodeId, primary } = network.info.stick;
  const observations: Observations = structuredClone({
    // The hub was listening all the time since each device was last heard.
    from: Math.min(until, ...devices.map(({ lastSeen = until }) => lastSeen)),
    until,
    stick: { nodeId, series, sdkVersion, region, sucNodeId, primary },
    nodes: devices.map((node) => observe(network, node, until)),
  });
  return {
    id: String(now),
    at: now,
    findings: findingsOf(observations),
    gaps: gapsOf(network, now - until),
    observations,
  };
}
