<script lang="ts">
  import Columns from '@lucide/svelte/icons/columns-3';
  import { goto } from '$app/navigation';
  import { page } from '$app/state';
  import { definitions } from '$lib/ui/database/definitions.svelte';
  import { plural } from '$lib/ui/format';
  import { Card, EmptyState, PageHeader, Select } from '$lib/ui/kit';
  import { network } from '$lib/ui/network.svelte';
  import CompareTable from '$lib/ui/parameters/CompareTable.svelte';
  import CopyCard from '$lib/ui/parameters/CopyCard.svelte';
  import { modelsOf } from '$lib/zwave/network/workflows/parameters/copy';
  import { settingsOf } from '$lib/zwave/network/workflows/parameters/settings';

  const models = $derived(modelsOf(network.nodes));
  const askedId = $derived(Number(page.params.id));
  const asked = $derived(models.find(({ nodes }) => nodes.some(({ id }) => id === askedId)));
  // The interview reorders the models, and the page must not change under someone who is choosing what to copy.
  let opened = $state<string>();
  $effect(() => void (opened ??= models[0]?.model));
  const chosen = $derived(asked ?? models.find(({ model }) => model === opened) ?? models[0]);
  const model = $derived(chosen?.model);
  const firstSource = $derived(asked ? askedId : chosen?.nodes[0]?.id);
  const columns = $derived(
    chosen?.nodes.map((node) => ({ nodeId: node.id, settings: settingsOf(node, definitions.of(node)) })) ?? [],
  );
  const options = $derived(
    models.map(({ model, name, nodes }) => ({ value: model, label: `${name} (${plural(nodes.length, 'device')})` })),
  );

  function choose(wanted: string): Promise<void> {
    return goto(`#/compare/${models.find((other) => other.model === wanted)?.nodes[0]?.id}`, { keepFocus: true });
  }
</script>

<PageHeader
  title="Compare settings"
  description="See where devices of one model differ, and copy parameters between them."
  back={{ href: '#/devices', label: 'Devices' }}
/>
{#if model === undefined || firstSource === undefined}
  <Card>
    <EmptyState icon={Columns} title="No device has parameters yet">
      They appear here as the interview reads them.
    </EmptyState>
  </Card>
{:else}
  <Select label="Model" {options} value={model} onchange={choose} />
  {#if chosen?.nodes.every((node) => definitions.ready(node))}
    {#key model}
      <CompareTable {columns} />
      <CopyCard {model} {columns} {firstSource} />
    {/key}
  {/if}
{/if}
