<script lang="ts">
  import type { NodeState } from '../../zwave/network/state';
  import { api } from '../client';
  import { setValue, shownValue } from '../node/values';
  import { attempt, Toggle, WriteMark } from '../kit';
  import { network } from '../network.svelte';
  import { quickSwitch } from './summary';

  let { node }: { node: NodeState } = $props();

  const value = $derived(quickSwitch(node));

  function flip(on: boolean): unknown {
    if (!value) return;
    if (value.type === 'boolean' || !on) return setValue(node, value, value.type === 'boolean' ? on : 0);
    // A dimmer goes back to its last level, which only the device knows.
    return attempt(() => api.invoke(node.id, value.endpoint, value.commandClass, 'turnOn'));
  }
</script>

<!-- A state that is not known yet would look like off. -->
{#if value && value.value !== null}
  <div>
    {#if value.write && value.write.state !== 'confirmed'}<WriteMark write={value.write} compact />{/if}
    <Toggle
      label="Switch {network.label(node.id)}"
      hideLabel
      checked={Boolean(shownValue(value))}
      disabled={!network.connected}
      onchange={flip}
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
