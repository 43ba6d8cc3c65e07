<!-- @component Each node's timeline and figures. -->
<script lang="ts">
  import type { LogReport } from '../../api/files/log-report';
  import { formatNumber } from '../format';
  import { Badge, Card, Table, type Column } from '../kit';
  import Lane from './Lane.svelte';
  import { nodeName, timesOf } from './words';

  type Row = LogReport['nodes'][number];

  let { log, onpick }: { log: LogReport; onpick: (nodeId: number, frameId: number) => void } = $props();

  const most = $derived(Math.max(1, ...Object.values(log.lanes).map(({ commands }) => Math.max(...commands))));
  const length = $derived(log.span ? `${timesOf(log.dated, log.span)}.` : 'In the order of the log.');

  function figure(label: string, value: (row: Row) => number | undefined, unit = ''): Column<Row> {
    const text = (row: Row): string => (value(row) ? `${formatNumber(value(row) ?? 0, 0)}${unit}` : '–');
    return { label, value, text, numeric: true };
  }
</script>

{#snippet device(row: Row)}
  {nodeName(log, row.id)}
  {#if row.silent}<Badge tone="danger">Silent</Badge>{/if}
{/snippet}
{#snippet timeline({ id }: Row)}
  {@const lane = log.lanes[id]}
  {#if lane}
    <Lane {lane} {most} label="Show the frames of {nodeName(log, id)}" onpick={(frameId) => onpick(id, frameId)} />
  {/if}
{/snippet}

<Card
  title="Timeline"
  description="{length} Bars are commands, and marks below the line are problems. Choose a spot to see its frames."
  flush
>
  <Table
    label="Devices in the log"
    rows={log.nodes}
    key={(row) => row.id}
    columns={[
      { label: 'Device', value: (row) => row.id, cell: device, width: '22%' },
      { label: 'Commands', cell: timeline, width: '32%' },
      { ...figure('Sent', (row) => row.sent), optional: true },
      figure('Lost', (row) => row.lost),
      { ...figure('Unanswered', (row) => row.unanswered), optional: true },
      { ...figure('Received', (row) => row.received), optional: true },
      figure('Unasked', (row) => row.unsolicited),
      figure('Delay', (row) => row.latencyMs, ' ms'),
    ]}
  >
    {#snippet empty()}The log holds only frames between the host and the stick.{/snippet}
  </Table>
</Card>
