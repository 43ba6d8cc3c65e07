/** One use of the radio, from the request until the stick is free again. */
import type { Backlog } from '../../core/backlog';
import { hasCode, WaveportError } from '../../core/errors';
import type { Channel } from './channel';
import * as fn from './functions';
import type { SendOptions, StickInfo, TransmitReport } from './types';

/** Trying every route and then exploring takes well over ten seconds in a large network. */
const ABORT_AFTER = 30_000;
const CALLBACK_AFTER_ABORT = 10_000;
const TICK_MS = 10;
const FIRST_LONG_RANGE_CHANNEL = 3;

type Callback = fn.FieldsOf<typeof fn.sendData, 'callback'>;

function routeDetails(callback: Callback, acknowledged: boolean): Partial<TransmitReport> {
  const { route, failedFrom, failedTo } = callback;
  if (!route) return {};
  const repeaters = route.repeaters.slice(0, route.repeaterCount);
  const longRange = route.txChannel >= FIRST_LONG_RANGE_CHANNEL;
  // Firmware leaves stale bytes in the fields that did not apply to this transmission.
  return {
    repeaters,
    routeSpeedKbps: fn.SPEED_KBPS[route.speed],
    routingAttempts: route.routingAttempts,
    failedLink: failedFrom && failedTo ? { from: failedFrom, to: failedTo } : undefined,
    ...(acknowledged && {
      ackRssi: fn.measured(route.ackRssi),
      repeaterRssi: route.repeaterRssi.slice(0, repeaters.length).map(fn.measured),
    }),
    ...(longRange && {
      txPower: callback.txPower === fn.Rssi.notAvailable ? undefined : callback.txPower,
      noiseFloor: fn.measured(callback.noiseFloor),
    }),
    ...(longRange &&
      acknowledged && {
        destinationRssi: fn.measured(callback.destinationRssi),
        destinationNoiseFloor: fn.measured(callback.destinationNoiseFloor),
      }),
  };
}

export function toTransmitReport(callback: Callback): TransmitReport {
  const { txStatus: status, txTicks } = callback;
  const acknowledged = status === fn.TxStatus.ok;
  const txTimeMs = txTicks === undefined ? undefined : txTicks * TICK_MS;
  const details = Object.entries({ txTimeMs, ...routeDetails(callback, acknowledged) });
  return { acknowledged, status, ...Object.fromEntries(details.filter(([, value]) => value !== undefined)) };
}

async function callbackOrAbort(
  channel: Channel,
  callbacks: Backlog<Callback>,
  patience: number,
  signal?: AbortSignal,
): Promise<Callback> {
  const inTime = await callbacks.next(patience, signal).catch((error: unknown) => {
    if (!signal?.aborted || error !== signal.reason) throw error;
  });
  if (inTime) return inTime;

  await channel.post(fn.sendDataAbort, {});
  const late = await callbacks.next(CALLBACK_AFTER_ABORT);
  if (!late) throw new WaveportError('stick-unresponsive', 'The stick never reported how a transmission ended.');
  if (late.txStatus === fn.TxStatus.ok) return late;
  signal?.throwIfAborted();
  // The stick may call an aborted transmission failed, which says nothing of the channel.
  return { ...late, txStatus: fn.TxStatus.noAck };
}

export async function transmit(
  channel: Channel,
  info: StickInfo,
  nodeId: number,
  command: Uint8Array,
  { explore = true, signal }: SendOptions,
): Promise<TransmitReport> {
  const txOptions = fn.TxOption.ack | fn.TxOption.autoRoute | (explore ? fn.TxOption.explore : 0);
  const request = { sourceNodeId: info.ownNodeId, nodeId, command, txOptions, callbackId: channel.nextCallbackId() };
  const send = info.functions.includes(fn.sendDataBridge.id) ? fn.sendDataBridge : fn.sendData;
  const callbacks = channel.listen(send, request.callbackId);
  try {
    const patience = await channel.post(send, request).then(
      () => ABORT_AFTER,
      (error: unknown) => {
        // A stick that took the frame and never responded may have transmitted it, or still be at it.
        if (hasCode(error, 'stick-unresponsive') && channel.delivered) return 0;
        throw error;
      },
    );
    const { networkDelayMs } = channel.link;
    const report = toTransmitReport(await callbackOrAbort(channel, callbacks, patience, signal));
    return networkDelayMs === undefined ? report : { ...report, networkDelayMs };
  } finally {
    callbacks.close();
  }
}
