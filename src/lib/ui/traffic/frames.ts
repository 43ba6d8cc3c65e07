import { preferences } from '../preferences.svelte';
import { withTemperaturesIn } from '../temperature-text';
import type { DecodedFrame } from '../../zwave/transport/decode';

/** A frame as a list shows it. Any secret in its bytes is already blanked. */
export interface FrameRow extends Partial<Omit<DecodedFrame, 'kind'>> {
  from: 'stick' | 'host';
  kind: string;
  name: string;
  meaning: string;
  text: string;
  /** The same for as long as the frame is kept, whatever the filter. */
  id: number;
  /** Undefined in a log without times. */
  at?: number;
  bytes: Uint8Array;
  /** What an encrypted frame held. */
  plaintext?: Uint8Array;
  /** What went wrong with a sound frame. */
  problem?: string;
}

/** Rows by their place in the list, from `start` up to but not including `end`. */
export type FetchRows<Row> = (start: number, end: number) => Row[] | Promise<Row[]>;

/** What a frame says, for a person. Only a reading is converted: a parameter's degrees may be an offset. */
export function headline({ meaning, values, problem }: Pick<FrameRow, 'meaning' | 'values' | 'problem'>): string {
  const isReading = values?.some(({ unit }) => unit?.startsWith('°'));
  const said = isReading ? withTemperaturesIn(preferences.temperature, meaning) : meaning;
  return problem ? `${said} (${problem})` : said;
}
