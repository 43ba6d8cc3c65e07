import type { ChangeResult } from '../../home/system';

/** Device ids or Z-Wave node ids, or a room. */
export type Group = (string | number)[] | { room: string };

export interface GroupResult {
  device: string;
  name: string;
  state: ChangeResult['state'] | 'failed' | 'skipped';
  /** Why it failed or was skipped. */
  note?: string;
}
