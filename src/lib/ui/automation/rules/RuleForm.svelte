<!-- @component Writes a simple rule from a when, an if and a then. -->
<script lang="ts">
  import Plus from '@lucide/svelte/icons/plus';
  import X from '@lucide/svelte/icons/x';
  import type { DeviceSummary } from '../../../api/home';
  import { messageOf } from '../../../core/errors';
  import { waveport } from '../../client';
  import { home } from '../../home.svelte';
  import { Button, Card, Field, Notice, Select, toast, type Choice } from '../../kit';
  import { network } from '../../network.svelte';
  import { query } from '../../query.svelte';
  import { editing } from './draft.svelte';
  import { newForm, newStep, scriptOf, type Form, type ItemChoice, type Step, type Test, type When } from './form';
  import StateField from './StateField.svelte';

  let { taken, onclose }: { taken: string[]; onclose: () => void } = $props();

  const TRIGGERS: Choice<When['kind']>[] = [
    { value: 'changed', label: 'An item changes' },
    { value: 'updated', label: 'An item reports' },
    { value: 'happened', label: 'A button is pressed, or another event' },
    { value: 'offline', label: 'A device goes offline' },
    { value: 'daily', label: 'A time of day' },
    { value: 'interval', label: 'An interval' },
    { value: 'sunrise', label: 'Sunrise' },
    { value: 'sunset', label: 'Sunset' },
  ];
  const ACTIONS: Choice<Step['kind']>[] = [
    { value: 'command', label: 'Set an item' },
    { value: 'notify', label: 'Notify me' },
    { value: 'say', label: 'Say aloud' },
    { value: 'scene', label: 'Recall a scene' },
  ];
  const DAYS = 'day workday weekday weekend holiday monday tuesday wednesday thursday friday saturday sunday'.split(
    ' ',
  );

  const ON_DAYS: Choice<Form['days']>[] = [
    { value: 'any', label: 'Any day' },
    { value: 'workday', label: 'Only workdays' },
    { value: 'off', label: 'Only days off' },
  ];

  let form = $state(newForm());
  let error = $state<string>();

  /** Devices that nobody has named are all called by their model. */
  function titleOf({ name, room, nodeId }: DeviceSummary): string {
    const where = room ?? (nodeId === undefined ? undefined : `node ${nodeId}`);
    return where ? `${name}, ${where}` : name;
  }

  const choices = query(async (): Promise<ItemChoice[]> =>
    (await waveport.devices()).flatMap((summary) => {
      const { id, values } = summary;
      const device = home.device(id);
      return values.flatMap(({ id: valueId, item }) => {
        const value = device?.values.find((each) => each.id === valueId);
        if (!value || value.type === 'data' || value.secret || value.category === 'setting') return [];
        const part = device?.parts?.find((each) => each.id === value.part)?.label;
        return { name: item, label: `${titleOf(summary)}: ${value.label}${part ? ` (${part})` : ''}`, value };
      });
    }),
  );
  const items = $derived((choices.value ?? []).toSorted((a, b) => a.label.localeCompare(b.label)));
  const optionsOf = (list: ItemChoice[]): Choice<string>[] => list.map(({ name, label }) => ({ value: name, label }));
  const valueOf = (item?: string): ItemChoice['value'] | undefined => items.find(({ name }) => name === item)?.value;
  /** A device is named in the script by one of its items, whose name stays when the device is renamed. */
  const ofDevices = query(async (): Promise<Choice<string>[]> =>
    (await waveport.devices()).flatMap((device) =>
      device.values.slice(0, 1).map(({ item }) => ({ value: item, label: titleOf(device) })),
    ),
  );

  const scenes = query(async (): Promise<Choice<string>[]> =>
    (await waveport.scenes()).map(({ name }) => ({ value: name, label: name })),
  );

  function relationsOf({ item }: Test, orAny: boolean): Choice<Test['relation']>[] {
    const relations: Test['relation'][] = valueOf(item)?.type === 'number' ? ['is', 'above', 'below'] : ['is'];
    const choices = relations.map((value): Choice<Test['relation']> => ({
      value,
      label: value === 'is' ? 'is' : `is ${value}`,
    }));
    return orAny ? [{ value: 'any', label: 'is anything' }, ...choices] : choices;
  }

  async function finish(work: (name: string, source: string) => unknown): Promise<void> {
    try {
      const [name, source] = [form.name.trim(), scriptOf(form)];
      if (taken.includes(name)) throw new Error(`There is a script “${name}” already. Choose another name.`);
      await work(name, source);
      onclose();
    } catch (thrown) {
      error = messageOf(thrown).replace(/^Line \d+: /, '');
    }
  }

  async function save(name: string, source: string): Promise<void> {
    await waveport.saveRules(name, source);
    toast(network.live.automation === 'on' ? 'Saved' : 'Saved. It runs once you turn automation on.');
  }
</script>

