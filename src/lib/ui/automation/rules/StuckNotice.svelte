<!-- @component Stands on every page while a timed command can't end by itself. -->
<script lang="ts">
  import { Notice } from '../../kit';
  import { network } from '../../network.svelte';
  import TimedRow from './TimedRow.svelte';

  const title = $derived(
    network.live.automation === 'on'
      ? 'A timed command could not be ended, and is being tried again'
      : 'Automation is off, so timed commands don’t end by themselves',
  );
</script>

<Notice tone="warning" {title}>
  <div class="stack">
    {#each network.live.stuckCommands ?? [] as timed (`${timed.device} ${timed.value}`)}<TimedRow {timed} />{/each}
  </div>
</Notice>
