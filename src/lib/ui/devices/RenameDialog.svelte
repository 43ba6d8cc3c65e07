<script lang="ts">
  import { untrack } from 'svelte';
  import type { Device } from '../../home/model';
  import { rename } from './commands';
  import RoomSuggestions from './RoomSuggestions.svelte';
  import { attempt, Button, Dialog, Field } from '../kit';

  let {
    device,
    name = '',
    onclose,
  }: { device: Pick<Device, 'id' | 'nodeId' | 'room'>; name?: string; onclose: () => void } = $props();

  const names = $state(untrack(() => ({ name, room: device.room ?? '' })));

  function save(event: SubmitEvent): void {
    event.preventDefault();
    void attempt(() => rename(device, names).then(onclose));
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
