import type { TransmitReport } from './types';

/** Of the time that a transmission took as the host saw it, the part that was not spent on the way to the stick and back. */
export function lessNetworkDelay({ networkDelayMs = 0 }: TransmitReport, tookMs: number): number {
  return Math.max(0, tookMs - networkDelayMs);
}
