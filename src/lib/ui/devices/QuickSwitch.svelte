<script lang="ts">
  import type { Device } from '../../home/model';
  import { takesCommands } from '../home.svelte';
  import { Toggle, WriteMark } from '../kit';
  import { turn } from './commands';
  import { quickSwitch } from './line';
  import { shownValue } from './value-text';

  let { device, label }: { device: Device; label: string } = $props();

  const value = $derived(quickSwitch(device));
</script>

<!-- A state that is not known yet would look like off. -->
{#if value && value.value !== null}
  <div>
    {#if value.write && value.write.state !== 'confirmed'}<WriteMark write={value.write} compact />{/if}
    <Toggle
      label="Switch {label}"
      hideLabel
      checked={Boolean(shownValue(value))}
      disabled={!takesCommands(device)}
      onchange={(on) => turn(device, value, on)}
    />
  </div>
{/if}

<style>
  div {
    display: flex;
    gap: var(--space-2);
    justify-content: flex-end;
  }
</style>
