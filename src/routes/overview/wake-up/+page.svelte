<script lang="ts">
  import CircleCheck from '@lucide/svelte/icons/circle-check';
  import { SvelteSet } from 'svelte/reactivity';
  import { Button, Card, EmptyState, PageHeader, ProgressBar } from '$lib/ui/kit';
  import { network } from '$lib/ui/network.svelte';
  import Sleeper from '$lib/ui/overview/Sleeper.svelte';
  import { byRoom, reasonToWake } from '$lib/ui/overview/sleepers';

  /** A sleeper that is done stays in the list, with its tick. */
  const stops = new SvelteSet<number>();
  $effect(() => {
    for (const { id } of network.devices.filter(reasonToWake)) stops.add(id);
  });

  const round = $derived(network.devices.filter(({ id }) => stops.has(id)));
  const done = $derived(round.filter((node) => !reasonToWake(node) && !node.keyProblem).length);
</script>

<PageHeader
  title="Wake-up round"
  description="Walk from room to room and wake each device. Leave the stick where it is."
  back={{ href: '#/overview', label: 'Overview' }}
/>

{#if round.length}
  <div class="stack tight">
    <ProgressBar label="Sleepers done" value={done / round.length} />
    <p role="status">{done} of {round.length} done</p>
  </div>
  {#each byRoom(round) as [room, nodes] (room)}
    <Card title={room || 'No room'}>
      <ul class="divided">
        {#each nodes as node (node.id)}<Sleeper {node} />{/each}
      </ul>
    </Card>
  {/each}
{:else}
  <Card>
    <EmptyState icon={CircleCheck} title="No sleeper needs waking">
      One that is unknown or has changes waiting would be listed here.
      {#snippet actions()}<Button href="#/overview">Back to the overview</Button>{/snippet}
    </EmptyState>
  </Card>
{/if}
