<!-- @component One calendar: where it comes from, what is on, what is wrong with it, and what it last sent. -->
<script lang="ts">
  import Pencil from '@lucide/svelte/icons/pencil';
  import RefreshCw from '@lucide/svelte/icons/refresh-cw';
  import Trash from '@lucide/svelte/icons/trash-2';
  import type { CalendarSummary } from '../../../automation/calendars/calendars';
  import { waveport } from '../../client';
  import { clock } from '../../clock.svelte';
  import { formatDateTime, formatRelative } from '../../format';
  import { home, pageOf } from '../../home.svelte';
  import { attempt, Badge, Button, Card, confirm, Facts, Notice, Toggle } from '../../kit';
  import Cause from '../../remote/Cause.svelte';

  let { calendar, onedit }: { calendar: CalendarSummary; onedit: () => void } = $props();

  const { id, name, server, missing } = $derived(calendar);
  const device = $derived(home.device(calendar.device ?? ''));

  function eventText(which: 'current' | 'next'): string | undefined {
    const read = (what: string): unknown => device?.values.find((value) => value.id === `${which}_${what}`)?.value;
    const time = read(which === 'next' ? 'start' : 'end');
    if (typeof time !== 'string') return device && 'Nothing';
    return `${read('title') || 'Untitled'}, ${which === 'next' ? 'from' : 'until'} ${formatDateTime(Date.parse(time))}`;
  }

  async function remove(): Promise<void> {
    const message = 'Its items go too, and an event that is going on sends no END.';
    if (await confirm({ title: `Remove ${name}?`, message, action: 'Remove', danger: true }))
      await waveport.removeCalendar(id);
  }
</script>

<Card title={name}>
  {#snippet actions()}
    {#if calendar.demo}<Badge>Demo</Badge>{/if}
    {#if calendar.holidays}<Badge>Holidays</Badge>{/if}
    {#if server}
      <Button
        small
        variant="quiet"
        icon={RefreshCw}
        label="Refresh {name}"
        onclick={() => waveport.refreshCalendar(id)}
      />
    {/if}
    <Button small variant="quiet" icon={Pencil} label="Edit {name}" onclick={onedit} />
    <Button small variant="quiet" icon={Trash} label="Remove {name}" onclick={remove} />
  {/snippet}
  <div class="stack body">
    {#if missing}<Notice>An export holds no address, password or code. Edit it to enter them again.</Notice>{/if}
    {#if calendar.error}
      <Notice tone="warning" title={calendar.updated ? 'The last good copy is in use' : 'It can’t be read'}>
        <Cause message={calendar.error} />
      </Notice>
    {/if}
    {#if calendar.problems.length > 0}
      <Notice tone="warning">Not all of it can be followed. The agenda below says what and why.</Notice>
    {/if}
    <Facts
      facts={[
        ['Now', eventText('current')],
        ['Next', eventText('next')],
        ['From', server ?? (missing ? undefined : 'A file')],
        ['Read', calendar.updated === undefined ? undefined : formatRelative(calendar.updated, clock.now)],
        ['Tags', calendar.secrets.includes('authorizationCode') ? 'Need the code' : 'Need no code, and reach no lock'],
      ]}
    />
    {#if calendar.recent.length > 0}
      <details>
        <summary>Last commands</summary>
        {#each calendar.recent as { at, title, item, value, error }, index (index)}
          <p class="small">
            <span class="muted">{formatDateTime(at)}, {title}:</span>
            <span class="mono">{item}</span> → {value}
            <Badge tone={error ? 'warning' : 'good'}>{error ? 'Failed' : 'Sent'}</Badge>
            {error}
          </p>
        {/each}
      </details>
    {/if}
    <div class="row spread">
      <Toggle
        label="Enabled"
        checked={calendar.enabled}
        onchange={(enabled) => attempt(() => waveport.changeCalendar(id, { enabled }))}
      />
      {#if device}<a href="{pageOf(device)}/items">Items of {name}</a>{/if}
    </div>
  </div>
</Card>

<style>
  .body {
    overflow-wrap: anywhere;
  }
</style>
