/** What the open network's stick can tell and do. */
import { untrack } from 'svelte';
import { isAbleTo, type Ability } from '../../zwave/serial-api/abilities';
import { api } from '../client';
import { network } from '../network.svelte';

/** The start of the connection in which the tables were last read unasked. */
let readSince: number | undefined;

export function stickHas(ability: Ability): boolean {
  return network.info ? isAbleTo(network.info.stick, ability) : false;
}

/** True once frames have been acknowledged and none came with its route. No stick announces this. */
export function lacksTransmitReports(): boolean {
  const reports = network.nodes.flatMap(({ statistics }) => statistics.lastTransmit ?? []);
  return reports.length > 0 && reports.every(({ repeaters }) => repeaters === undefined);
}

/** Reads the stick's neighbour tables and routes. It sends nothing by radio. */
export async function readMesh(): Promise<void> {
  await api.readNeighbours();
  await api.readRoutes();
}

/** For a page's effect: reads them unasked, once a connection, if the stick is free. */
export function readMeshOnce(): void {
  const { state, since = 0 } = network.connection;
  if (state !== 'connected' || since === readSince) return;
  if (untrack(() => network.jobs.length > 0)) return;
  readSince = since;
  // A stick that is busy is asked again on the next visit, and the page has a button for it.
  readMesh().catch(() => (readSince = undefined));
}
