import type { TransmitReport } from '../../serial-api/types';
import type { NodeStatistics } from '.';
import { lessNetworkDelay } from '../../serial-api/network-delay';

/** A moving average in which the last eight or so samples count. */
export function average(previous: number | undefined, sample: number): number {
  return Math.round((previous === undefined ? sample : previous + (sample - previous) / 4) * 10) / 10;
}

export function countTransmission(statistics: NodeStatistics, report: TransmitReport, tookMs: number): void {
  statistics.sent++;
  if (!report.acknowledged) {
    statistics.failed++;
    return;
  }
  const before = statistics.lastTransmit?.repeaters;
  if (before && report.repeaters && before.join() !== report.repeaters.join()) statistics.routeChanges++;
  statistics.lastTransmit = report;
  statistics.roundTripMs = average(statistics.roundTripMs, lessNetworkDelay(report, tookMs));
  if (report.ackRssi !== undefined) statistics.rssi = average(statistics.rssi, report.ackRssi);
}
