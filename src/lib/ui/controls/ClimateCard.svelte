<!-- @component A thermostat, or a humidistat: the setpoint in use as a dial, then what it is doing, then its modes. -->
<script lang="ts">
  import Droplets from '@lucide/svelte/icons/droplets';
  import Thermometer from '@lucide/svelte/icons/thermometer';
  import { valueId } from '../../zwave/command-classes/framework/model';
  import type { ClassCardProps } from '../node/cards';
  import ValueControl from '../node/ValueControl.svelte';
  import { Button, Card } from '../kit';
  import { shownNumber, valueIn } from './card';
  import Dial from './Dial.svelte';
  import ManufacturerMode from './ManufacturerMode.svelte';
  import OverrideControl from './OverrideControl.svelte';

  const MULTILEVEL_SENSOR = 0x31;
  const MANUFACTURER_SPECIFIC = 0x1f;
  const THERMOSTAT = {
    title: 'Thermostat',
    icon: Thermometer,
    modeClass: 0x40,
    setpointClass: 0x43,
    sensorType: 1,
    /** By mode, where the numbers differ: auto and auxiliary heat show the heating setpoint. */
    setpointOf: { 3: 1, 4: 1 } as Record<number, number>,
  };
  const HUMIDISTAT = {
    title: 'Humidity',
    icon: Droplets,
    modeClass: 0x6d,
    setpointClass: 0x64,
    sensorType: 5,
    setpointOf: {},
  };
  const HUMIDITY_CLASSES = [0x6d, 0x64, 0x6e];

  let { node, endpoint, values }: ClassCardProps = $props();
  let chosen = $state<string>();

  const kind: typeof THERMOSTAT = $derived(
    values.some(({ commandClass }) => HUMIDITY_CLASSES.includes(commandClass)) ? HUMIDISTAT : THERMOSTAT,
  );
  const setpoints = $derived(values.filter(({ commandClass }) => commandClass === kind.setpointClass));
  const mode = $derived(shownNumber(valueIn(values, kind.modeClass, 'mode')) ?? 0);
  const inUse = $derived(String(kind.setpointOf[mode] ?? mode));
  const setpoint = $derived(setpoints.find(({ key }) => key === (chosen ?? inUse)) ?? setpoints[0]);
  const sensor = $derived(node.values[valueId(endpoint.index, MULTILEVEL_SENSOR, String(kind.sensorType))]);
  const measured = $derived(kind === THERMOSTAT || sensor?.unit === setpoint?.unit ? sensor : undefined);
  const rest = $derived(values.filter((value) => !setpoints.includes(value)));
  const hasOwnMode = $derived(
    valueIn(values, THERMOSTAT.modeClass, 'mode')?.options?.some(({ value }) => value === MANUFACTURER_SPECIFIC),
  );
</script>

{#if values.length > 0}
  <Card title={kind.title} icon={kind.icon}>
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
