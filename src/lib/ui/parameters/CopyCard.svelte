<!-- @component Picks settings, from a device, a template or the defaults, and the devices to copy them to. -->
<script lang="ts">
  import { copyableValues, type ParameterTemplate } from '../../zwave/network/workflows/parameters/copy';
  import type { Setting } from '../../zwave/network/workflows/parameters/settings';
  import { api } from '../client';
  import { plural } from '../format';
  import { attempt, Button, Card, confirm, Field, Select, toast } from '../kit';
  import { network } from '../network.svelte';
  import CopyPreview from './CopyPreview.svelte';

  interface Props {
    model: string;
    columns: { nodeId: number; settings: Setting[] }[];
    firstSource: number;
  }

  let { model, columns, firstSource }: Props = $props();

  let templates = $state.raw<ParameterTemplate[]>([]);
  let sourceKey = $derived(`node/${firstSource}`);
  let leftOut = $state<Record<number, boolean>>({});
  let name = $state('');
  let previewing = $state(false);

  const sources = $derived([
    ...columns.map(({ nodeId, settings }) => ({
      value: `node/${nodeId}`,
      label: network.label(nodeId),
      values: copyableValues(settings),
    })),
    ...templates.map(({ name, values }) => ({ value: `template/${name}`, label: `Template: ${name}`, values })),
    {
      value: 'defaults',
      label: 'The defaults',
      values: copyableValues((columns[0]?.settings ?? []).map((setting) => ({ ...setting, value: setting.default }))),
    },
  ]);
  const values = $derived(sources.find(({ value }) => value === sourceKey)?.values ?? []);
  const template = $derived(templates.find(({ name }) => sourceKey === `template/${name}`));
  const candidates = $derived(columns.filter(({ nodeId }) => sourceKey !== `node/${nodeId}`));
  const targets = $derived(candidates.filter(({ nodeId }) => !leftOut[nodeId]));

  async function load(): Promise<void> {
    templates = await api.parameterTemplates(model);
  }

  $effect(() => void attempt(load));

  async function saveTemplate(): Promise<void> {
    const trimmed = name.trim();
    const taken = templates.some((other) => other.name === trimmed);
    if (
      taken &&
      !(await confirm({
        title: `Replace “${trimmed}”?`,
        message: 'This model has a template of that name.',
        action: 'Replace',
      }))
    )
      return;
    await api.saveParameterTemplate({ name: trimmed, model, values });
    toast(`Saved ${plural(values.length, 'setting')} as “${trimmed}”.`);
    name = '';
    await load();
  }

  async function deleteTemplate({ name }: ParameterTemplate): Promise<void> {
    if (
      !(await confirm({ title: `Delete “${name}”?`, message: 'No device is changed.', action: 'Delete', danger: true }))
    )
      return;
    await api.deleteParameterTemplate(model, name);
    sourceKey = `node/${firstSource}`;
    await load();
  }
</script>

<Card title="Copy settings" description="Read-only parameters, commands and resets are never copied.">
  <div class="stack">
    <div class="row bottom">
      <Select label="Copy from" options={sources} bind:value={sourceKey} />
      {#if template}<Button onclick={() => deleteTemplate(template)}>Delete template</Button>{/if}
    </div>
    <fieldset>
      <legend>Copy to</legend>
      <div class="row">
        {#each candidates as { nodeId } (nodeId)}
          <label class="row tight">
            <input type="checkbox" bind:checked={() => !leftOut[nodeId], (checked) => (leftOut[nodeId] = !checked)} />
            {network.label(nodeId)}
          </label>
        {:else}
          <p class="muted">The network has no other device of this model. Save a template for the next one.</p>
        {/each}
      </div>
    </fieldset>
    <div>
      <Button
        variant="primary"
        disabled={targets.length === 0 || values.length === 0}
        onclick={() => (previewing = true)}
      >
        Preview the changes
      </Button>
    </div>
    <div class="row bottom">
      <Field label="Template name"><input bind:value={name} maxlength="80" /></Field>
      <Button disabled={!name.trim() || values.length === 0} onclick={saveTemplate}>Save as a template</Button>
    </div>
  </div>
</Card>

{#if previewing}<CopyPreview {model} {values} {targets} onclose={() => (previewing = false)} />{/if}

<style>
  fieldset {
    padding: 0;
    border: 0;
    margin: 0;
  }

  legend {
    padding: 0 0 var(--space-1);
    font-weight: 500;
  }
</style>
