<script lang="ts">
  import Droplets from '@lucide/svelte/icons/droplets';
  import { endlessPause } from '../../zwave/command-classes/shared/targets';
  import type { IrrigationFacts } from '../../zwave/command-classes/irrigation/facts';
  import { upTo } from '../../zwave/command-classes/framework/values';
  import type { ClassCardProps } from '../node/cards';
  import ValueControl from '../node/ValueControl.svelte';
  import { Badge, Button, Card, Field, Select } from '../kit';
  import { network } from '../network.svelte';
  import { act, factsOf, shownNumber, valueIn } from './card';
  import Folded from './Folded.svelte';
  import ValveTable from './ValveTable.svelte';

  const CLASS = 'Irrigation';
  const PAUSES = [
    { value: 24, label: 'For a day' },
    { value: 72, label: 'For three days' },
    { value: endlessPause(), label: 'Until resumed' },
    { value: 0, label: 'Resume' },
  ];

  let card: ClassCardProps = $props();

  let minutes = $state(10);
  let inspected = $state<number>();

  const { valves = 0, mainValve, tables = 0, tableSize = 0 } = $derived(factsOf<IrrigationFacts>(card.endpoint, CLASS));
  const zones = $derived(upTo(valves).map((value) => ({ value, label: `Zone ${value}` })));
  const open = $derived(shownNumber(valueIn(card.values, CLASS, 'openValve')));
  const disabled = $derived(!network.connected);

  const run = (valve: number, seconds: number): unknown => act(card, CLASS, 'runValve', { valve, seconds });
  const shutOff = (hours: number): unknown => act(card, CLASS, 'shutOff', { hours });

  async function inspect(valve: number): Promise<void> {
    await act(card, CLASS, 'readValve', { valve });
    inspected = valve;
  }
</script>

<Card title="Watering" icon={Droplets}>
  <div class="stack">
    <div class="row bottom">
      <Field label="Water for" unit="min"><input type="number" min="1" max="1092" bind:value={minutes} /></Field>
      <Select label="Pause everything" options={PAUSES} {disabled} onchange={shutOff} />
      <Button {disabled} onclick={() => shutOff(0)}>Stop all</Button>
    </div>
    <div class="divided">
      {#each zones as { value, label } (value)}
        <div class="row spread" role="group" aria-label={label}>
          <span class="row tight">
            <strong>{label}</strong>{#if open === value}<Badge tone="info">Watering</Badge>{/if}
          </span>
          <Button small {disabled} onclick={() => run(value, open === value ? 0 : Math.round(minutes * 60))}>
            {open === value ? 'Stop' : 'Start'}
          </Button>
        </div>
      {/each}
    </div>
    {#if tables > 0}
      <Folded title="Programmes"><ValveTable {card} {zones} {tables} {tableSize} /></Folded>
    {/if}
    <Folded title="A valve's state and limits">
      <Select
        label="Valve"
        options={mainValve ? [{ value: 0, label: 'Main valve' }, ...zones] : zones}
        value={inspected}
        {disabled}
        onchange={inspect}
      />
      <div class="divided">
        {#each card.values.filter(({ key }) => key.startsWith(`${inspected}-`)) as value (value.id)}
          <ValueControl node={card.node} {value} />
        {/each}
      </div>
    </Folded>
  </div>
</Card>
