<!-- @component Adds or edits a calendar. Its stored secrets never reach the page, so an empty field keeps one. -->
<script lang="ts">
  import Plus from '@lucide/svelte/icons/plus';
  import { untrack } from 'svelte';
  import type { GivenCalendar } from '../../../api/calendars';
  import type { CalendarSummary } from '../../../automation/calendars/calendars';
  import type { EventFilter } from '../../../automation/calendars/filters';
  import type { Secret } from '../../../automation/calendars/settings';
  import { messageOf } from '../../../core/errors';
  import { waveport } from '../../client';
  import { Button, Dialog, Field, FileButton, Notice, Select, Toggle } from '../../kit';
  import Cause from '../../remote/Cause.svelte';
  import FilterFields from './FilterFields.svelte';

  let { calendar, onclose }: { calendar?: CalendarSummary; onclose: () => void } = $props();

  const SOURCES = [
    { value: 'file', label: 'A file' },
    { value: 'url', label: 'A web address' },
  ];
  const NEW_FILTER: EventFilter = {
    name: '',
    maxEvents: 1,
    refreshTime: 15,
    datetimeUnit: 'DAY',
    datetimeRound: false,
    textEventField: 'SUMMARY',
    textEventValue: '',
    textValueType: 'TEXT',
  };

  const before = untrack(() => calendar);
  const has = (secret: Secret): boolean => before?.secrets.includes(secret) ?? false;
  const hadCode = has('authorizationCode') || (before?.missing?.includes('authorizationCode') ?? false);
  const kept = (secret: Secret): string | undefined => (has(secret) ? 'Stays as it is' : undefined);

  let source = $state(before?.server || before?.missing ? 'url' : 'file');
  let file = $state.raw<File>();
  let needsCode = $state(hadCode);
  const form = $state({
    name: before?.name ?? '',
    url: '',
    username: before?.username ?? '',
    password: '',
    code: '',
    refreshTime: before?.refreshTime ?? 30,
    maxSize: before?.maxSize ?? 16,
    holidays: before?.holidays ?? false,
    filters: before?.filters.map((filter) => ({ ...NEW_FILTER, ...filter })) ?? [],
  });
  let error = $state<string>();
  let busy = $state(false);

  function choose(chosen: File): void {
    file = chosen;
    form.name ||= chosen.name.replace(/\.\w+$/, '');
  }

  async function sourceGiven(): Promise<GivenCalendar> {
    const { url, username, password, maxSize } = form;
    if (source === 'url')
      return { url: url || undefined, username, password: username ? password || undefined : password };
    if (!file && before && !before.server && !before.missing) return {};
    if (!file) throw new Error('Choose the calendar’s file.');
    if (file.size > maxSize * 2 ** 20) throw new Error(`The file is larger than the limit of ${maxSize} MiB.`);
    return { text: new Uint8Array(await file.arrayBuffer()), username: '', password: '' };
  }

  async function save(event: SubmitEvent): Promise<void> {
    event.preventDefault();
    [busy, error] = [true, undefined];
    try {
      const { name, refreshTime, maxSize, filters, holidays, code } = $state.snapshot(form);
      const authorizationCode = needsCode ? code || undefined : '';
      const given = { name, refreshTime, maxSize, filters, holidays, authorizationCode, ...(await sourceGiven()) };
      await (before ? waveport.changeCalendar(before.id, given) : waveport.addCalendar(given));
      onclose();
    } catch (failure) {
      error = messageOf(failure);
    } finally {
      busy = false;
    }
  }
</script>

<Dialog title={before ? `Edit ${before.name}` : 'Add a calendar'} wide {onclose}>
  <form class="stack" onsubmit={save}>
    <Field label="Name"><input required maxlength="200" bind:value={form.name} /></Field>
    <Select label="Comes from" options={SOURCES} bind:value={source} />
    {#if source === 'file'}
      <div class="row tight">
        <FileButton accept=".ics,.ical,.ifb,text/calendar" onfile={choose}>Choose an .ics file</FileButton>
        <span class="muted">{file?.name}</span>
      </div>
    {:else}
      <Field
        label="Address"
        hint="Your provider calls it the iCal or the secret address. It is fetched through the relay."
      >
        <input required={!has('url')} autocomplete="off" placeholder={kept('url')} bind:value={form.url} />
      </Field>
      <div class="row">
        <Field label="User (optional)"><input autocomplete="off" bind:value={form.username} /></Field>
        <Field label="Password">
          <input
            type="password"
            autocomplete="new-password"
            placeholder={kept('password')}
            bind:value={form.password}
          />
        </Field>
        <Field label="Refresh every" unit="min">
          <input type="number" required min="1" max="10080" bind:value={form.refreshTime} />
        </Field>
      </div>
    {/if}
    <Field label="Size limit" unit="MiB">
      <input type="number" required min="1" max="64" bind:value={form.maxSize} />
    </Field>

    {#if !before?.demo}
      <Toggle
        label="Its all-day events are holidays"
        hint="A rule that runs every workday then rests on them."
        bind:checked={form.holidays}
      />
    {/if}
    <Toggle
      label="Tags need a code"
      hint="Without one, whoever can add an event can send commands, though never to a lock, a garage door or an alarm."
      bind:checked={needsCode}
    />
    {#if needsCode}
      <Field label="Authorization code" hint="Each tag then ends in a colon and this code.">
        <input
          type="password"
          autocomplete="new-password"
          required={!has('authorizationCode')}
          placeholder={kept('authorizationCode')}
          bind:value={form.code}
        />
      </Field>
    {/if}

    {#each form.filters as filter, index (filter)}
      <FilterFields
        bind:filter={() => filter, (changed) => (form.filters[index] = changed)}
        onremove={() => form.filters.splice(index, 1)}
      />
    {/each}
    <div class="row tight">
      <Button small icon={Plus} onclick={() => form.filters.push({ ...NEW_FILTER })}>Add a filter</Button>
      <span class="muted small">A filter makes items of chosen events, such as tomorrow’s.</span>
    </div>

    {#if error}<Notice tone="danger"><Cause message={error} /></Notice>{/if}
    <div><Button type="submit" variant="primary" {busy}>Save</Button></div>
  </form>
</Dialog>
