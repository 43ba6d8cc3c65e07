<!-- @component The fields of one event filter. -->
<script lang="ts">
  import type { EventFilter } from '../../../automation/calendars/filters';
  import { Button, Field, Select, Toggle, type Choice } from '../../kit';

  let { filter = $bindable(), onremove }: { filter: EventFilter; onremove: () => void } = $props();

  const UNITS: Choice<EventFilter['datetimeUnit']>[] = [
    { value: 'MINUTE', label: 'Minutes' },
    { value: 'HOUR', label: 'Hours' },
    { value: 'DAY', label: 'Days' },
    { value: 'WEEK', label: 'Weeks' },
  ];
  const FIELDS: Choice<EventFilter['textEventField']>[] = [
    { value: 'SUMMARY', label: 'Title' },
    { value: 'DESCRIPTION', label: 'Description' },
    { value: 'LOCATION', label: 'Location' },
    { value: 'COMMENT', label: 'Comment' },
    { value: 'CONTACT', label: 'Contact' },
  ];
  const TESTS: Choice<EventFilter['textValueType']>[] = [
    { value: 'TEXT', label: 'Contains' },
    { value: 'REGEX', label: 'Matches the pattern' },
  ];
</script>

<fieldset class="stack">
  <legend>{filter.name || 'New filter'}</legend>
  <div class="fields">
    <Field label="Filter name"><input required bind:value={filter.name} /></Field>
    <Field label="Events"><input type="number" required min="1" max="20" bind:value={filter.maxEvents} /></Field>
    <Field label="Look every" unit="min">
      <input type="number" required min="1" max="1440" bind:value={filter.refreshTime} />
    </Field>
    <Field label="Starting from" hint="Counted from now.">
      <input type="number" bind:value={filter.datetimeStart} />
    </Field>
    <Field label="Up to" hint="Empty for no end."><input type="number" bind:value={filter.datetimeEnd} /></Field>
    <Select label="Unit" options={UNITS} bind:value={filter.datetimeUnit} />
    <Select label="Field" options={FIELDS} bind:value={filter.textEventField} />
    <Select label="Test" options={TESTS} bind:value={filter.textValueType} />
    <Field label="Text" hint="Empty for every event."><input bind:value={filter.textEventValue} /></Field>
  </div>
  <Toggle label="Round down to the unit" hint="0 to 1 days is then today." bind:checked={filter.datetimeRound} />
  <div><Button small onclick={onremove}>Remove this filter</Button></div>
</fieldset>

<style>
  fieldset {
    min-width: 0;
    margin: 0;
    padding: var(--space-3);
    border: 1px solid var(--border);
    border-radius: var(--radius);
  }

  .fields {
    display: grid;
    grid-template-columns: repeat(auto-fill, minmax(11rem, 1fr));
    gap: var(--space-3);
    align-items: start;
  }
</style>
