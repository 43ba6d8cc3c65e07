<!-- @component The times at which one user's code opens the lock. -->
<script lang="ts">
  import Trash from '@lucide/svelte/icons/trash-2';
  import { onMount } from 'svelte';
  import type {
    ScheduleFacts,
    ScheduleKind,
    UserSchedule,
  } from '../../../zwave/command-classes/schedule-entry-lock/facts';
  import { upTo } from '../../../zwave/command-classes/framework/values';
  import { attempt, Button, Dialog, Field, Select } from '../../kit';
  import { act, factsOf, type ActionOf } from '../card';
  import type { Place } from './errand.svelte';

  const CLASS = 'ScheduleEntryLock';
  const DAYS = ['Sunday', 'Monday', 'Tuesday', 'Wednesday', 'Thursday', 'Friday', 'Saturday'];
  const KINDS = [
    { value: 'daily', label: 'On several days each week' },
    { value: 'weekDay', label: 'On one day each week' },
    { value: 'yearDay', label: 'Between two dates' },
  ] as const;

  let { place, userId, onclose }: { place: Place; userId: number; onclose: () => unknown } = $props();

  let schedules = $state.raw<UserSchedule[]>();
  let wanted = $state<ScheduleKind>();
  let weekday = $state(1);
  let weekdays = $state([1, 2, 3, 4, 5]);
  let hours = $state({ start: '08:00', stop: '17:00' });
  let dates = $state({ start: '', stop: '' });

  const { slots = {} } = $derived(factsOf<ScheduleFacts>(place.endpoint, CLASS));
  const freeSlot = (kind: ScheduleKind): number | undefined =>
    upTo(slots[kind] ?? 0).find((slot) => !schedules?.some((each) => each.kind === kind && each.slot === slot));
  const kinds = $derived(KINDS.filter(({ value }) => freeSlot(value)));
  const kind = $derived((kinds.find(({ value }) => value === wanted) ?? kinds[0])?.value);

  function textOf({ weekday, weekdays = [], start, stop, duration }: UserSchedule): string {
    if (duration) return `${weekdays.map((day) => DAYS[day]?.slice(0, 3)).join(', ')} from ${start} for ${duration} h`;
    return `${DAYS[weekday ?? -1] ?? ''} ${start} to ${stop}`.replaceAll(/(\d)T/g, '$1 ');
  }

  /** From the start to the stop, through midnight where it must. */
  function duration(): string {
    const [start, stop] = [hours.start, hours.stop].map((time) => Date.parse(`1970-01-02T${time}Z`));
    return new Date(Number(stop) - Number(start) || 0).toISOString().slice(11, 16);
  }

  async function read(): Promise<void> {
    schedules = (await act(place, CLASS, 'readSchedules', { userId })).result as UserSchedule[] | undefined;
  }

  async function change(name: ActionOf<typeof CLASS>, input: object): Promise<void> {
    await act(place, CLASS, name, { userId, ...input });
    await read();
  }

  async function add(): Promise<void> {
    if (!kind) return;
    const times = kind === 'yearDay' ? dates : { ...hours, duration: duration() };
    await change('setSchedule', { kind, slot: freeSlot(kind), weekday, weekdays: [...weekdays], ...times });
  }

  async function enable(enabled: boolean): Promise<void> {
    await act(place, CLASS, 'enableSchedules', { userId, enabled }, `Schedules ${enabled ? 'on' : 'off'}`);
  }

  onMount(() => void attempt(read).then(() => schedules ?? onclose()));
</script>

<Dialog title="Schedules of user {userId}" {onclose}>
  {#if schedules}
    <div class="stack">
      <div class="divided">
        {#each schedules as schedule (`${schedule.kind} ${schedule.slot}`)}
          <div class="row spread">
            <span class="text">{textOf(schedule)}</span>
            <Button
              small
              variant="quiet"
              icon={Trash}
              label="Erase {textOf(schedule)}"
              onclick={() => change('eraseSchedule', { kind: schedule.kind, slot: schedule.slot })}
            />
          </div>
        {:else}
          <p class="muted">No schedule limits this code.</p>
        {/each}
      </div>
      {#if kind}
        {@const times = kind === 'yearDay' ? dates : hours}
        {@const type = kind === 'yearDay' ? 'datetime-local' : 'time'}
        <Select label="Let the code work" options={kinds} value={kind} onchange={(value) => (wanted = value)} />
        {#if kind === 'weekDay'}
          <Select label="Day" options={DAYS.map((label, value) => ({ label, value }))} bind:value={weekday} />
        {:else if kind === 'daily'}
          <div class="row" role="group" aria-label="Days">
            {#each DAYS as day, value (day)}
              <label class="row tight"><input type="checkbox" {value} bind:group={weekdays} />{day.slice(0, 3)}</label>
            {/each}
          </div>
        {/if}
        <div class="row tight bottom">
          <Field label="From"><input {type} bind:value={times.start} /></Field>
          <Field label="To"><input {type} bind:value={times.stop} /></Field>
          <Button variant="primary" onclick={add}>Add schedule</Button>
        </div>
      {/if}
      <p class="muted small">
        Schedules go by the lock's clock. A lock follows one kind at a time, and doesn't say whether they are on.
      </p>
    </div>
  {:else}
    <p class="muted" role="status">Reading the schedules…</p>
  {/if}
  {#snippet actions()}
    <Button onclick={() => enable(false)}>Turn schedules off</Button>
    <Button onclick={() => enable(true)}>Turn schedules on</Button>
  {/snippet}
</Dialog>

<style>
  .text {
    flex: 1 1 0;
  }
</style>
