<script lang="ts">
  import { goto } from '$app/navigation';
  import { page } from '$app/state';
  import HealthTab from '$lib/ui/instruments/HealthTab.svelte';
  import StatisticsTab from '$lib/ui/instruments/StatisticsTab.svelte';
  import StickTab from '$lib/ui/instruments/StickTab.svelte';
  import WalkTab from '$lib/ui/instruments/WalkTab.svelte';
  import { PageHeader, Tabs } from '$lib/ui/kit';
  import { network } from '$lib/ui/network.svelte';

  const TABS = [
    { id: 'statistics', label: 'Statistics' },
    { id: 'noise', label: 'Noise and counters' },
    { id: 'health', label: 'Health test' },
    { id: 'walk', label: 'Walk test' },
  ] as const;

  const selected = $derived((TABS.find(({ id }) => id === page.params.tab) ?? TABS[0]).id);
  const nodeId = $derived(network.node(Number(page.params.id))?.id);

  function show(id: string): Promise<void> {
    return goto(`#/instruments/${id}`, { replaceState: true, keepFocus: true, noScroll: true });
  }
</script>

<PageHeader title="Instruments" description="Measure the network yourself. Nothing here changes a setting." />

<Tabs label="Instrument" tabs={TABS} {selected} onchange={show}>
  {#if selected === 'statistics'}
    <StatisticsTab />
  {:else if selected === 'noise'}
    <StickTab />
  {:else if selected === 'health'}
    <HealthTab {nodeId} />
  {:else}
    <WalkTab {nodeId} />
  {/if}
</Tabs>
