import type { Visit } from '../../api/visit/types';
import { api } from '../client';
import { network } from '../network.svelte';
import { query, type Query } from '../query.svelte';

/** The visit so far, fetched again whenever a part of it changes. Call it while a component is set up. */
export function followVisit(): Query<Visit> {
  const { live } = network;
  const queued = $derived(network.devices.reduce((sum, { queue }) => sum + queue.length, 0));
  return query(
    () => api.visit(),
    () => [
      queued,
      live.journalRevision,
      live.visitRevision,
      live.backupsRevision,
      live.checkUpsRevision,
      live.keysRevision,
    ],
  );
}
