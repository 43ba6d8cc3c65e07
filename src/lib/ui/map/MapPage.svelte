<!-- @component One network's map in its three views, with its filters and its selection. -->
<script lang="ts">
  import { neighbourLinks } from '../../zwave/diagnostics/mesh';
  import { roomsOf } from '../devices/summary';
  import { Card, NodePicker, Notice, Select, Tabs, Toggle } from '../kit';
  import { lacksTransmitReports, readMeshOnce, stickHas } from '../signal/stick';
  import { network } from '../network.svelte';
  import { emphasisOf } from './emphasis';
  import { liveMesh } from './live-mesh.svelte';
  import MeshTable from './MeshTable.svelte';
  import MeshView from './MeshView.svelte';
  import PlanView from './PlanView.svelte';
  import Selection from './Selection.svelte';

  let { selectedId }: { selectedId?: number } = $props();

  const VIEWS = [
    { id: 'mesh', label: 'Mesh' },
    { id: 'plan', label: 'Floor plan' },
    { id: 'table', label: 'Table' },
  ] as const;

  let view = $state<(typeof VIEWS)[number]['id']>('mesh');
  let room = $state<string>();
  let failing = $state(false);
  let allNeighbours = $state(false);

  const live = liveMesh();
  const mesh = $derived(live.current);
  const emphasis = $derived(emphasisOf(mesh, { selectedId, room, failing }));
  const links = $derived(allNeighbours ? neighbourLinks(mesh) : []);
  const rooms = $derived(roomsOf(network.nodes).map((name) => ({ value: name, label: name })));

  const gaps = $derived(
    [
      lacksTransmitReports() &&
        'This stick gives no transmit reports, so the map has no signal strength, and only the routes that the stick has stored.',
      !stickHas('neighbour-tables') && "This stick doesn't give its neighbour tables.",
      stickHas('neighbour-tables') &&
        !network.connected &&
        !mesh.nodes.some(({ neighbours }) => neighbours) &&
        `The neighbour tables were never read. ${network.viaHub ? 'Run a check-up' : 'Connect the stick'} to add them.`,
      !links && "There are too many neighbours to draw at once. Select a device to see that one's.",
    ].filter(Boolean),
  );

  const select = (id: number | undefined): void => void (selectedId = id);

  $effect(readMeshOnce);
</script>

{#if gaps.length > 0}<Notice>{gaps.join(' ')}</Notice>{/if}

<Tabs label="View" tabs={VIEWS} bind:selected={view}>
  <div class="row">
    <NodePicker label="Selected device" hideLabel none="Find a device…" filter={() => true} bind:value={selectedId} />
    {#if rooms.length > 0}
      <Select
        label="Room"
        hideLabel
        options={[{ value: undefined, label: 'All rooms' }, ...rooms]}
        bind:value={() => room, (name) => ([room, selectedId] = [name, undefined])}
      />
    {/if}
    {#if view !== 'table'}<Toggle label="All neighbours" bind:checked={allNeighbours} />{/if}
  </div>

  <div class="frame">
    <div class="panes" class:listed={view === 'table'}>
      <div class="main">
        <Card flush>
          {#if view === 'table'}
            <MeshTable {mesh} {room} onselect={select} />
          {:else}
            {@const View = view === 'mesh' ? MeshView : PlanView}
            <View {mesh} {emphasis} neighbourLinks={links ?? []} onselect={select} />
          {/if}
        </Card>
      </div>
      {#if emphasis.selected}
        {@const { selected, neighbours, outage } = emphasis}
        <aside aria-label="Selected device">
          <Selection node={selected} {neighbours} {outage} bind:failing onclose={() => select(undefined)} />
        </aside>
      {/if}
    </div>
  </div>
</Tabs>

<style>
  .frame {
    container-type: inline-size;
  }

  .panes {
    display: flex;
    flex-direction: column;
    gap: var(--space-4);
  }

  .main {
    min-width: 0;
  }

  /* Below a long table it would be out of sight. */
  .listed aside {
    position: sticky;
    bottom: var(--space-2);
    max-height: 50dvh;
    overflow-y: auto;
    border-radius: var(--radius-large);
    box-shadow: var(--shadow-raised);
  }

  @container (width >= 50rem) {
    .panes {
      flex-direction: row;
      align-items: start;
    }

    .main {
      flex: 1;
    }

    aside,
    .listed aside {
      position: sticky;
      top: var(--space-4);
      width: 18rem;
      max-height: none;
      box-shadow: none;
    }
  }
</style>
