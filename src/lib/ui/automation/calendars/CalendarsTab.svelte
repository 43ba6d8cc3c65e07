<script lang="ts">
  import CalendarDays from '@lucide/svelte/icons/calendar-days';
  import Plus from '@lucide/svelte/icons/plus';
  import type { CalendarSummary } from '../../../automation/calendars/calendars';
  import { waveport } from '../../client';
  import { Button, EmptyState, Notice } from '../../kit';
  import { network } from '../../network.svelte';
  import { query } from '../../query.svelte';
  import Transfer from '../Transfer.svelte';
  import Agenda from './Agenda.svelte';
  import CalendarCard from './CalendarCard.svelte';
  import CalendarDialog from './CalendarDialog.svelte';

  const revision = $derived(network.live.calendarsRevision);
  const answer = query(
    () => waveport.calendars(),
    () => revision,
  );
  const calendars = $derived(answer.value ?? []);

  let editing = $state.raw<{ calendar?: CalendarSummary }>();
</script>

<div class="stack">
  <div class="row tight">
    <Button variant="primary" icon={Plus} onclick={() => (editing = {})}>Add a calendar</Button>
    <Transfer
      noun="calendar"
      any={calendars.some(({ demo }) => !demo)}
      write={() => waveport.exportCalendars()}
      read={(text) => waveport.importCalendars(text)}
    />
  </div>
  <p class="muted small">
    A tag is a line in an event’s description that sends a command, while Waveport is open: <code>
      BEGIN:Item_Name:ON
    </code>
    at its start,
    <code>END:Item_Name:OFF</code> at its end. <code>BEGIN:Scene:Evening</code> recalls a scene.
  </p>

  {#if answer.error}
    <Notice tone="danger">{answer.error}</Notice>
  {:else if calendars.length > 0}
    <div class="grid">
      {#each calendars as calendar (calendar.id)}
        <CalendarCard {calendar} onedit={() => (editing = { calendar })} />
      {/each}
    </div>
    <Agenda disabled={calendars.filter(({ enabled }) => !enabled).map(({ id }) => id)} />
  {:else if answer.value}
    <EmptyState title="No calendars yet" icon={CalendarDays}>
      Add one from an .ics file or a web address. Its current and next event become items, which rules can follow.
    </EmptyState>
  {/if}
</div>

{#if editing}<CalendarDialog calendar={editing.calendar} onclose={() => (editing = undefined)} />{/if}
