<!-- @component Offers a newer version of the app. Nothing reloads until the user agrees, and never during a job. -->
<script lang="ts">
  import { onMount } from 'svelte';
  import { Button, Notice } from '../kit';
  import { network } from '../network.svelte';
  import { afterPaint } from '../paint';
  import { updates } from './updates.svelte';

  let postponed = $state(false);
  const job = $derived(network.jobs[0]);

  onMount(() => afterPaint(() => void updates.start()));
</script>

{#if updates.available && !postponed}
  <Notice title="A new version of Waveport is ready">
    {#if job}
      You can update once “{job.title}” has ended.
    {:else}
      Updating reloads the page{network.connected ? ' and disconnects the stick' : ''}. Your networks and keys stay.
    {/if}
    {#snippet actions()}
      <Button small variant="primary" disabled={!!job} onclick={() => updates.apply()}>Update and reload</Button>
      <Button small variant="quiet" onclick={() => (postponed = true)}>Later</Button>
    {/snippet}
  </Notice>
{/if}
