<script lang="ts">
  import type { Device } from '../../home/model';
  import { takesCommands } from '../home.svelte';
  import { Toggle, WriteMark } from '../kit';
  import { turn } from './commands';
  import { quickSwitches } from '../../home/loads';
  import { partLabel } from './line-text';
  import { shownValue } from './value-text';

  let { device, label }: { device: Device; label: string } = $props();

  const loads = $derived(quickSwitches(device));
</script>

<!-- A state that is not known yet would look like off. -->
{#each loads.filter(({ value }) => value !== null) as value (value.id)}
  <div>
    {#if value.write && value.write.state !== 'confirmed'}<WriteMark write={value.write} compact />{/if}
    <Toggle
      label="Switch {label}{loads.length > 1 ? `, ${partLabel(device, value)}` : ''}"
      hideLabel
      checked={Boolean(shownValue(value))}
      disabled={!takesCommands(device)}
      onchange={(on) => turn(device, value, on)}
    />
  </div>
{/each}

<style>
  div {
    display: flex;
    gap: var(--space-2);
    justify-content: flex-end;
  }

  div + div {
    margin-top: var(--space-2);
  }
</style>
