<script lang="ts">
  import RefreshCw from '@lucide/svelte/icons/refresh-cw';
  import { groupsOf } from '../../zwave/network/workflows/associations/groups';
  import type { NodeState } from '../../zwave/network/state';
  import { api } from '../client';
  import { definitions } from '../database/definitions.svelte';
  import { Button, EmptyState, toast } from '../kit';
  import { network } from '../network.svelte';
  import Faults from './Faults.svelte';
  import GroupCard from './GroupCard.svelte';
  import { linksFrom } from './links';

  let { node }: { node: NodeState } = $props();

  // An endpoint's mirror of the lifeline has no room, and nothing to show.
  const groups = $derived(
    groupsOf(node, definitions.of(node)).filter(({ capacity, members }) => capacity !== 0 || members?.length),
  );

  async function readAgain(): Promise<void> {
    const { state } = await api.readAssociations(node.id);
    toast(state === 'queued' ? 'The groups will be read when the device wakes.' : 'The groups have been read.');
  }
</script>

{#if groups.length === 0}
  <EmptyState title="No association groups are known">
    {node.stage === 'complete'
      ? 'The device reported none. Interview it again if its manual lists some.'
      : 'They appear here as the interview reads them.'}
  </EmptyState>
{:else if definitions.ready(node)}
  <div class="stack">
    <div class="row">
      <p class="muted intro">
        The device sends its commands straight to the members of each group, with no hub between.
      </p>
      <Button icon={RefreshCw} disabled={!network.connected} onclick={readAgain}>Read again</Button>
      <Button href="#/associations">Whole network</Button>
    </div>
    <Faults links={linksFrom(node)} />
    <div class="grid">
      {#each groups as group (`${node.id}/${group.endpoint}/${group.group}`)}<GroupCard {node} {group} />{/each}
    </div>
  </div>
{/if}

<style>
  .intro {
    flex: 1 1 18rem;
  }
</style>
