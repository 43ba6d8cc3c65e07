<!-- @component Edits one day's switchpoints, and copies them to other days. Nothing is sent before "Save". -->
<script lang="ts">
  import Plus from '@lucide/svelte/icons/plus';
  import Trash from '@lucide/svelte/icons/trash-2';
  import { untrack } from 'svelte';
  import { isFullDay } from '../../zwave/command-classes/climate-control-schedule';
  import type { Value } from '../../zwave/command-classes/framework/model';
  import type { NodeState } from '../../zwave/network/state';
  import { setValue } from '../node/values';
  import { Button, Dialog, Field, Notice, Select } from '../kit';
  import { timeOf } from './schedule';
  import { pointsOf, setbackChoices } from './setback';

  let { node, day, days, onclose }: { node: NodeState; day: Value; days: Value[]; onclose: () => void } = $props();

  // Reports that arrive while the user edits must not disturb the draft.
  let rows = $state(untrack(() => pointsOf(day).map((point) => ({ time: timeOf(point), state: point.state }))));
  let copies = $state<string[]>([]);

  const problem = $derived.by(() => {
    const times = rows.map(({ time }) => time);
    if (times.includes('')) return 'Give each change a time.';
    return times.some((time, at) => times.indexOf(time) !== at) ? 'Two changes have the same time.' : undefined;
  });

  function save(): void {
    const points = rows.map(({ time, state }) => ({
      hour: Number(time.slice(0, 2)),
      minute: Number(time.slice(3, 5)),
      state,
    }));
    for (const each of days) if (each.key === day.key || copies.includes(each.key)) void setValue(node, each, points);
    onclose();
  }
</script>

<Dialog title="Schedule for {day.label}" {onclose}>
  <div class="stack">
    {#each rows as row, at (row)}
      <div class="row tight">
        <Field label="Time of change {at + 1}" hideLabel><input type="time" bind:value={row.time} /></Field>
        <Select
          label="Setback of change {at + 1}"
          hideLabel
          options={setbackChoices(row.state)}
          bind:value={row.state}
        />
        <Button variant="quiet" icon={Trash} label="Remove change {at + 1}" onclick={() => rows.splice(at, 1)} />
      </div>
    {:else}
      <p class="muted">No changes on this day: the day before carries on.</p>
    {/each}
    <div>
      <Button icon={Plus} disabled={isFullDay(rows)} onclick={() => rows.push({ time: '', state: 0 })}>
        Add a change
      </Button>
    </div>
    <div class="row" role="group" aria-label="Also use on">
      <span class="muted">Also use on</span>
      {#each days.filter(({ key }) => key !== day.key) as { key, label } (key)}
        <label class="row tight"><input type="checkbox" value={key} bind:group={copies} />{label}</label>
      {/each}
    </div>
    {#if problem}<Notice tone="warning" title={problem} />{/if}
  </div>
  {#snippet actions()}
    <Button onclick={onclose}>Cancel</Button>
    <Button variant="primary" disabled={problem !== undefined} onclick={save}>Save</Button>
  {/snippet}
</Dialog>
