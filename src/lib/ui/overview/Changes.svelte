<script lang="ts">
  import { plural } from '../format';
  import { Button, Card } from '../kit';
  import { network } from '../network.svelte';
  import { preferences } from '../preferences.svelte';
  import { changeIn } from '../temperature-text';
  import { followVisit } from './visit.svelte';

  const MOST_SHOWN = 5;

  const visit = followVisit();
  const changes = $derived(visit.value?.changes ?? []);
  const latest = $derived(changes.slice(0, MOST_SHOWN).map((change) => changeIn(preferences.temperature, change)));
</script>

{#if changes.length}
  <Card title="{plural(changes.length, 'change')} so far">
    {#snippet actions()}<Button small href="#/journal">Open the journal</Button>{/snippet}
    <ul class="divided" aria-label="Latest changes">
      {#each latest as { id, nodeId, what, before, after } (id)}
        <li>
          {nodeId ? `${network.label(nodeId)}: ` : ''}{what}
          <p class="muted small">{[before, after].filter((text) => text !== undefined).join(' → ')}</p>
        </li>
      {/each}
    </ul>
  </Card>
{/if}

<style>
  li {
    overflow-wrap: anywhere;
  }
</style>
