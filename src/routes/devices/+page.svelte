<script lang="ts" module>
  import type { Sort } from '$lib/ui/kit';

  /** Outlives the page, so that coming back from a device finds the list as it was left. */
  const view = $state({ search: '', show: 'all', room: '', sort: { by: 'Id' } as Sort });
</script>

<script lang="ts">
  import ListChecks from '@lucide/svelte/icons/list-checks';
  import SearchX from '@lucide/svelte/icons/search-x';
  import { SvelteSet } from 'svelte/reactivity';
  import DeviceTable from '$lib/ui/devices/DeviceTable.svelte';
  import RoomSuggestions from '$lib/ui/devices/RoomSuggestions.svelte';
  import { batteryOf, isAway, needsAttention, rowMatches, type Row } from '$lib/ui/devices/line';
  import { deviceRows, stickRows } from '$lib/ui/devices/rows';
  import { roomsOf } from '$lib/ui/devices/summary';
  import { plural } from '$lib/ui/format';
  import { Button, Card, EmptyState, Notice, PageHeader, Search, Select } from '$lib/ui/kit';
  import Lazy from '$lib/ui/kit/Lazy.svelte';
  import { network } from '$lib/ui/network.svelte';

  const FILTERS: { value: string; label: string; test: (row: Row) => boolean }[] = [
    { value: 'all', label: 'All devices', test: () => true },
    { value: 'attention', label: 'Needs attention', test: needsAttention },
    { value: 'online', label: 'Online', test: ({ device, node }) => (node ? node.status === 'online' : device.online) },
    { value: 'asleep', label: 'Asleep', test: ({ node }) => node?.status === 'asleep' },
    { value: 'silent', label: 'Dead or failed', test: isAway },
    {
      value: 'battery',
      label: 'On battery',
      test: ({ device, node }) => (node?.battery ?? batteryOf(device)) !== undefined,
    },
    {
      value: 'interview',
      label: 'Interview unfinished',
      test: ({ node }) => node !== undefined && node.stage !== 'complete',
    },
  ];

  let selected = $state<SvelteSet<string>>();

  const devices = $derived(deviceRows());
  const all = $derived([...stickRows(), ...devices]);
  const rooms = $derived(roomsOf(all.map(({ device }) => device)));
  const room = $derived(rooms.includes(view.room) ? view.room : '');
  const shown = $derived.by(() => {
    const filter = FILTERS.find(({ value }) => value === view.show);
    return all.filter(
      (row) => filter?.test(row) && (!room || row.device.room === room) && rowMatches(row, view.search),
    );
  });

  const description = $derived.by(() => {
    const count = (test: (row: Row) => boolean): number => devices.filter(test).length;
    const attention = count(needsAttention);
    const interviewing =
      network.connected &&
      count(({ node }) => node?.status === 'online' && node.stage !== 'complete' && !node.keyProblem);
    return [
      plural(devices.length, 'device'),
      attention && `${attention} ${attention === 1 ? 'needs' : 'need'} attention`,
      interviewing && `${interviewing} being interviewed`,
    ]
      .filter(Boolean)
      .join(' · ');
  });
</script>

<PageHeader title="Devices" {description}>
  {#snippet actions()}
    {#if network.ids.length > 1}<Button href="#/compare">Compare settings</Button>{/if}
  {/snippet}
</PageHeader>

{#if network.ids.length <= 1 && network.connected}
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
  <Button
    icon={ListChecks}
    aria-pressed={selected !== undefined}
    onclick={() => (selected = selected ? undefined : new SvelteSet())}
  >
    Select
  </Button>
</div>

{#if selected}<Lazy load={() => import('$lib/ui/devices/GroupBar.svelte')} props={{ selected, shown }} />{/if}

<Card flush>
  <DeviceTable rows={shown} {selected} bind:sort={view.sort}>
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
