<script lang="ts">
  import { weakestOf, type Mesh, type MeshNode } from '../../zwave/diagnostics/mesh';
  import { MARKS } from '../../formats/mesh-symbols';
  import { Badge, Table } from '../kit';
  import SignalMark from '../signal/SignalMark.svelte';
  import { routeText, speedText } from '../signal/words';

  let { mesh, room, onselect }: { mesh: Mesh; room?: string; onselect: (id: number) => void } = $props();

  const rows = $derived(mesh.nodes.filter((node) => node.id !== mesh.stickId && (!room || node.room === room)));
  const repeated = $derived(mesh.nodes.flatMap(({ route }) => route?.repeaters ?? []));
  const carried = ({ id, role }: MeshNode): number | undefined =>
    role === 'repeater' ? repeated.filter((other) => other === id).length : undefined;
</script>

{#snippet device({ id, label, role, silent }: MeshNode)}
  <button type="button" onclick={() => onselect(id)}>{label}</button>
  {#if role !== 'repeater'}<Badge>{MARKS[role].label}</Badge>{/if}
  {#if silent}<Badge tone="danger">Not answering</Badge>{/if}
{/snippet}
{#snippet signal({ id, route }: MeshNode)}<SignalMark rssi={weakestOf(route)} nodeId={id} />{/snippet}

<Table
  label="The mesh"
  {rows}
  key={({ id }) => id}
  columns={[
    { label: 'Device', value: ({ label }) => label, cell: device },
    { label: 'Route', value: ({ route }) => route?.repeaters.length, text: ({ route }) => routeText(route) },
    {
      label: 'Speed',
      value: ({ route }) => route?.speedKbps,
      text: ({ route }) => speedText(route?.speedKbps),
      numeric: true,
    },
    { label: 'Signal', value: ({ route }) => weakestOf(route), cell: signal, numeric: true },
    { label: 'Neighbours', value: ({ neighbours }) => neighbours?.length, numeric: true },
    { label: 'Carries', value: carried, numeric: true },
  ]}
/>

<style>
  button {
    padding: 0;
    border: 0;
    background: none;
    color: var(--accent);
    text-align: left;
    text-decoration: underline;
    text-underline-offset: 0.15em;
    cursor: pointer;
  }
</style>
