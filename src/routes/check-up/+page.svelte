<script lang="ts">
  import Stethoscope from '@lucide/svelte/icons/stethoscope';
  import type { CheckUp } from '$lib/zwave/diagnostics/check-up';
  import DemoCard from '$lib/ui/check-up/DemoCard.svelte';
  import Result from '$lib/ui/check-up/Result.svelte';
  import BackupOffer from '$lib/ui/controller/BackupOffer.svelte';
  import { countsText } from '$lib/ui/check-up/severity';
  import { api } from '$lib/ui/client';
  import { formatDateTime } from '$lib/ui/format';
  import { Button, Card, EmptyState, JobProgress, Notice, PageHeader, Select, Toggle } from '$lib/ui/kit';
  import { network } from '$lib/ui/network.svelte';
  import { query } from '$lib/ui/query.svelte';

  let quick = $state(false);
  let chosen = $state<string>();
  /** Kept here as well, so that it is shown even where storage is full. */
  let fresh = $state.raw<CheckUp>();

  const canRun = $derived(network.connected || network.viaHub);
  const imported = $derived(network.nodes.some(({ hint }) => hint));
  const job = $derived(network.jobs.find(({ kind }) => kind === 'check-up'));
  const summaries = query(
    async () => (network.info ? api.checkUps() : undefined),
    () => network.live.checkUpsRevision,
  );
  const stored = $derived(summaries.value ?? []);
  const shownId = $derived((stored.find(({ id }) => id === chosen) ?? stored[0])?.id);
  const loaded = query(async () => (shownId ? api.storedCheckUp(shownId) : undefined));
  const shown = $derived(network.live.storageError && fresh && !chosen ? fresh : loaded.value);
  const error = $derived(summaries.error ?? loaded.error);

  async function run(): Promise<void> {
    fresh = await api.checkUp({ quick });
    chosen = undefined;
  }
</script>

<PageHeader
  title="Check-up"
  description="Finds what is wrong with this network, and how to fix it. It changes no setting."
>
  {#snippet actions()}
    <Button variant="primary" icon={Stethoscope} disabled={!canRun && !imported} busy={job !== undefined} onclick={run}>
      Run a check-up
    </Button>
  {/snippet}
</PageHeader>

{#if job}
  <Card><JobProgress title="Checking the network" progress={job} oncancel={() => api.cancelJob('check-up')} /></Card>
{:else}
  <div class="row spread bottom">
    {#if canRun}
      <Toggle
        label="Quick"
        hint="Takes seconds, but may miss a chatty device or a route that comes and goes."
        bind:checked={quick}
      />
    {/if}
    {#if stored.length > 1}
      <Select
        label="Show"
        value={shownId}
        options={stored.map(({ id, at, counts }) => ({
          value: id,
          label: `${formatDateTime(at)}: ${countsText(counts)}`,
        }))}
        onchange={(id) => (chosen = id)}
      />
    {/if}
  </div>
{/if}

{#if error}
  <Notice tone="danger" title="The stored check-ups could not be read">{error}</Notice>
{/if}

{#if shown}
  <BackupOffer before="you apply a fix" />
  {#key shown.id}<Result checkUp={shown} {stored} />{/key}
{:else if summaries.value?.length === 0 && !job}
  <Card>
    <EmptyState icon={Stethoscope} title="No check-up yet">
      {#if network.viaHub}
        The hub pings every device that listens, which takes about a minute.
      {:else if network.connected}
        Put the stick where it usually stands, and run one. It pings every device, and takes about a minute.
      {:else if imported}
        Run one on what the hub knew. With the stick connected, it measures the links too.
      {:else}
        Connect this network's stick to run one.
      {/if}
    </EmptyState>
  </Card>
{/if}

{#if network.live.systems?.length}
  {#await import('$lib/ui/connections/SystemFindings.svelte') then { default: SystemFindings }}<SystemFindings
    />{/await}
{/if}

{#if network.connected && network.connection.kind === 'demo'}<DemoCard />{/if}
