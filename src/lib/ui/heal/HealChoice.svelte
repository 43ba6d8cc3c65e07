<!-- @component Picks some devices to heal. -->
<script lang="ts">
  import { SvelteSet } from 'svelte/reactivity';
  import { routeInUse, signalOf, weakestOf } from '../../zwave/diagnostics/mesh';
  import type { NodeState } from '../../zwave/network/state';
  import { isLongRange } from '../../zwave/codec/node-ids';
  import { matches } from '../devices/summary';
  import { Button, Card, Search, Table } from '../kit';
  import SignalMark from '../signal/SignalMark.svelte';
  import { routeText } from '../signal/words';
  import { network } from '../network.svelte';
  import HealButton from './HealButton.svelte';

  let search = $state('');
  const chosen = new SvelteSet<number>();

  const devices = $derived(network.devices.filter(({ id }) => !isLongRange(id)));
  const shown = $derived(devices.filter((node) => matches(node, search)));
  const nodeIds = $derived(network.ids.filter((id) => chosen.has(id)));
  const rssiOf = (node: NodeState): number | undefined => weakestOf(routeInUse(node));
  const weak = $derived(devices.filter((node) => signalOf(rssiOf(node), node.id) === 'weak'));

  function choose(nodes: NodeState[]): void {
    for (const { id } of nodes) chosen.add(id);
  }
</script>

{#snippet device({ id }: NodeState)}
  <label>
    <input type="checkbox" bind:checked={() => chosen.has(id), (on) => (on ? chosen.add(id) : chosen.delete(id))} />
    {network.label(id)}
  </label>
{/snippet}
{#snippet signal(node: NodeState)}<SignalMark rssi={rssiOf(node)} nodeId={node.id} />{/snippet}

<Card title="Heal some devices" description="After moving one device, heal it and those around it." flush>
  {#snippet actions()}
    <HealButton {nodeIds}>Heal {nodeIds.length || 'those'} selected</HealButton>
  {/snippet}
  <div class="row tight tools">
    <Search label="Find a device or room" bind:value={search} />
    <Button small variant="quiet" onclick={() => choose(shown)}>Select those shown</Button>
    {#if weak.length > 0}<Button small variant="quiet" onclick={() => choose(weak)}>Select weak signals</Button>{/if}
    {#if nodeIds.length > 0}<Button small variant="quiet" onclick={() => chosen.clear()}>Select none</Button>{/if}
  </div>
  <Table
    label="Devices to heal"
    rows={shown}
    key={({ id }) => id}
    columns={[
      { label: 'Device', value: ({ id }) => network.label(id), cell: device },
      { label: 'Room', value: ({ room }) => room, optional: true },
      { label: 'Route', value: (node) => routeText(routeInUse(node)), obvious: true },
      { label: 'Signal', value: rssiOf, cell: signal, numeric: true, obvious: true },
    ]}
  >
    {#snippet empty()}<p class="muted tools">No device matches.</p>{/snippet}
  </Table>
</Card>

<style>
  .tools {
    padding: 0 var(--padding) var(--space-3);
  }

  label {
    display: flex;
    gap: var(--space-3);
    align-items: center;
    cursor: pointer;
  }
</style>
