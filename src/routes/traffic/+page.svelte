<script lang="ts">
  import { page } from '$app/state';
  import { systemName } from '$lib/ui/connections/registry';
  import { PageHeader, Select } from '$lib/ui/kit';
  import { network } from '$lib/ui/network.svelte';
  import ZWaveTraffic from '$lib/ui/traffic/ZWaveTraffic.svelte';

  const ZWAVE = { value: 'zwave', label: 'Z-Wave' };

  let chosen = $state(/[?&]system=([\w-]+)/.exec(page.url.hash)?.[1]);

  const options = $derived([
    ...(network.info ? [ZWAVE] : []),
    ...(network.live.systems ?? []).map((system) => ({ value: system.id, label: systemName(system) })),
  ]);
  const shown = $derived((options.find(({ value }) => value === chosen) ?? options[0] ?? ZWAVE).value);
</script>

{#snippet choice()}
  {#if options.length > 1}<Select
      label="System"
      hideLabel
      {options}
      value={shown}
      onchange={(id) => (chosen = id)}
    />{/if}
{/snippet}

{#if shown === ZWAVE.value}
  <ZWaveTraffic>{@render choice()}</ZWaveTraffic>
{:else}
  <PageHeader title="Traffic" description="Passwords are blanked." />
  {#await import('$lib/ui/connections/SystemTraffic.svelte') then { default: SystemTraffic }}
    {#key shown}<SystemTraffic id={shown}>{@render choice()}</SystemTraffic>{/key}
  {/await}
{/if}
