<script lang="ts">
  import { waveport } from '../../client';
  import { network } from '../../network.svelte';
  import { query } from '../../query.svelte';
  import RunList from './RunList.svelte';

  let { script, rule }: { script: string; rule?: string } = $props();

  const runs = query(
    () => waveport.ruleRuns(script, rule),
    () => network.live.rulesRevision,
  );
</script>

{#if runs.value?.length}
  <RunList runs={runs.value} />
{:else if runs.value || runs.error}
  <p class="muted small">{runs.error ?? 'It has not run yet.'}</p>
{/if}
