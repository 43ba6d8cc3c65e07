<script lang="ts">
  import { api } from '$lib/ui/client';
  import { plural } from '$lib/ui/format';
  import { Button, Card, Notice, PageHeader, ProgressBar } from '$lib/ui/kit';
  import { network } from '$lib/ui/network.svelte';
  import Glance from '$lib/ui/overview/Glance.svelte';
  import NextSteps from '$lib/ui/overview/NextSteps.svelte';
  import ReportProblem from '$lib/ui/overview/ReportProblem.svelte';
  import { query } from '$lib/ui/query.svelte';
  import { isSilent, isSleeper } from '$lib/zwave/network/state';

  const checkUps = query(
    () => api.checkUps(),
    () => network.live.checkUpsRevision,
  );
  const checkUp = $derived(checkUps.value?.[0]);
  // Once there is an entry there always will be, so a long journal is not fetched with each change.
  let hasJournal = $state(false);
  query(
    async () => hasJournal || (hasJournal = (await api.journal()).length > 0),
    () => network.live.journalRevision,
  );

  const reachable = $derived(network.devices.filter((node) => !isSleeper(node) && !isSilent(node) && !node.keyProblem));
  const read = $derived(reachable.filter(({ stage, hint }) => stage === 'complete' && !hint).length);
  const progress = $derived(reachable.reduce((sum, { interview }) => sum + interview.progress, 0) / reachable.length);
  const isFirstDemo = $derived(network.connected && network.info?.demo && network.devices.every(({ name }) => !name));
</script>

<PageHeader title="Overview">
  {#snippet actions()}<ReportProblem />{/snippet}
</PageHeader>

{#if network.devices.length === 0}
  <Notice title="This stick has no devices yet">
    Add the first one, or restore a backup from the Controller page.
    {#snippet actions()}<Button small href="#/inclusion">Add a device</Button>{/snippet}
  </Notice>
{:else}
  <Card title={plural(network.devices.length, network.live.systems?.length ? 'Z-Wave device' : 'device')}>
    {#snippet actions()}<Button small href="#/devices">See the devices</Button>{/snippet}
    <Glance />
    {#if network.connected && read < reachable.length}
      <div class="stack tight">
        <ProgressBar label="Reading the devices" value={progress} />
        <p class="muted small">Still reading {plural(reachable.length - read, 'device')}. You can go on meanwhile.</p>
      </div>
    {/if}
  </Card>

  {#if isFirstDemo}
    {#await import('$lib/ui/overview/SampleBackup.svelte') then { default: SampleBackup }}<SampleBackup />{/await}
  {/if}

  <NextSteps {checkUp} />
{/if}

<div class="grid">
  {#if checkUp}
    {#await import('$lib/ui/overview/WorstFindings.svelte') then { default: WorstFindings }}
      <WorstFindings checkUpId={checkUp.id} />
    {/await}
  {/if}
  {#if hasJournal}
    {#await import('$lib/ui/overview/Changes.svelte') then { default: Changes }}<Changes />{/await}
  {/if}
</div>
