<script lang="ts">
  import { untrack } from 'svelte';
  import type { NodeState } from '../../zwave/network/state';
  import { api } from '../client';
  import RoomSuggestions from '../devices/RoomSuggestions.svelte';
  import { attempt, Button, Dialog, Field } from '../kit';

  let { node, onclose }: { node: NodeState; onclose: () => void } = $props();

  const names = $state(untrack(() => ({ name: node.name ?? '', room: node.room ?? '' })));

  function save(event: SubmitEvent): void {
    event.preventDefault();
    void attempt(() => api.rename(node.id, names).then(onclose));
  }
</script>

<Dialog title="Name and room" {onclose}>
  <form class="stack" onsubmit={save}>
    <Field label="Name"><input bind:value={names.name} /></Field>
    <Field label="Room" hint="Both are kept in this browser; nothing is sent to the device.">
      <input list="rooms" bind:value={names.room} />
    </Field>
    <div><Button type="submit" variant="primary">Save</Button></div>
  </form>
  <RoomSuggestions />
</Dialog>
