<!-- @component A thermostat, or a humidistat: the setpoint in use as a dial, then what it is doing, then its modes. -->
<script lang="ts">
  import Droplets from '@lucide/svelte/icons/droplets';
  import Thermometer from '@lucide/svelte/icons/thermometer';
  import { climateOf, setpointInUse } from '../../zwave/command-classes/shared/climate';
  import type { ClassCardProps } from '../node/cards';
  import ValueControl from '../node/ValueControl.svelte';
  import { Button, Card } from '../kit';
  import { shownNumber } from './card';
  import Dial from './Dial.svelte';
  import ManufacturerMode from './ManufacturerMode.svelte';
  import OverrideControl from './OverrideControl.svelte';

  let { node, endpoint, values }: ClassCardProps = $props();
  let chosen = $state<string>();

  const climate = $derived(climateOf(values, Object.values(node.values)));
  const { humidistat, setpoints, measured, hasOwnMode } = $derived(climate);
  const setpoint = $derived(
    setpoints.find(({ key }) => key === chosen) ?? setpointInUse(climate, shownNumber(climate.mode)),
  );
  const rest = $derived(values.filter((value) => !setpoints.includes(value)));
</script>

{#if values.length > 0}
  <Card title={humidistat ? 'Humidity' : 'Thermostat'} icon={humidistat ? Droplets : Thermometer}>
    <div class="stack">
      {#if setpoints.length > 1}
        <div class="setpoints row tight" role="group" aria-label="Setpoint to show">
          {#each setpoints as { key, label } (key)}
            <Button small aria-pressed={key === setpoint?.key} onclick={() => (chosen = key)}>
              {label.replace(' setpoint', '')}
            </Button>
          {/each}
        </div>
      {/if}
      <!-- Keyed, so that a change on its way never carries over to another setpoint. -->
      {#each setpoint ? [setpoint] : [] as shown (`${node.id} ${shown.id}`)}<Dial
          {node}
          setpoint={shown}
          {measured}
        />{/each}
      {#if rest.length > 0}
        <div class="divided">
          {#each rest as value (value.id)}
            {#if value.type === 'data'}<OverrideControl {node} {value} />{:else}<ValueControl {node} {value} />{/if}
          {/each}
        </div>
      {/if}
      {#if hasOwnMode}<ManufacturerMode {node} {endpoint} />{/if}
    </div>
  </Card>
{/if}

<style>
  .setpoints {
    justify-content: center;
  }
</style>
