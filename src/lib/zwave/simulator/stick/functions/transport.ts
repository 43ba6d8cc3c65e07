import * as api from '../../../serial-api/functions';
import type { Delivery } from '../../radio/mesh';
import type { Speed } from '../../radio/propagation';
import { isLongRange } from '../../radio/radio';
import { NODE_INFO_REQUEST } from '../../world';
import { spend } from '../faults';
import { answers, from700, type StickHandler } from '../handler';
import type { Stick } from '../stick';
import { MAX_PAYLOAD } from './setup';

type Send = typeof api.sendData | typeof api.sendDataBridge;
type Request = api.FieldsOf<typeof api.sendData, 'request'>;
type Report = Omit<api.FieldsOf<typeof api.sendData, 'callback'>, 'callbackId'>;

export const SPEED_CODES: Readonly<Record<Speed, number>> = { 9.6: 1, 40: 2, 100: 3 };
const LONG_RANGE = { speedCode: 4, channel: 3 };
const BROADCAST_IDS = [0xff, 0xfff];
const ONE_FRAME_MS = 10;
const JAMMED_MS = 1000;

export function statusOf(delivery: Delivery | undefined): number {
  return delivery?.acknowledged ? api.TxStatus.ok : api.TxStatus.noAck;
}

function reportOf(stick: Stick, nodeId: number, delivery: Delivery | undefined): Report {
  const txStatus = statusOf(delivery);
  if (!delivery || !stick.transmitReports) return { txStatus };
  const { notAvailable } = api.Rssi;
  const { repeaters, rssi, failedLink } = delivery;
  const longRange = isLongRange(nodeId);
  const channel = longRange ? LONG_RANGE.channel : Number(delivery.speed < 100);
  const report: Report = {
    txStatus,
    txTicks: Math.min(0xffff, Math.round(delivery.tookMs / 10)),
    route: {
      repeaterCount: repeaters.length,
      ackRssi: rssi[0] ?? notAvailable,
      repeaterRssi: [1, 2, 3, 4].map((hop) => rssi[hop] ?? notAvailable),
      ackChannel: channel,
      txChannel: channel,
      routeScheme: delivery.scheme,
      repeaters,
      beam1000ms: delivery.beamMs === 1000,
      beam250ms: delivery.beamMs === 250,
      speed: longRange ? LONG_RANGE.speedCode : SPEED_CODES[delivery.speed],
      routingAttempts: delivery.attempts,
    },
    failedFrom: longRange ? 0 : (failedLink?.[0] ?? 0),
    failedTo: longRange ? 0 : (failedLink?.[1] ?? 0),
  };
  if (!longRange) return report;
  const { radio } = stick.house;
  const atNode = (dbm: number): number => (delivery.acknowledged ? radio.measure(dbm) : notAvailable);
  return {
    ...report,
    txPower: stick.memory.longRangePower,
    noiseFloor: radio.measure(Math.max(stick.model.noiseFloor, radio.noiseAt(stick.id))),
    destinationTxPower: stick.memory.longRangePower,
    destinationRssi: atNode(radio.rssi(stick.id, nodeId)),
    destinationNoiseFloor: atNode(radio.noiseAt(nodeId)),
  };
}

/** One frame that nobody acknowledges or repeats. */
function cast(stick: Stick, to: number[] | 'all', command: Uint8Array, done: () => void): void {
  const { radio, mesh, devices } = stick.house;
  stick.after(radio.reserve(ONE_FRAME_MS) + ONE_FRAME_MS, () => {
    const nodeIds = to === 'all' ? [...devices.keys()] : to;
    if (nodeIds.length)
      mesh.events.emit('sending', { from: stick.id, to, bytes: command, waitMs: 0, beamMs: 0, steps: [] });
    for (const id of nodeIds) {
      const station = radio.stations.get(id);
      if (station && !station.beamMs && radio.arrives(stick.id, id, 40))
        station.receive(stick.id, command, radio.rssi(stick.id, id), to !== 'all');
    }
    done();
  });
}

