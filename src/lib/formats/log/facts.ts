/** What a log tells of each node besides its traffic: the same facts that an interview would store. */
import type { StickObservations } from '../../zwave/diagnostics/observations';
import type { Message } from '../../zwave/command-classes/framework/command';
import { ClassId } from '../../zwave/command-classes/framework/ids';
import { classById } from '../../zwave/command-classes/parse';
import { wakeUp } from '../../zwave/command-classes/wake-up';
import { rootOf, type NodeState } from '../../zwave/network/state';
import * as fn from '../../zwave/serial-api/functions';
import { toProtocolInfo } from '../../zwave/serial-api/stick-info';
import type { Fields } from './glance';

const ABOUT_THE_DEVICE: number[] = [ClassId.Battery, ClassId.WakeUp, ClassId.ManufacturerSpecific, ClassId.Version];

export function learnFrom(node: NodeState, message: Message, now: number): void {
  const { classId } = message.command;
  if (!ABOUT_THE_DEVICE.includes(classId)) return;
  if (wakeUp.commands.Notification.is(message)) node.wakeUp = { ...node.wakeUp, lastWakeUp: now || undefined };
  const view = {
    nodeId: node.id,
    ownNodeId: 1,
    endpoint: rootOf(node),
    device: node,
    version: 1,
    facts: {},
    definition: undefined,
    quirks: {},
    now,
    value: () => undefined,
  };
  for (const change of classById(classId)?.changes?.(message, view) ?? []) {
    if (change.kind === 'device') Object.assign(node, change.facts);
  }
}

/** From the stick's response to a request about this node. */
export function learnFromStick(node: NodeState, functionId: number, fields: Fields, now: number): void {
  if (functionId === fn.getNodeProtocolInfo.id && fields.genericClass) {
    node.protocol = toProtocolInfo(node.id, fields as Parameters<typeof toProtocolInfo>[1]);
  } else if (functionId === fn.getRoutingInfo.id) {
    node.neighbours = { nodeIds: fields.nodeIds as number[], readAt: now || 0 };
  } else if (functionId === fn.isFailedNode.id && fields.failed) {
    node.status = 'failed';
  }
}

const MOST_NOISE_READINGS = 500;

export function learnOfStick(stick: StickObservations, functionId: number, fields: Fields): void {
  if (functionId === fn.getProtocolVersion.id) {
    stick.sdkVersion = [fields.major, fields.minor, fields.patch].join('.');
  } else if (functionId === fn.getBackgroundRssi.id) {
    (fields.rssi as number[]).map(fn.measured).forEach((dBm, channel) => {
      const readings = ((stick.noise ??= [])[channel] ??= []);
      if (dBm !== undefined && readings.push(dBm) > MOST_NOISE_READINGS) readings.shift();
    });
  }
}
