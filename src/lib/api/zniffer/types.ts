import type { Finding } from '../../zwave/diagnostics/finding';
import type { ZnifferInfo } from '../../zwave/zniffer/zniffer';

declare module '../../session/types' {
  interface Live {
    zniffer: ZnifferState | undefined;
    capture: CaptureState | undefined;
  }
}

export interface ZnifferState extends ZnifferInfo {
  address: string;
  listening: boolean;
}

export interface CaptureState {
  /** Differs from one capture to the next. */
  id: number;
  /** Of a file. */
  name?: string;
  /** Those that are kept, and those that made room for them. */
  frames: number;
  dropped: number;
  notes: string[];
}

export interface HeardNode {
  id: number;
  label: string;
  commands: number;
  /** Its commands' time on the air, with repeats, acknowledgements and beams. */
  airMs: number;
}

export interface HeardNetwork {
  homeId: number;
  /** Of a stored network. */
  name?: string;
  known: boolean;
  frames: number;
  airMs: number;
  nodes: HeardNode[];
  /** Pairs of nodes that were seen to hear each other. */
  links: [number, number][];
}

export interface CaptureReport extends CaptureState {
  listenedMs: number;
  counts: { damaged: number; encrypted: number; decrypted: number };
  /** The busiest first. */
  networks: HeardNetwork[];
  /** The network that the findings are about. */
  homeId?: number;
  findings: Finding[];
}
