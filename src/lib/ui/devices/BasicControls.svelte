<!-- @component A device's values and actions, part by part, drawn from their metadata alone. -->
<script lang="ts">
  import SlidersHorizontal from '@lucide/svelte/icons/sliders-horizontal';
  import type { Device, DeviceAction, DeviceValue } from '../../home/model';
  import { typeOf } from '../connections/registry';
  import { Card, EmptyState, Facts } from '../kit';
  import Lazy from '../kit/Lazy.svelte';
  import { network } from '../network.svelte';
  import ActionButton from './ActionButton.svelte';
  import DeviceControl from './DeviceControl.svelte';
  import { kindAt } from '../../home/loads';
  import { shapeOf } from './kinds';
  import Readings from './Readings.svelte';

  let { device }: { device: Device } = $props();

  const system = $derived(network.live.systems?.find(({ id }) => id === device.system));
  const card = $derived(system && device.detail !== undefined ? typeOf(system)?.deviceCard : undefined);
  /** The Stop of something that moves stands between its Open and Close. */
  const isDrawn = (action: DeviceAction): boolean =>
    action.role === 'stop' &&
    device.values.some((value) => value.part === action.part && shapeOf(kindAt(device, value), value) === 'moving');
  const parts = $derived(
    [{ id: undefined, label: 'Controls' }, ...(device.parts ?? [])]
      .map(({ id, label }) => ({
        id,
        label,
        values: device.values.filter((value) => value.part === id && !(card && value.onCard)),
        actions:
          device.actions?.filter((action) => action.part === id && !(card && action.onCard) && !isDrawn(action)) ?? [],
      }))
      .filter(({ values, actions }) => values.length + actions.length > 0),
  );

  const isReading = ({ category, writable }: DeviceValue): boolean => category === 'reading' && !writable;
  const isFolded = ({ category }: DeviceValue): boolean => category === 'diagnostic' || category === 'setting';
</script>

{#snippet rows(values: DeviceValue[])}
  <div class="divided">
    {#each values as value (value.id)}<DeviceControl {device} {value} />{/each}
  </div>
{/snippet}

{#if card}<Lazy load={card} props={{ device }} />{/if}

<div class="parts">
  {#each parts as { id, label, values, actions } (id)}
    {@const controls = values.filter((value) => !isReading(value) && !isFolded(value))}
    {@const folded = values.filter(isFolded)}
    <Card title={id === undefined && controls.length + actions.length === 0 ? 'Readings' : label}>
      <div class="stack">
        {#if controls.length > 0}{@render rows(controls)}{/if}
        {#if values.some(isReading)}<Readings values={values.filter(isReading)} />{/if}
        {#if actions.length > 0}
          <div class="row tight" role="group" aria-label="Actions of {label}">
            {#each actions as action (action.id)}<ActionButton {device} {action} />{/each}
          </div>
        {/if}
        {#if folded.length > 0}
          <details open={folded.some(({ alert }) => alert)}>
            <summary>Settings and diagnostics</summary>
            {@render rows(folded)}
          </details>
        {/if}
      </div>
    </Card>
  {/each}
  {#if device.properties}<Card title="Details"><Facts facts={Object.entries(device.properties)} /></Card>{/if}
</div>

{#if parts.length === 0 && !card}
  <Card>
    <EmptyState icon={SlidersHorizontal} title="Nothing to switch or read">
      This device has no state of its own. What it does shows under Events.
    </EmptyState>
  </Card>
{/if}

<style>
  .parts {
    display: grid;
    grid-template-columns: repeat(auto-fit, minmax(min(24rem, 100%), 1fr));
    gap: var(--space-4);
    align-items: start;
  }

  details[open] summary {
    margin-bottom: var(--space-3);
  }
</style>
