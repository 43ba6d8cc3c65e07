<!-- @component The timed commands that will end by themselves. The others stand above every page. -->
<script lang="ts">
  import type { TimedCommand } from '../../../automation/rules/model';
  import { Card } from '../../kit';
  import { network } from '../../network.svelte';
  import TimedRow from './TimedRow.svelte';

  let { timed }: { timed: TimedCommand[] } = $props();

  const running = $derived(network.live.automation === 'on' ? timed.filter(({ error }) => !error) : []);
</script>

{#if running.length > 0}
  <Card title="Timed commands">
    {#each running as each (`${each.device} ${each.value}`)}<TimedRow timed={each} />{/each}
  </Card>
{/if}
