/** On a weak link a device sends one notification several times, each with the same sequence number. */
export interface Numbered {
  sequenceNumber: number;
  at: number;
}

/** Copies come within seconds. Later, the same number is from a device that has restarted its count. */
const COPIES_MS = 30_000;

export function isRepeat(last: Numbered | undefined, sequenceNumber: number, now: number): boolean {
  return last?.sequenceNumber === sequenceNumber && now - last.at < COPIES_MS;
}
