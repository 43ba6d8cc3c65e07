import type { TransmitReport } from './types';

/**
 * Of the time that a transmission took as the host saw it, what is surely the radio's. The network is crossed there and
 * back twice, since a stick holds its callback until our ACK of its response has come.
 */
export function lessNetworkDelay({ networkDelayMs = 0 }: TransmitReport, tookMs: number): number {
  return Math.max(0, tookMs - 2 * networkDelayMs);
}
