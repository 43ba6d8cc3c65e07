/** What is kept of sticks' memories. */
import type { StickInfo } from '../../../serial-api/types';
import type { ImageSummary } from '../backup/image';

export interface BackupEntry {
  /** The home id and the time, which is also the file's name. */
  id: string;
  at: number;
  reason: string;
  size: number;
  /** The stick as it was then. */
  stick: StickInfo;
  demo: boolean;
  /** Made before a risky step, and not on request. */
  automatic?: boolean;
}

export interface RestoreSide {
  hex: string;
  network: Pick<ImageSummary, 'homeId' | 'nodeIds'>;
}

/** It holds both memories, so that it outlives the backups that they came from. */
export interface RestoreNote {
  at: number;
  stick: StickInfo;
  wanted: RestoreSide;
  previous: RestoreSide;
  /** The memory was written and read back; only the restart is left. */
  verified: boolean;
}

export interface BackupShelf {
  add(bytes: Uint8Array, stick: StickInfo, reason: string, at: number, automatic?: boolean): Promise<BackupEntry>;
  get(id: string): Promise<{ entry: BackupEntry; bytes: Uint8Array }>;
  note(stick: StickInfo): Promise<RestoreNote | undefined>;
  setNote(stick: StickInfo, note: RestoreNote | undefined): Promise<void>;
}

export function modelOf({ manufacturerId, productType, productId, series, firmware, library }: StickInfo): string {
  return [manufacturerId, productType, productId, series, firmware, library].join('/');
}
