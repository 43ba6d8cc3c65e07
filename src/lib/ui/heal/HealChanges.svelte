<!-- @component What a heal is doing to one node, or what it changed. -->
<script lang="ts">
  import type { NodeHeal } from '../../zwave/network/workflows/heal/heal';
  import { namesOf, wayText } from '../signal/words';
  import { network } from '../network.svelte';
  import { hasChanged, hasNewRoute } from './outcomes';

  let { heal }: { heal: NodeHeal } = $props();

  const MOST_NAMED = 4;
  const { before, after, gainedNeighbours, lostNeighbours } = $derived(heal);
  const dequeued = $derived(
    heal.state === 'queued' && !network.node(heal.nodeId)?.queue.some(({ key }) => key === 'heal'),
  );

  function some(ids: number[]): string {
    const more = ids.length - MOST_NAMED;
    return namesOf(ids.slice(0, MOST_NAMED)) + (more > 0 ? ` and ${more} more` : '');
  }
</script>

<div>
  {#if dequeued}
    <p>It is no longer queued. The <a href="#/journal">journal</a> says how it went.</p>
  {:else if heal.note}
    <p>{heal.note}</p>
  {/if}
  {#if before && after && hasNewRoute(heal)}
    <p><strong>New route:</strong> {wayText(after)}</p>
    <p class="muted small">Before: {wayText(before)}</p>
  {/if}
  {#if gainedNeighbours?.length}<p class="small">New neighbours: {some(gainedNeighbours)}</p>{/if}
  {#if lostNeighbours?.length}<p class="small">No longer neighbours: {some(lostNeighbours)}</p>{/if}
  {#if gainedNeighbours && !after}
    <p><strong>It did not answer a ping afterwards.</strong></p>
  {:else if gainedNeighbours && !hasChanged(heal)}
    <p class="muted">{after?.repeaters ? 'Same route and neighbours' : 'Same neighbours'}</p>
  {/if}
</div>
