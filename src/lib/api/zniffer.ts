import { knownOptions, oneOf, requireConfirmation, shortText, wholeNumber } from '../core/input';
import type { Session } from '../session/session';
import type { CaptureFilter, ConversationRow } from '../zwave/zniffer/rows';
import { deskOf } from './zniffer/desk';
import type { CaptureReport, ZnifferState } from './zniffer/types';

export interface ZnifferApi {
  /** Takes one of `waveport.serialPorts()`, or `demo`. */
  connectZniffer(address: string): Promise<ZnifferState | undefined>;
  /** The capture stays open. */
  disconnectZniffer(): Promise<void>;
  tuneZniffer(settings: { region?: number; channels?: number }): Promise<void>;
  startCapture(): Promise<void>;
  pauseCapture(): Promise<void>;
  /** The open capture's networks, with their air time and links, and the findings for one of them. */
  captureReport(homeId?: number): Promise<CaptureReport | undefined>;
  /** Its conversations from `start` up to `end`, among those that pass the filter. */
  captureRows(
    filter?: CaptureFilter,
    start?: number,
    end?: number,
  ): Promise<{ total: number; rows: ConversationRow[] }>;
  /** As a `.zlf` file, in which nothing is blanked. */
  exportCapture(options?: { confirmed?: boolean }): Promise<Uint8Array>;
  closeCapture(): Promise<void>;
}

const MOST_ROWS = 1000;
const KINDS = ['all', 'problems', 'direct', 'routed', 'multicast', 'explorer', 'beam', 'damaged'] as const;

const upTo = (input: number | undefined, what: string, max: number): number | undefined =>
  input === undefined ? input : wholeNumber(input, what, 0, max);
const checkHomeId = (input?: number): number | undefined => upTo(input, 'A home id', 0xffffffff);

export function znifferApi(session: Session): ZnifferApi {
  const desk = deskOf(session);

  return {
    async connectZniffer(address) {
      await desk.connect(shortText(address, 'The address'));
      return session.publisher.live.zniffer;
    },
    disconnectZniffer: async () => desk.disconnect(),
    tuneZniffer: async (settings) => desk.tune(knownOptions(settings, ['region', 'channels'])),
    startCapture: async () => desk.start(),
    pauseCapture: async () => desk.pause(),
    async captureReport(homeId) {
      return desk.capture && desk.reporter.report(await desk.current(), checkHomeId(homeId));
    },
    async captureRows(filter, start = 0, end = start + MOST_ROWS) {
      const { homeId, nodeId, show = 'all' } = knownOptions(filter, ['homeId', 'nodeId', 'show']);
      const checked = {
        homeId: checkHomeId(homeId),
        nodeId: upTo(nodeId, 'A node id', 4095),
        show: oneOf(show, '`show`', KINDS),
      };
      const [first = 0, last = 0] = [start, end].map((row) => upTo(row, 'A row', 2 ** 32));
      return desk.capture
        ? desk.reporter.rows(await desk.current(), checked, first, Math.min(last, first + MOST_ROWS))
        : { total: 0, rows: [] };
    },
    async exportCapture({ confirmed } = {}) {
      const { recording } = await desk.current();
      requireConfirmation(
        confirmed,
        'A capture can hold the keys of an inclusion, and lock codes that were sent in the clear.',
      );
      return (await import('../formats/zlf/write')).writeZlf(recording);
    },
    closeCapture: async () => desk.close(),
  };
}
