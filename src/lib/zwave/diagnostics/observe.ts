/** Turns a survey and the network's state into observations. */
import type { DeviceDefinition } from '../command-classes/framework/definition';
import { linksOf, type NetworkLink } from '../network/workflows/associations/links';
import { settingsOf } from '../network/workflows/parameters/settings';
import { hasReached, isSleeper, type NodeState } from '../network/state';
import type { Survey } from '../network/workflows/survey/survey';
import type { Stretch } from '../network/workflows/survey/watch';
import { SECOND } from '../../core/clock';
import { intervalParametersOf } from './interval-parameters';
import type { GroupPlace, NodeObservations, Traffic } from './observations';

export interface NodeSources {
  survey: Survey;
  definition: DeviceDefinition | undefined;
  stretch: Stretch;
  now: number;
  ownNodeId: number;
  nodeById(id: number): NodeState | undefined;
}

function trafficOf({ from, heard }: Stretch, now: number): Traffic {
  const reports = heard.filter((each) => each.kind === 'report');
  const dropped = heard.filter((each) => each.kind !== 'report');
  const unsolicited = new Map<number, Traffic['unsolicited'][number]>();
  let occasions = 0;
  let occasionAt = -Infinity;
  for (const { at, classId, commandId } of reports) {
    const key = classId * 256 + commandId;
    unsolicited.set(key, { classId, commandId, count: (unsolicited.get(key)?.count ?? 0) + 1 });
    if (at - occasionAt < SECOND) continue;
    occasions++;
    occasionAt = at;
  }
  return {
    seconds: (now - from) / SECOND,
    unsolicited: [...unsolicited.values()],
    occasions,
    malformed: dropped.filter(({ kind }) => kind === 'malformed').length,
    refused: dropped.filter(({ kind }) => kind === 'refused').length,
    reason: dropped.at(-1)?.reason,
  };
}

function powerOf(node: NodeState): NodeObservations['power'] {
  if (!node.protocol) return undefined;
  if (node.protocol.frequentListening) return 'flirs';
  return isSleeper(node) ? 'sleeper' : 'mains';
}

const placeOf = ({ group: { endpoint, group, label } }: NetworkLink): GroupPlace => ({ endpoint, group, label });

export function observeNode(
  node: NodeState,
  { survey, definition, stretch, now, ownNodeId, nodeById }: NodeSources,
): NodeObservations {
  const { id, name, room, product, lastSeen, security, keyProblem, battery, wakeUp, statistics } = node;
  const links = linksOf(node, definition, ownNodeId, nodeById);
  const classIds = Object.values(node.endpoints).flatMap(({ classes }) => Object.keys(classes).map(Number));
  return {
    id,
    name,
    room,
    product,
    power: powerOf(node),
    maxSpeedKbps: node.protocol?.maxSpeedKbps,
    // A secure node whose key is missing has answered too, though not with its name.
    identified: node.manufacturerId !== undefined || lastSeen !== undefined,
    interviewed: hasReached(node, 'complete'),
    onFailedList: survey.onFailedList.get(id),
    knownSilent: survey.knownSilent.has(id),
    // The driver calls a node dead only after an explorer frame.
    searched: survey.searches.has(id) || survey.knownSilent.has(id),
    groupsRead: survey.groupsRead.has(id),
    lastSeen,
    // A sleeper can't be pinged, so its last wake-up stands in.
    transmissions: isSleeper(node) ? statistics.lastTransmit && [statistics.lastTransmit] : survey.pings.get(id),
    neighbours: node.neighbours?.nodeIds,
    traffic: trafficOf(stretch, now),
    classIds: classIds.length ? [...new Set(classIds)] : undefined,
    security,
    keyProblem,
    battery,
    wakeUp: wakeUp && { interval: wakeUp.interval, target: wakeUp.target },
    intervalParameters: intervalParametersOf(settingsOf(node, definition)),
    importedFrom: node.hint?.source,
    missingLifelines: links.filter(({ state }) => state === 'absent').map(placeOf),
    staleAssociations: links
      .filter(({ problems }) => problems.some(({ kind }) => kind === 'missing'))
      .map((link) => ({ ...placeOf(link), target: link.target })),
  };
}
