<!-- @component The coming events of every calendar, with the commands that each will send. -->
<script lang="ts">
  import { MINUTE } from '../../../core/clock';
  import { waveport } from '../../client';
  import { clock } from '../../clock.svelte';
  import { home } from '../../home.svelte';
  import { Badge, Card, Notice, Select } from '../../kit';
  import { network } from '../../network.svelte';
  import { query } from '../../query.svelte';
  import { dayText, spanText, WHEN } from './words';

  /** The ids of the calendars that send nothing. */
  let { disabled }: { disabled: string[] } = $props();

  const SPANS = [
    { value: 7, label: 'A week' },
    { value: 31, label: 'A month' },
    { value: 366, label: 'A year' },
  ];

  let days = $state(7);
  const inputs = $derived(
    [
      network.live.calendarsRevision,
      network.live.scenesRevision,
      network.live.itemsRevision,
      home.devices.reduce((sum, { values }) => sum + values.length, 0),
      Math.floor(clock.now / MINUTE),
    ].join(),
  );
  const agenda = query(
    () => waveport.agenda(days),
    () => [inputs, days],
  );
  const events = $derived(agenda.value?.events ?? []);
  const dayOf = (index: number): string => dayText(Math.max(clock.now, events[index]?.start ?? 0));
</script>

<Card title="Agenda">
  {#snippet actions()}<Select label="Look ahead" hideLabel options={SPANS} bind:value={days} />{/snippet}
  <div class="stack">
    {#if agenda.error}<Notice tone="danger">{agenda.error}</Notice>{/if}
    {#if agenda.value?.problems.length}
      <Notice tone="warning" title="Not everything could be followed">
        {#each agenda.value.problems as { calendar, text }, index (index)}<p class="words">{calendar}: {text}</p>{/each}
      </Notice>
    {/if}
    {#if network.live.automation !== 'on' && events.some(({ commands }) => commands.length > 0)}
      <Notice>Automation is not on in this tab, so it sends none of these commands.</Notice>
    {/if}
    {#each events as event, index (index)}
      {#if index === 0 || dayOf(index) !== dayOf(index - 1)}<h3>{dayOf(index)}</h3>{/if}
      <div class="event">
        <p class="row tight">
          <strong class:cancelled={event.cancelled}>{event.title || 'Untitled'}</strong>
          <span class="muted small">{[spanText(event), event.location].filter(Boolean).join(' · ')}</span>
          <Badge>{event.calendar.name}{disabled.includes(event.calendar.id) ? ', disabled' : ''}</Badge>
          {#if event.cancelled}
            <Badge tone="warning">Cancelled</Badge>
          {:else if event.start <= clock.now}
            <Badge tone="info">Now</Badge>
          {/if}
        </p>
        {#each event.commands as { when, item, value, ignored }, place (place)}
          <p class="small">
            <span class="muted">{WHEN[when]}:</span>
            <span class="mono">{item}</span> → {value}
            {#if ignored}<Badge tone="warning">Ignored</Badge> {ignored}{/if}
          </p>
        {/each}
      </div>
    {:else}
      {#if agenda.value}<p class="muted">No event falls in this time.</p>{/if}
    {/each}
    {#if agenda.value?.more}<p class="muted small">Only the first {events.length} events are shown.</p>{/if}
  </div>
</Card>

<style>
  .event {
    padding-left: var(--space-3);
    border-left: 2px solid var(--border);
  }

  .event,
  .words {
    overflow-wrap: anywhere;
  }

  .cancelled {
    text-decoration: line-through;
  }
</style>
