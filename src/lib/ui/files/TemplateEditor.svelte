<!-- @component Edits the generator's templates: the built-in ones, and the user's own for a model, a device or an include. -->
<script lang="ts">
  import { BUILT_IN_TEMPLATES, modelTemplateName, nodeTemplateName } from '../../formats/openhab/options';
  import { Button, confirm, Field, Select, type Choice } from '../kit';
  import { network } from '../network.svelte';

  let { templates = $bindable() }: { templates: Record<string, string> } = $props();

  const PURPOSES: Record<string, string> = {
    device: 'every device',
    items: 'included by device',
    network: 'the bridge, rooms and sitemap',
    header: 'the top of each file',
  };

  let name = $state('device');
  let newName = $state('');

  const isOwn = $derived(Object.hasOwn(templates, name));
  const text = $derived(templates[name] ?? BUILT_IN_TEMPLATES[name] ?? BUILT_IN_TEMPLATES.device ?? '');
  const canAdd = $derived(
    /^[a-z\d][\w-]*$/i.test(newName) && !(newName in templates) && !(newName in BUILT_IN_TEMPLATES),
  );

  const choices = $derived.by((): Choice<string>[] => {
    const { devices } = network;
    const purposes = {
      ...PURPOSES,
      ...Object.fromEntries(Object.keys(templates).map((own) => [own, PURPOSES[own] ?? 'your own'])),
      ...Object.fromEntries(
        devices.flatMap(({ product }) => (product ? [[modelTemplateName(product), `every ${product}`]] : [])),
      ),
      ...Object.fromEntries(devices.map(({ id }) => [nodeTemplateName(id), network.label(id)])),
    };
    return Object.entries(purposes).map(([value, purpose]) => ({
      value,
      label: `${value}: ${purpose}${Object.hasOwn(templates, value) ? ' (edited)' : ''}`,
    }));
  });

  function add(): void {
    templates[newName] = '';
    [name, newName] = [newName, ''];
  }

  async function discard(): Promise<void> {
    const question = { title: `Discard your “${name}” template?`, message: 'Its text can’t be brought back.' };
    if (!(await confirm({ ...question, action: 'Discard', danger: true }))) return;
    delete templates[name];
    if (!choices.some(({ value }) => value === name)) name = 'device';
  }
</script>

<div class="stack">
  <div class="row tight bottom">
    <div class="grow"><Select label="Template" options={choices} bind:value={name} /></div>
    <Button disabled={!isOwn} onclick={discard}>Discard edits</Button>
  </div>
  <Field
    label="Liquid"
    hint={isOwn || name in BUILT_IN_TEMPLATES
      ? undefined
      : 'This is the device template. Edit it to give these devices their own.'}
  >
    <textarea rows="9" wrap="off" spellcheck="false" bind:value={() => text, (edited) => (templates[name] = edited)}
    ></textarea>
  </Field>
  <div class="row tight bottom">
    <Field label="Another template, to include or to name in the list"><input bind:value={newName} /></Field>
    <Button disabled={!canAdd} onclick={add}>Add</Button>
  </div>
  <details>
    <summary>Variables and helpers</summary>
    <p class="small">
      A device has <code>name</code>, <code>label</code>, <code>thingid</code>, <code>room</code>,
      <code>name_parts</code>, <code>node_id</code>, <code>model</code>, <code>thing_uid</code>, its fields from the
      list, and <code>channels</code>, each with <code>id</code>, <code>uid</code>, <code>item</code>,
      <code>item_type</code> and <code>label</code>. The filters are Liquid’s own, and <code>make_groups</code>,
      <code>make_tags</code>, <code>make_metadata</code>, <code>add_metadata</code>, <code>make_label</code>,
      <code>make_icon</code>, <code>quote</code>, <code>identifier</code> and <code>humanize</code>.
    </p>
  </details>
</div>

<style>
  textarea {
    width: 100%;
    font-family: var(--font-mono);
    font-size: var(--text-small);
  }
</style>
