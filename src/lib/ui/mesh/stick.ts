/** What the open network's stick can tell and do. */
import { network } from '../network.svelte';

export function stickHas({ id }: { id: number }): boolean {
  return network.info?.stick.functions.includes(id) ?? false;
}

/** True once frames have been acknowledged and none came with its route. No stick announces this. */
export function lacksTransmitReports(): boolean {
  const reports = network.nodes.flatMap(({ statistics }) => statistics.lastTransmit ?? []);
  return reports.length > 0 && reports.every(({ repeaters }) => repeaters === undefined);
}
