<!-- @component The openHAB generator's choices, templates and list, beside a live preview of its three files. -->
<script lang="ts">
  import Download from '@lucide/svelte/icons/download';
  import { untrack } from 'svelte';
  import type { Generated } from '../../formats/openhab/generate';
  import type { GeneratorOptions } from '../../formats/openhab/options';
  import { decodeText } from '../../formats/text';
  import { api } from '../client';
  import { download } from '../download';
  import { plural } from '../format';
  import { attempt, Button, Card, Field, Notice, ProgressBar, Select, Tabs, Toggle, type Choice } from '../kit';
  import { network } from '../network.svelte';
  import { query } from '../query.svelte';
  import TemplateEditor from './TemplateEditor.svelte';

  let { stored }: { stored: GeneratorOptions } = $props();

  const UID_FORMS: Choice<GeneratorOptions['uidForm']>[] = [
    { value: 'discovered', label: 'As discovered (zwave:device:…)' },
    { value: 'textual', label: 'By thing type (zwave:aeon_zw100…)' },
  ];
  const FILES = (['things', 'items', 'sitemap'] as const).map((id) => ({ id, label: `.${id}` }));
  const MOST_PROBLEMS_SHOWN = 20;

  const options = $state(untrack(() => stored));
  let file = $state<(typeof FILES)[number]['id']>('things');
  let withKey = $state(false);
  let listFile = $state<HTMLInputElement>();
  // While a template is half typed, the last files that worked stay in view.
  let generated = $state.raw<Generated>();

  // Readings change all the time, and nothing that is generated depends on them.
  const devices = $derived(network.nodes.map(({ id, name, room, stage }) => [id, name, room, stage]).join());
  const preview = query(
    async () => (generated = await api.generateOpenhab($state.snapshot(options))),
    () => [devices, network.live.definitionsRevision],
  );
  const saved = query(() => api.setOpenhabOptions($state.snapshot(options)));

  async function save(): Promise<void> {
    const files = await api.generateOpenhab({ ...$state.snapshot(options), withKey: withKey && file === 'things' });
    download(`zwave.${file}`, files[file], 'text/plain');
  }

  async function loadList(input: HTMLInputElement): Promise<void> {
    const [chosen] = input.files ?? [];
    if (chosen) options.list = decodeText(new Uint8Array(await chosen.arrayBuffer()));
    input.value = '';
  }
</script>

<Card>
  <div class="row bottom">
    <Select label="Thing UIDs" options={UID_FORMS} bind:value={options.uidForm} />
    <Field label="Bridge id"><input spellcheck="false" bind:value={options.bridgeId} /></Field>
    <Field label="Port on the openHAB machine"><input spellcheck="false" bind:value={options.port} /></Field>
    <Toggle
      label="Put the S0 key in the saved .things file"
      hint="The preview never shows it."
      bind:checked={withKey}
    />
  </div>
</Card>

{#if generated}
  {#if generated.conventional}
    <Notice title="{plural(generated.conventional, 'device')} by convention, {generated.exact} exact">
      For exact thing types and channel ids, drop the JAR of openHAB’s Z-Wave binding on this page.
    </Notice>
  {/if}
  {#if generated.problems.length}
    <Notice tone="warning" title={plural(generated.problems.length, 'problem')}>
      <ul>
        {#each generated.problems.slice(0, MOST_PROBLEMS_SHOWN) as problem, at (at)}<li>{problem}</li>{/each}
      </ul>
    </Notice>
  {/if}
  <Card title="Preview">
    {#snippet actions()}
      <Button variant="primary" icon={Download} disabled={Boolean(preview.error)} onclick={save}>
        Save zwave.{file}
      </Button>
    {/snippet}
    <Tabs label="Files" tabs={FILES} bind:selected={file}>
      <!-- svelte-ignore a11y_no_noninteractive_tabindex (it scrolls, so the keyboard must reach it) -->
      <pre class="mono" tabindex="0" role="region" aria-label="zwave.{file}">{generated[file]}</pre>
    </Tabs>
  </Card>
{:else if !preview.error}
  <Card title="Preview"><ProgressBar label="Writing the files" /></Card>
{/if}

{#if saved.error}<Notice tone="danger" title="Your edits are not stored">{saved.error}</Notice>{/if}
{#if preview.error}<Notice tone="danger" title="The preview is out of date">{preview.error}</Notice>{/if}

<div class="columns">
  <Card title="Templates"><TemplateEditor bind:templates={options.templates} /></Card>
  <Card title="List" description="Extra fields for a device, or further devices, in YAML, JSON or CSV.">
    {#snippet actions()}<Button small onclick={() => listFile?.click()}>Load a file</Button>{/snippet}
    <input
      type="file"
      hidden
      bind:this={listFile}
      onchange={({ currentTarget }) => attempt(() => loadList(currentTarget))}
    />
    <Field label="List" hideLabel>
      <textarea
        rows="6"
        wrap="off"
        spellcheck="false"
        placeholder={'5:\n  groups: [gLights]\n  metadata: { ga: Light }'}
        bind:value={options.list}></textarea>
    </Field>
  </Card>
</div>

<style>
  .columns {
    display: grid;
    grid-template-columns: minmax(0, 2fr) minmax(0, 1fr);
    gap: var(--space-4);
    align-items: start;
  }

  textarea {
    width: 100%;
    font-family: var(--font-mono);
    font-size: var(--text-small);
  }

  pre {
    height: 40dvh;
    margin: 0;
    padding: var(--space-3);
    overflow: auto;
    border-radius: var(--radius);
    background: var(--sunken);
    white-space: pre;
    resize: vertical;
  }

  @media (width < 70rem) {
    .columns {
      grid-template-columns: minmax(0, 1fr);
    }
  }
</style>
