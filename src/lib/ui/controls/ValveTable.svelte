<!-- @component An irrigation controller's programmes: zones that are watered one after another. -->
<script lang="ts">
  import Trash from '@lucide/svelte/icons/trash-2';
  import { upTo } from '../../zwave/command-classes/framework/values';
  import type { ClassCardProps } from '../node/cards';
  import { Button, Field, Select, toast } from '../kit';
  import { network } from '../network.svelte';
  import { act } from './card';

  const CLASS = 'Irrigation';

  interface Props {
    card: ClassCardProps;
    zones: { value: number; label: string }[];
    tables: number;
    tableSize: number;
  }

  let { card, zones, tables, tableSize }: Props = $props();

  let table = $state<number>();
  let steps = $state<{ valveId: number; minutes: number }[]>([]);
  const disabled = $derived(!network.connected);

  async function read(wanted: number): Promise<void> {
    const { result } = await act(card, CLASS, 'readTable', { table: wanted });
    const entries = (result ?? []) as { valveId: number; seconds: number }[];
    steps = entries
      .filter(({ valveId }) => valveId)
      .map(({ valveId, seconds }) => ({ valveId, minutes: seconds / 60 }));
    table = wanted;
  }

  async function save(): Promise<void> {
    const entries = steps.map(({ valveId, minutes }) => ({ valveId, seconds: Math.round(minutes * 60) }));
    await act(card, CLASS, 'setTable', { table, entries });
    toast('The programme is saved.');
  }
</script>

<Select
  label="Programme"
  options={upTo(tables).map((value) => ({ value, label: `Programme ${value}` }))}
  value={table}
  {disabled}
  onchange={read}
/>
{#if table}
  {#each steps as step, at (step)}
    <div class="row tight">
      <Select label="Zone of step {at + 1}" hideLabel options={zones} bind:value={step.valveId} />
      <Field label="Time of step {at + 1}" hideLabel unit="min">
        <input type="number" min="0" step="any" bind:value={step.minutes} />
      </Field>
      <Button small variant="quiet" icon={Trash} label="Remove step {at + 1}" onclick={() => steps.splice(at, 1)} />
    </div>
  {/each}
  <div class="row tight">
    <Button disabled={steps.length >= tableSize} onclick={() => steps.push({ valveId: 1, minutes: 10 })}>
      Add a step
    </Button>
    <Button {disabled} onclick={save}>Save</Button>
    <Button {disabled} onclick={() => act(card, CLASS, 'runTables', { tables: [table] })}>Run as saved</Button>
  </div>
{/if}
