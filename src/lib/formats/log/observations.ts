/** A log as the check-up's rules want it, and each node's figures for the page. */
import { isEntryDevice } from '../../zwave/diagnostics/device-kinds';
import { isSilent, linkOf } from '../../zwave/diagnostics/link';
import type { NodeObservations, Observations } from '../../zwave/diagnostics/observations';
import type { Fingerprint } from '../../zwave/command-classes/framework/definition';
import type { LoggedNode } from './conversations';
import type { Pass } from './pass';
import type { ParsedLog } from './read';
import type { Timeline } from './timeline';

export interface LogNode {
  id: number;
  /** Where the log holds its Manufacturer Specific Report. */
  fingerprint?: Fingerprint;
  firmware?: string;
  silent: boolean;
  sent: number;
  lost: number;
  received: number;
  unsolicited: number;
  unanswered: number;
  /** The median time until it acknowledges. */
  latencyMs?: number;
}

function powerOf({ protocol, wakeUp, beamed }: LoggedNode): NodeObservations['power'] {
  if (!protocol) return beamed ? 'flirs' : wakeUp && 'sleeper';
  return protocol.listening ? 'mains' : protocol.frequentListening ? 'flirs' : 'sleeper';
}

function observe(node: LoggedNode, seconds?: number): NodeObservations {
  const { id, lastSeen, transmissions, security, battery, wakeUp, occasions, statistics } = node;
  const classIds = [...node.classIds];
  const unsolicited = Array.from(node.unsolicited, ([key, count]) => ({
    classId: key >> 8,
    commandId: key & 0xff,
    count,
  }));
  return {
    id,
    lastSeen,
    transmissions,
    security,
    battery,
    wakeUp,
    power: powerOf(node),
    // As the driver has it: a node that should listen, and was never heard, is dead from its first lost frame.
    knownSilent: node.protocol !== undefined && node.status !== 'online',
    maxSpeedKbps: node.protocol?.maxSpeedKbps,
    onFailedList: node.status === 'failed' || undefined,
    neighbours: node.neighbours?.nodeIds,
    // A log shows only some of a node's classes, which is enough to know a lock and not enough to rule one out.
    classIds: isEntryDevice({ id, classIds }) ? classIds : undefined,
    traffic: seconds ? { seconds, unsolicited, occasions, malformed: statistics.malformed } : undefined,
  };
}

export function observationsOf(
  pass: Pass,
  nodes: LoggedNode[],
  { dataFrames, stray }: ParsedLog,
  span: Timeline['span'],
): Observations {
  const { damaged, nak, can } = pass.counts;
  const counters = { sof: dataFrames, checksumErrors: damaged, nak, can, outOfFrame: stray.bytes };
  return {
    from: span?.start,
    until: span?.end,
    stick: {
      ...pass.stick,
      nodeId: pass.width.ownNodeId,
      jams: pass.conversations.jams,
      counters,
      strayRuns: stray.runs,
    },
    nodes: nodes.map((node) => observe(node, span && (span.end - span.start) / 1000)),
  };
}

export function logNodeOf(node: LoggedNode): LogNode {
  const { id, manufacturerId, productType = 0, productId = 0, firmware, statistics } = node;
  const { sent, failed, received, unanswered } = statistics;
  const observed = observe(node);
  return {
    id,
    firmware,
    sent,
    lost: failed,
    received,
    unanswered,
    fingerprint: manufacturerId === undefined ? undefined : { manufacturerId, productType, productId },
    silent: isSilent(observed),
    unsolicited: [...node.unsolicited.values()].reduce((sum, count) => sum + count, 0),
    latencyMs: linkOf(observed)?.latencyMs,
  };
}
