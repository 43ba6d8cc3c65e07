import { knownOptions, oneOf, requireConfirmation, shortText, wholeNumber } from '../core/input';
import type { Session } from '../session/session';
import type { CaptureFilter, ConversationRow } from '../zwave/zniffer/rows';
import { deskOf } from './zniffer/desk';
import type { CaptureReport, ZnifferState } from './zniffer/types';

export interface ZnifferApi {
  /** Opens one of `waveport.serialPorts()`, or `demo`, and gives its firmware, `regions` and `channelChoices`. */
  connectZniffer(address: string): Promise<ZnifferState | undefined>;
  /** Closes the Zniffer's port. The capture stays open. */
  disconnectZniffer(): Promise<void>;
  /** Sets the region and the channels, each to a `value` from the lists that `connectZniffer` gave. */
  tuneZniffer(settings: { region?: number; channels?: number }): Promise<void>;
  /** Starts or resumes the capture. */
  startCapture(): Promise<void>;
  /** Pauses the capture. */
  pauseCapture(): Promise<void>;
  /** Each network's air time and links, and one network's `findings`. */
  captureReport(homeId?: number): Promise<CaptureReport | undefined>;
  /** Gives `{ total, rows }`: at most 1,000 conversations, each with its `steps`. `show` picks a kind. */
  captureRows(
    filter?: CaptureFilter,
    start?: number,
    end?: number,
  ): Promise<{ total: number; rows: ConversationRow[] }>;
  /** The capture as the bytes of a `.zlf` file, in which nothing is blanked. */
  exportCapture(options?: { confirmed?: boolean }): Promise<Uint8Array>;
  /** Empties the capture. */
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