<Card title="New rule">
  <Field label="Name"><input bind:value={form.name} maxlength="100" /></Field>

  <fieldset class="row bottom">
    <legend>When</legend>
    <Select label="Trigger" options={TRIGGERS} bind:value={form.when.kind} />
    {#if form.when.kind === 'daily'}
      <Select label="Every" options={DAYS.map((value) => ({ value, label: value }))} bind:value={form.when.days} />
      <Field label="At"><input type="time" bind:value={form.when.time} /></Field>
    {:else if form.when.kind === 'interval'}
      <Field label="Every"><input placeholder="e.g. 5min" size="10" bind:value={form.when.length} /></Field>
    {:else if form.when.kind === 'sunrise' || form.when.kind === 'sunset'}
      <Field label="Offset (optional)">
        <input placeholder="e.g. -15min" size="10" bind:value={form.when.length} />
      </Field>
    {:else if form.when.kind === 'happened' || form.when.kind === 'offline'}
      <Select label="Device" options={ofDevices.value ?? []} bind:value={form.when.item} />
    {:else}
      <Select
        label="Item"
        options={optionsOf(items)}
        value={form.when.item}
        onchange={(item) => Object.assign(form.when, { item, relation: 'any', value: undefined })}
      />
    {/if}
    {#if form.when.kind === 'happened'}
      <Field label="Event, as its Events tab words it (optional)"><input bind:value={form.when.text} /></Field>
    {:else if form.when.kind === 'changed'}
      {@const watched = valueOf(form.when.item)}
      {#if watched}
        <Select label="And then" options={relationsOf(form.when, true)} bind:value={form.when.relation} />
        {#if form.when.relation !== 'any'}<StateField label="State" of={watched} bind:value={form.when.value} />{/if}
      {/if}
    {/if}
    {#if form.when.kind === 'changed' || form.when.kind === 'offline'}
      <Field label="Stays so for (optional)">
        <input placeholder="e.g. 5min" size="10" bind:value={form.when.length} />
      </Field>
    {/if}
  </fieldset>

  <fieldset class="stack">
    <legend>If</legend>
    {#each form.conditions as test, index (test)}
      {@const tested = valueOf(test.item)}
      <div class="row bottom">
        <Select
          label="Item"
          options={optionsOf(items)}
          value={test.item}
          onchange={(item) => Object.assign(test, { item, relation: 'is', value: undefined })}
        />
        {#if tested}
          <Select label="Test" options={relationsOf(test, false)} bind:value={test.relation} />
          <StateField label="State" of={tested} bind:value={test.value} />
        {/if}
        <Button
          variant="quiet"
          icon={X}
          label="Remove this condition"
          onclick={() => form.conditions.splice(index, 1)}
        />
      </div>
    {/each}
    <div class="row bottom">
      <Select label="Days" options={ON_DAYS} bind:value={form.days} />
      <Field label="Only from (optional)"><input type="time" bind:value={form.from} /></Field>
      <Field label="Until"><input type="time" bind:value={form.to} /></Field>
      <Button icon={Plus} onclick={() => form.conditions.push({ relation: 'is' })}>Add a condition</Button>
    </div>
  </fieldset>

  <fieldset class="stack">
    <legend>Then</legend>
    {#each form.steps as step, index (step)}
      {@const target = valueOf(step.item)}
      <div class="row bottom" class:later={index > 0}>
        <Select
          label="Action"
          options={ACTIONS}
          value={step.kind}
          onchange={(kind) => Object.assign(step, { kind, text: '' })}
        />
        {#if step.kind === 'command'}
          <Select
            label="Item"
            options={optionsOf(items.filter(({ value }) => value.writable))}
            value={step.item}
            onchange={(item) => Object.assign(step, { item, value: undefined })}
          />
          {#if target}<StateField label="State" of={target} bind:value={step.value} />{/if}
          <Field label="For (optional)"><input placeholder="e.g. 3min" size="10" bind:value={step.length} /></Field>
        {:else if step.kind === 'scene'}
          <Select
            label="Scene"
            options={scenes.value ?? []}
            hint={scenes.value?.length === 0 ? 'There is none yet. Make one under Scenes.' : undefined}
            bind:value={step.text}
          />
        {:else}
          <Field label="Words"><input bind:value={step.text} /></Field>
        {/if}
        {#if form.steps.length > 1}
          <Button variant="quiet" icon={X} label="Remove this action" onclick={() => form.steps.splice(index, 1)} />
        {/if}
      </div>
    {/each}
    <div><Button icon={Plus} onclick={() => form.steps.push(newStep())}>Add an action</Button></div>
  </fieldset>

  {#if error}<Notice tone="danger">{error}</Notice>{/if}
  <div class="row tight">
    <Button variant="primary" onclick={() => finish(save)}>Save</Button>
    <Button onclick={() => finish((name, source) => (editing.draft = { name, source }))}>Show the script</Button>
    <Button variant="quiet" onclick={onclose}>Cancel</Button>
  </div>
</Card>

<style>
  fieldset {
    min-width: 0;
    margin: 0;
    padding: var(--space-3);
    border: 1px solid var(--border);
    border-radius: var(--radius);
  }

  fieldset :global(.field) {
    max-width: min(100%, 20rem);
  }

  .later {
    padding-top: var(--space-3);
    border-top: 1px solid var(--border);
  }

  legend {
    padding: 0 var(--space-1);
    font-weight: 600;
  }
</style>
