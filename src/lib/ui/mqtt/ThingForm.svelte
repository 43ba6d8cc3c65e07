<!-- @component Makes a device from its own topics, or from its components' discovery topics. -->
<script lang="ts">
  import { messageOf } from '../../core/errors';
  import { waveport } from '../client';
  import { Button, Field, Notice, Select } from '../kit';

  let { system, ondone }: { system: string; ondone: () => void } = $props();

  const SORTS = [
    { value: 'switch', label: 'Switch' },
    { value: 'light', label: 'Light' },
    { value: 'sensor', label: 'Sensor with a reading' },
    { value: 'binary_sensor', label: 'Sensor that is on or off' },
    { value: 'number', label: 'Number' },
    { value: 'text', label: 'Text' },
    { value: 'button', label: 'Button' },
    { value: 'cover', label: 'Cover' },
    { value: 'lock', label: 'Lock' },
    { value: 'topics', label: 'Components with discovery topics' },
  ];

  let name = $state('');
  let component = $state('switch');
  let topics = $state('');
  let busy = $state(false);
  let error = $state<string>();
  const values: Record<string, string> = $state({});

  const isSensor = $derived(component.endsWith('sensor'));
  const hasState = $derived(component !== 'button');
  const isOnOff = $derived(['switch', 'light', 'binary_sensor'].includes(component));
  const fields = $derived(
    [
      { key: 'name', label: 'Label (optional)', hint: 'Tells it from the device’s other values.', shown: true },
      { key: 'state_topic', label: 'State topic', shown: hasState },
      { key: 'value_template', label: 'Template (optional)', hint: 'Such as {{ value_json.power }}', shown: hasState },
      { key: 'command_topic', label: 'Command topic', shown: !isSensor },
      { key: 'payload_on', label: 'Payload for on', hint: 'ON, unless you give another.', shown: isOnOff },
      { key: 'payload_off', label: 'Payload for off', hint: 'OFF, unless you give another.', shown: isOnOff },
      { key: 'payload_press', label: 'Payload', hint: 'PRESS, unless you give another.', shown: !hasState },
      { key: 'unit_of_measurement', label: 'Unit (optional)', shown: component === 'sensor' || component === 'number' },
    ].filter(({ shown }) => shown),
  );

  async function submit(event: SubmitEvent): Promise<void> {
    event.preventDefault();
    const config = Object.fromEntries(fields.filter(({ key }) => values[key]).map(({ key }) => [key, values[key]]));
    const source = component === 'topics' ? { topics: topics.trim().split(/\s*\n\s*/) } : { component, config };
    [busy, error] = [true, undefined];
    await waveport
      .systemTask(system, 'addThing', { name, ...source })
      .then(ondone, (cause: unknown) => (error = messageOf(cause)));
    busy = false;
  }
</script>

<form class="stack" onsubmit={submit}>
  <Field label="Device name" hint="Use the same name again to add more to one device.">
    <input required bind:value={name} />
  </Field>
  <Select label="What it is" options={SORTS} bind:value={component} />
  {#if component === 'topics'}
    <Field label="Discovery topics" hint="One on each line, such as other/switch/lamp/config.">
      <textarea required rows="4" spellcheck="false" bind:value={topics}></textarea>
    </Field>
  {:else}
    {#each fields as { key, label, hint } (key)}
      <Field {label} {hint}><input autocomplete="off" bind:value={values[key]} /></Field>
    {/each}
  {/if}
  {#if error}<Notice tone="danger">{error}</Notice>{/if}
  <div><Button type="submit" variant="primary" {busy}>Add the device</Button></div>
</form>
