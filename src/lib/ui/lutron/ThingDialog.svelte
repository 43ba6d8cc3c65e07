<!-- @component Adds a device by its id, or corrects the type and the options of one. -->
<script lang="ts">
  import { untrack } from 'svelte';
  import { isKeypad, modelsOf } from '../../bindings/lutron/keypads';
  import { THING_TYPES, typesOf, type OptionName, type ProtocolName, type Thing } from '../../bindings/lutron/things';
  import { messageOf } from '../../core/errors';
  import { waveport } from '../client';
  import { Button, Dialog, Field, Notice, Select, Toggle } from '../kit';

  interface Props {
    system: string;
    protocol: ProtocolName;
    thing?: Thing;
    onclose: () => void;
  }

  let { system, protocol, thing, onclose }: Props = $props();

  const NUMBERS: Partial<Record<OptionName, { label: string; unit?: string; hint?: string }>> = {
    fadeInTime: { label: 'Fade on', unit: 's' },
    fadeOutTime: { label: 'Fade off', unit: 's' },
    fadeInSec: { label: 'Fade on', unit: 's' },
    fadeOutSec: { label: 'Fade off', unit: 's' },
    fadeTime: { label: 'Fade', unit: 's' },
    fade: { label: 'Fade', unit: 's' },
    defaultLevel: { label: 'Level when turned on', unit: '%' },
    pulseLength: { label: 'Pulse', unit: 's' },
    pollInterval: { label: 'Ask every', unit: 'min', hint: '15 unless given, and never with 0.' },
    polling: { label: 'Ask every', unit: 's', hint: '30 unless given, and never with 0.' },
    system: { label: 'System', hint: '1 or 2 where a Chronos bridges two.' },
  };

  const start = untrack(() => thing);
  const types = untrack(() => typesOf(protocol)).filter(
    (type) => !start || THING_TYPES[type].family === THING_TYPES[start.type].family,
  );
  let type = $state(start?.type ?? types[0] ?? 'dimmer');
  const form = $state({
    id: String(start?.id ?? ''),
    name: start?.name ?? '',
    room: start?.room ?? '',
    model: start?.model ?? '',
    autorelease: start?.autorelease ?? true,
    motor: start?.motor ?? false,
    sheer: start?.sheer ?? false,
    outputType: String(start?.outputType ?? 'Maintained'),
    shadeZones: start?.shadeZones?.join(', ') ?? '',
  });
  const numbers = $state<Record<string, unknown>>(
    Object.fromEntries(Object.entries(start ?? {}).filter(([name]) => name in NUMBERS)),
  );
  let error = $state<string>();

  const choices = (values: string[]): { value: string; label: string }[] =>
    values.map((value) => ({ value, label: value || 'As in the project' }));
  const models = $derived(['', ...(isKeypad(type) ? modelsOf(type) : [])]);

  async function save(event: SubmitEvent): Promise<void> {
    event.preventDefault();
    try {
      const model = models.includes(form.model) ? form.model : '';
      await waveport.systemTask(system, 'setDevice', { ...numbers, ...form, type, model });
      onclose();
    } catch (cause) {
      error = messageOf(cause);
    }
  }
</script>

<Dialog open title={thing ? 'Type and options' : 'Add a Lutron device'} {onclose}>
  <form class="stack" onsubmit={save}>
    <Select
      label="Type"
      options={types.map((value) => ({ value, label: THING_TYPES[value].label }))}
      bind:value={type}
    />
    {#if !thing}
      <Field label={type === 'hwdimmer' ? 'Address' : 'Id'} hint="As in Lutron’s integration report.">
        <input required autocomplete="off" bind:value={form.id} />
      </Field>
      <Field label="Name (optional)"><input bind:value={form.name} /></Field>
      <Field label="Room (optional)"><input bind:value={form.room} /></Field>
    {/if}
    {#each THING_TYPES[type].options ?? [] as option (option)}
      {@const number = NUMBERS[option]}
      {#if number}
        <Field {...number}><input type="number" min="0" step="any" bind:value={numbers[option]} /></Field>
      {:else if option === 'model'}
        <Select label="Model" options={choices(models)} bind:value={form.model} />
      {:else if option === 'autorelease'}
        <Toggle label="Release a button at once after its press" bind:checked={form.autorelease} />
      {:else if option === 'motor'}
        <Toggle label="It is a motor that only opens and closes" bind:checked={form.motor} />
      {:else if option === 'sheer'}
        <Toggle label="It is a sheer blind" bind:checked={form.sheer} />
      {:else if option === 'outputType'}
        <Select label="Output" options={choices(['Maintained', 'Pulsed'])} bind:value={form.outputType} />
      {:else}
        <Field label="Zones with shades" hint="Such as 2, 3."><input bind:value={form.shadeZones} /></Field>
      {/if}
    {/each}
    {#if error}<Notice tone="danger" title="It could not be saved">{error}</Notice>{/if}
    <div><Button type="submit" variant="primary">Save</Button></div>
  </form>
</Dialog>