function start(fn: Send, { nodeId, command, txOptions, callbackId }: Request, stick: Stick): boolean {
  const { faults } = stick;
  const callBack = (report: Report): void => stick.callBack(fn, { callbackId, ...report });
  // An explorer frame has the least room; a frame that does without one is 8 bytes longer.
  const limit = isLongRange(nodeId) ? MAX_PAYLOAD.longRange : MAX_PAYLOAD.classic + 8;
  if (stick.abort || !stick.radioOn || faults.lockedUp === 'refuse' || command.length > limit) return false;
  if (spend(faults, 'locksUpAfter') && !faults.locksUpAfter) faults.lockedUp = 'fail';

  if (faults.stallsOn?.includes(nodeId) || spend(faults, 'lostCallbacks')) return true;
  if (faults.lockedUp || faults.failsFor?.includes(nodeId) || spend(faults, 'jammed')) {
    stick.after(JAMMED_MS, () => callBack({ txStatus: api.TxStatus.fail, txTicks: 0 }));
    return true;
  }
  if (BROADCAST_IDS.includes(nodeId) || nodeId === stick.id) {
    cast(stick, nodeId === stick.id ? [] : 'all', command, () => callBack({ txStatus: api.TxStatus.ok }));
    return true;
  }
  return stick.transmit(nodeId, command, (txOptions & api.TxOption.explore) !== 0, (delivery) => {
    const report = reportOf(stick, nodeId, delivery);
    if (faults.callbackDelayMs) stick.after(faults.callbackDelayMs, () => callBack(report));
    else callBack(report);
  });
}

/** From the 700 series on, what comes during a node information request is accepted and waits. Earlier sticks refuse it. */
function inOrder(stick: Stick, begin: () => boolean): boolean {
  if (!stick.behindRequest || !from700(stick)) return begin();
  stick.behindRequest.push(() => void inOrder(stick, begin));
  return true;
}

/** Only a failed transmission is reported, and as that of node 0. */
function requestNodeInformation(stick: Stick, nodeId: number): boolean {
  const waiting: (() => void)[] = [];
  const accepted = stick.transmit(nodeId, Uint8Array.from(NODE_INFO_REQUEST), true, (delivery) => {
    stick.behindRequest = undefined;
    if (!delivery?.acknowledged)
      stick.send(api.applicationUpdate, 'unsolicited', { updateType: api.UpdateType.requestFailed, nodeId: 0 });
    for (const begin of waiting) begin();
  });
  if (accepted) stick.behindRequest = waiting;
  return accepted;
}

function send(fn: Send, request: Request, stick: Stick): void {
  const respond = (): void => {
    const accepted = inOrder(stick, () => start(fn, request, stick));
    if (!spend(stick.faults, 'lostResponses')) stick.send(fn, 'response', { accepted });
  };
  const { deadNodeResponseMs } = stick.faults;
  if (deadNodeResponseMs && !stick.house.devices.get(request.nodeId)?.powered) stick.after(deadNodeResponseMs, respond);
  else respond();
}

function multicast(fn: typeof api.sendDataMulticast | typeof api.sendDataMulticastBridge): StickHandler {
  return answers(fn, ({ nodeIds, command, callbackId }, stick) => {
    if (stick.abort || !stick.radioOn || stick.faults.lockedUp === 'refuse' || spend(stick.faults, 'refusedMulticasts'))
      return { accepted: false };
    const classic = nodeIds.filter((id) => !isLongRange(id));
    cast(stick, classic, command, () => stick.callBack(fn, { callbackId, txStatus: api.TxStatus.ok }));
    return { accepted: true };
  });
}

export const transport: StickHandler[] = [
  answers(api.sendData, (request, stick) => send(api.sendData, request, stick)),
  answers(api.sendDataBridge, (request, stick) => send(api.sendDataBridge, request, stick), from700),
  multicast(api.sendDataMulticast),
  { ...multicast(api.sendDataMulticastBridge), offered: from700 },
  answers(api.sendDataAbort, (_, stick) => stick.abort?.()),

  answers(api.requestNodeInfo, ({ nodeId }, stick) => ({
    accepted: inOrder(stick, () => requestNodeInformation(stick, nodeId)),
  })),

  answers(api.sendTestFrame, ({ nodeId, powerlevel, callbackId }, stick) => {
    const heard = stick.house.radio.testFrame(stick.id, nodeId, powerlevel);
    const txStatus = heard ? api.TxStatus.ok : api.TxStatus.noAck;
    stick.after(ONE_FRAME_MS * (heard ? 3 : 10), () => stick.callBack(api.sendTestFrame, { callbackId, txStatus }));
    return { accepted: true };
  }),
];
