import { writeLog } from '../formats/log/write';
import { fromHex } from '../zwave/codec/bytes';
import type { DecodedFrame, FrameOptions } from '../zwave/transport/decode';
import { hexBytes, oneOf } from './input';
import type { Session } from '../session/session';
import { TrafficLog } from './traffic-log';
import { type TrafficFilter, type TrafficRow } from './traffic-types';

export interface TrafficApi {
  /**
   * Reads one serial frame: `function`, `nodeId`, `endpoint`, the innermost `commandClass` and `command`, the `values`
   * that it carries, its `meaning` in plain words, its fields as `text`, and `invalid` where it can't be trusted.
   */
  decode(hex: string, options?: FrameOptions): Promise<DecodedFrame>;
  /**
   * Decoded frames from `start` up to `end` among those that pass the filter, oldest first; as `Array.slice` counts.
   * The filter has `text`, `nodeId`, `from`, `show` (`all`, `frames`, `commands`, `problems`) and `until`.
   */
  traffic(
    filter?: TrafficFilter,
    start?: number,
    end?: number,
  ): Promise<{ total: number; lastSeq: number; rows: TrafficRow[] }>;
  /** The traffic as a log file that the log viewer opens. It holds no key, PIN or code. */
  exportTraffic(filter?: TrafficFilter): Promise<string>;
  /** Empties the traffic list. */
  clearTraffic(): Promise<void>;
}

export function trafficApi(session: Session): TrafficApi {
  const { environment, events, publisher } = session;
  const log = new TrafficLog();
  /** The network whose frames the log holds, and where they end while another stick is starting. */
  let heard: { homeId: number; until?: number } | undefined;
  function clear(until?: number): void {
    log.clear(until);
    publisher.bump('trafficRevision');
  }

  events.on('stick', (stick) => {
    if (heard) heard.until = log.lastSeq;
    stick.events.on('frame', ({ from, bytes }) => {
      log.add(environment.clock.now(), from, bytes, stick.nodeIdBits);
      publisher.publish('trafficRevision', log.lastSeq);
      publisher.publish('counters', stick.counters);
    });
  });
  // Frames are shown under the open network's names, and exported under its home id.
  const forgetOthers = (): void => {
    const network = session.openNetwork;
    publisher.bump('trafficRevision');
    if (!heard || [network, session.networks.running].some((each) => each?.info.homeId === heard?.homeId)) return;
    clear(heard.until);
    heard = undefined;
  };
  events.on('network', forgetOthers);
  events.on('running', forgetOthers);
  /** The running network's frames are kept, and not shown, while another is looked at. */
  const rowsOf: TrafficApi['traffic'] = async (filter, start, end) =>
    heard && heard.homeId !== session.openNetwork?.info.homeId
      ? { total: 0, rows: [], lastSeq: log.lastSeq }
      : log.rows(session.openNetwork, filter, start, end);
  events.on('driver', (driver) => {
    heard = { homeId: driver.network.info.homeId };
    driver.events.on('decrypted', ({ from, plaintext }) => log.decrypted(from, plaintext));
    driver.events.on('dropped', ({ reason }) => log.dropped(reason));
  });

  return {
    async decode(hex, { from, nodeIdBits } = {}) {
      if (from !== undefined) oneOf(from, '`from`', ['stick', 'host']);
      if (nodeIdBits !== undefined) oneOf(nodeIdBits, '`nodeIdBits`', [8, 16]);
      const { decodeFrame } = await import('../zwave/transport/decode');
      return decodeFrame(hexBytes(hex), { from, nodeIdBits });
    },
    traffic: rowsOf,
    async exportTraffic(filter) {
      const { rows } = await rowsOf(filter);
      const frames = rows.map(({ at, from, hex, text, problem }) => ({
        at,
        from,
        bytes: fromHex(hex),
        text: problem ? `${text} (${problem})` : text,
      }));
      return writeLog(frames, session.openNetwork?.info.homeId);
    },
    clearTraffic: async () => clear(),
  };
}
