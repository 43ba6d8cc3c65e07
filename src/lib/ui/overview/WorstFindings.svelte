<script lang="ts">
  import FindingList from '../check-up/FindingList.svelte';
  import { api } from '../client';
  import { Button, Card } from '../kit';
  import { query } from '../query.svelte';

  const MOST_SHOWN = 3;

  let { checkUpId }: { checkUpId: string } = $props();

  const checkUp = query(() => api.storedCheckUp(checkUpId));
  const findings = $derived(checkUp.value?.findings ?? []);
</script>

{#if findings.length}
  <Card title="The worst findings">
    {#snippet actions()}<Button small href="#/check-up">All {findings.length}, with their fixes</Button>{/snippet}
    <FindingList findings={findings.slice(0, MOST_SHOWN)} />
  </Card>
{/if}
