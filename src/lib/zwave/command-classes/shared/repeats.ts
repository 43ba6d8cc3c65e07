/** On a weak link a device sends one notification several times, each with the same sequence number. */
export interface Numbered {
  sequenceNumber: number;
  at: number;
}

/** Copies come within seconds. Later, the same number is from a device that has restarted its count. */
const COPIES_MS = 30_000;

/** Some keypads give another key the same number. The content may be a code, so it stays out of the stored facts. */
const contents = new WeakMap<Numbered, string>();

/** Gives `heard` back, to be kept for the next `isRepeat`. */
export function withContent<T extends Numbered>(heard: T, ...content: unknown[]): T {
  contents.set(heard, content.join());
  return heard;
}

export function isRepeat(last: Numbered | undefined, heard: Numbered): boolean {
  if (last?.sequenceNumber !== heard.sequenceNumber) return false;
  return heard.at - last.at < COPIES_MS && contents.get(last) === contents.get(heard);
}
