<script lang="ts" module>
  import type { Sort } from '$lib/ui/kit';

  /** Outlives the page, so that coming back from a device finds the list as it was left. */
  const view = $state({ search: '', show: 'all', room: '', sort: { by: 'Id' } as Sort });
</script>

<script lang="ts">
  import SearchX from '@lucide/svelte/icons/search-x';
  import DeviceTable from '$lib/ui/devices/DeviceTable.svelte';
  import RoomSuggestions from '$lib/ui/devices/RoomSuggestions.svelte';
  import { matches, needsAttention, roomsOf } from '$lib/ui/devices/summary';
  import { plural } from '$lib/ui/format';
  import { Button, Card, EmptyState, Notice, PageHeader, Search, Select } from '$lib/ui/kit';
  import { network } from '$lib/ui/network.svelte';
  import { isSilent, type NodeState } from '$lib/zwave/network/state';

  const FILTERS: { value: string; label: string; test: (node: NodeState) => boolean }[] = [
    { value: 'all', label: 'All devices', test: () => true },
    { value: 'attention', label: 'Needs attention', test: needsAttention },
    { value: 'online', label: 'Online', test: (node) => node.status === 'online' },
    { value: 'asleep', label: 'Asleep', test: (node) => node.status === 'asleep' },
    { value: 'silent', label: 'Dead or failed', test: isSilent },
    { value: 'battery', label: 'On battery', test: (node) => node.battery !== undefined },
    { value: 'interview', label: 'Interview unfinished', test: (node) => node.stage !== 'complete' },
  ];

  const devices = $derived(network.devices);
  const rooms = $derived(roomsOf(network.nodes));
  const room = $derived(rooms.includes(view.room) ? view.room : '');
  const shown = $derived.by(() => {
    const filter = FILTERS.find(({ value }) => value === view.show);
    return network.nodes.filter(
      (node) => filter?.test(node) && (!room || node.room === room) && matches(node, view.search),
    );
  });

  const description = $derived.by(() => {
    const count = (test: (node: NodeState) => boolean): number => devices.filter(test).length;
    const attention = count(needsAttention);
    const interviewing =
      network.connected && count((node) => node.stage !== 'complete' && node.status === 'online' && !node.keyProblem);
    return [
      plural(devices.length, 'device'),
      attention && `${attention} ${attention === 1 ? 'needs' : 'need'} attention`,
      interviewing && `${interviewing} being interviewed`,
    ]
      .filter(Boolean)
      .join(' · ');
  });
</script>

<PageHeader title="Devices" {description} />

{#if devices.length === 0 && network.connected}
  <Notice title="This stick has no devices yet">
    Add the first one, or restore a backup from the Controller page.
    {#snippet actions()}<Button small href="#/inclusion">Add a device</Button>{/snippet}
  </Notice>
{/if}

<div class="row tight">
  <Search label="Search devices" bind:value={view.search} />
  <Select label="Show" hideLabel options={FILTERS} bind:value={view.show} />
  <Select
    label="Room"
    hideLabel
    options={[{ value: '', label: 'All rooms' }, ...rooms.map((value) => ({ value, label: value }))]}
    value={room}
    onchange={(chosen) => (view.room = chosen)}
  />
</div>

<Card flush>
  <DeviceTable nodes={shown} bind:sort={view.sort}>
    {#snippet empty()}
      <EmptyState icon={SearchX} title="No device matches">
        Search by name, room, product or node id.
        {#snippet actions()}
          <Button onclick={() => Object.assign(view, { search: '', show: 'all', room: '' })}>Show all devices</Button>
        {/snippet}
      </EmptyState>
    {/snippet}
  </DeviceTable>
</Card>
<RoomSuggestions />
