<script lang="ts">
  import type { TimedCommand } from '../../../automation/rules/model';
  import { waveport } from '../../client';
  import { formatDateTime } from '../../format';
  import { Button, Card } from '../../kit';
  import { network } from '../../network.svelte';

  let { timed }: { timed: TimedCommand[] } = $props();

  const isOff = $derived((network.live.automation ?? 'off') === 'off');
</script>

<Card
  title="Timed commands"
  description={isOff ? 'Automation is off, so these will not end by themselves.' : undefined}
>
  {#each timed as { item, device, value, due, rule, error } (`${device} ${value}`)}
    <div class="row spread">
      <div class="words">
        <p>{item} goes back at {formatDateTime(due)}, for “{rule}”.</p>
        {#if error}<p class="muted small">That has failed, and is being tried again. {error}</p>{/if}
      </div>
      <Button small onclick={() => waveport.endTimedCommand(item)}>End now</Button>
    </div>
  {/each}
</Card>

<style>
  .words {
    overflow-wrap: anywhere;
  }
</style>
