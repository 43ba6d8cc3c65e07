<!-- @component A device whose code has been read, before it goes on the SmartStart list. -->
<script lang="ts">
  import { everySecurityClass, type SecurityClass } from '../../zwave/command-classes/framework/model';
  import { messageOf } from '../../core/errors';
  import { api } from '../client';
  import RoomSuggestions from '../devices/RoomSuggestions.svelte';
  import { Button, Dialog, Field, Notice, Select, toast } from '../kit';
  import { network } from '../network.svelte';
  import ClassChoice from './ClassChoice.svelte';
  import type { ReadCode } from './CodeReader.svelte';
  import { flow } from './flow.svelte';

  let { code, onclose }: { code: ReadCode; onclose(): void } = $props();

  const offered = $derived(code.requested ?? everySecurityClass());
  let classes: SecurityClass[] = $derived(offered);
  let protocol: 'classic' | 'long-range' = $derived(code.classic === false ? 'long-range' : 'classic');
  let names = $state({ name: '', room: '' });
  let error = $state<string>();

  const protocols = $derived([
    { value: 'classic', label: 'Classic, in the mesh', disabled: code.classic === false },
    { value: 'long-range', label: 'Long Range, straight to the stick', disabled: !network.info?.stick.longRange },
  ] as const);

  async function submit(event: SubmitEvent): Promise<void> {
    event.preventDefault();
    try {
      await api.provision(code.text, { ...names, protocol, classes: [...classes] });
      toast('It is on the list. Power it up, and it joins by itself.');
      onclose();
    } catch (cause) {
      error = messageOf(cause);
    }
  }

  async function addByButton(): Promise<void> {
    if (code.definitionId) await flow.chooseModel(code.definitionId);
    await flow.add({ dsk: code.dsk });
  }
</script>

<Dialog title={code.product ?? 'New device'} {onclose}>
  {#if code.smartStart === false}
    <div class="stack">
      <p>This device has S2 but no SmartStart, so its button has to be pressed. Its PIN is filled in for you.</p>
      <div><Button variant="primary" disabled={!network.connected} onclick={addByButton}>Start adding</Button></div>
    </div>
  {:else}
    <form class="stack" onsubmit={submit}>
      <Field label="Name"><input bind:value={names.name} /></Field>
      <Field label="Room"><input list="rooms" bind:value={names.room} /></Field>
      {#if code.longRange !== false}
        <Select
          label="Protocol"
          hint="Long Range reaches further, but neither repeats nor controls other devices directly."
          options={protocols}
          bind:value={protocol}
        />
      {/if}
      <ClassChoice {offered} bind:chosen={classes} />
      {#if error}<Notice tone="danger">{error}</Notice>{/if}
      <div><Button type="submit" variant="primary">Put it on the list</Button></div>
      <RoomSuggestions />
    </form>
  {/if}
</Dialog>
