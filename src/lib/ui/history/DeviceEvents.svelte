<script lang="ts">
  import type { Device } from '../../home/model';
  import { waveport } from '../client';
  import { home } from '../home.svelte';
  import { query } from '../query.svelte';
  import EventTable from './EventTable.svelte';

  let { device }: { device: Device } = $props();
  let heard = $state(0);

  const id = $derived(device.id);
  const events = query(
    () => waveport.events(id),
    () => heard,
  );
  $effect(() => home.events.on('event', (event) => event.device === id && heard++));
</script>

<EventTable {events} sourceOf={({ part }) => device.parts?.find((each) => each.id === part)?.label} />
