<script lang="ts">
  import { untrack } from 'svelte';
  import type { Trial } from '../../../automation/rules/model';
  import { messageOf } from '../../../core/errors';
  import type { Role } from '../../../home/model';
  import { waveport } from '../../client';
  import { formatDateTime, plural } from '../../format';
  import { Button, Card, confirm, Field, Notice, Select, toast } from '../../kit';
  import { network } from '../../network.svelte';
  import { query } from '../../query.svelte';
  import { createEditor, type CodeEditor } from './code-editor';
  import { editing, type Draft } from './draft.svelte';
  import { EXAMPLES, type Example } from './examples';
  import RunList from './RunList.svelte';

  let { draft, taken }: { draft: Draft; taken: string[] } = $props();

  const PERIODS = [
    { value: 1, label: 'the last hour' },
    { value: 24, label: 'the last day' },
    { value: 14 * 24, label: 'the last two weeks' },
  ];

  let name = $state(untrack(() => draft.name));
  let hours = $state(24);
  let error = $state<string>();
  let trial = $state.raw<Trial>();
  let editor: CodeEditor | undefined;

  const devices = query(
    () => waveport.devices(),
    () => network.live.itemsRevision,
  );
  const isNew = $derived(draft.saved === undefined);
  const isChanged = $derived(draft.source !== (draft.saved ?? ''));

  function keep(changes: Partial<Draft>): void {
    if (editing.draft) Object.assign(editing.draft, changes);
  }

  function mount(host: HTMLElement): () => void {
    const source = untrack(() => draft.source);
    const made = untrack(() =>
      createEditor(host, { source, devices: () => devices.value ?? [], changed: (text) => keep({ source: text }) }),
    );
    editor = made;
    return () => made.destroy();
  }

  function add({ source }: Example): void {
    const values = (devices.value ?? []).flatMap((device) => device.values);
    editor?.append(
      source((role: Role) => `items.${values.find((value) => value.role === role)?.item ?? `Your_${role}`}`),
    );
  }

  async function showingErrors(work: () => Promise<void>): Promise<void> {
    error = trial = undefined;
    try {
      await work();
    } catch (thrown) {
      error = messageOf(thrown);
      editor?.showError(error);
    }
  }

  async function save(): Promise<void> {
    if (isNew && taken.includes(name.trim()))
      throw new Error(`There is a script “${name}” already. Choose another name.`);
    await waveport.saveRules(name, draft.source);
    toast(network.live.automation === 'on' ? 'Saved' : 'Saved. Its rules run once you turn automation on.');
    editing.draft = undefined;
  }

  async function tryIt(): Promise<void> {
    trial = await waveport.tryRules(name.trim() || 'New script', draft.source, hours);
  }

  async function cancel(): Promise<void> {
    if (!isChanged || (await confirm({ title: 'Discard your changes?', action: 'Discard', danger: true })))
      editing.draft = undefined;
  }
</script>

<svelte:window onbeforeunload={(event) => isChanged && event.preventDefault()} />

<Card title={isNew ? 'New script' : name}>
  <div class="row bottom">
    {#if isNew}<Field label="Name">
        <input bind:value={name} maxlength="100" onchange={() => keep({ name })} />
      </Field>{/if}
    <Select label="Add an example" options={EXAMPLES.map((value) => ({ value, label: value.title }))} onchange={add} />
  </div>
  <div {@attach mount}></div>
  <p class="muted small">
    Type <code>items.</code> to pick an item. Ctrl+Space lists <a href="#/manual/reference/rules">the library</a>.
  </p>
  {#if error}<Notice tone="danger">{error}</Notice>{/if}
  <div class="row spread">
    <div class="row tight">
      <Button variant="primary" onclick={() => showingErrors(save)}>Save</Button>
      <Button onclick={cancel}>Cancel</Button>
    </div>
    <div class="row tight">
      <Button onclick={() => showingErrors(tryIt)}>Try it</Button>
      <span class="muted">on</span>
      <Select hideLabel label="History to try it on" options={PERIODS} bind:value={hours} />
    </div>
  </div>
</Card>

{#if trial}
  <Card
    title="What it would have done"
    description="{plural(trial.played, 'stored reading or event', 'stored readings and events')} since {formatDateTime(
      trial.from,
    )} gave {plural(trial.runs.length, 'run')}. Nothing was sent."
  >
    {#if !trial.complete}<Notice tone="info">
        There was too much to show, so it ends at {formatDateTime(trial.to)}.
      </Notice>{/if}
    {#if trial.runs.length > 0}
      <RunList runs={trial.runs} tried />
    {:else}
      <p class="muted">
        Nothing in that time would have set it off. Waveport has a history only of the times when it was open.
      </p>
    {/if}
  </Card>
{/if}
