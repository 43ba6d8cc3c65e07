<!-- @component A capture's conversations in the log viewer's list, each of which opens to its sequence diagram. -->
<script lang="ts">
  import SearchX from '@lucide/svelte/icons/search-x';
  import type { CaptureReport } from '../../api/zniffer/types';
  import type { CaptureFilter, ConversationRow } from '../../zwave/zniffer/rows';
  import { api } from '../client';
  import { formatId, formatTime, plural } from '../format';
  import { Card, EmptyState, Facts, Notice, Select, type Choice } from '../kit';
  import { network } from '../network.svelte';
  import { query } from '../query.svelte';
  import FrameList from '../traffic/FrameList.svelte';
  import type { FrameRow } from '../traffic/frames';
  import Sequence from './Sequence.svelte';
  import { ends, labelsIn, reception, route, trouble } from './words';

  /** With no `homeId`, every network is listed. */
  let { report, homeId }: { report: CaptureReport; homeId?: number } = $props();

  type Row = ConversationRow & FrameRow;

  const KINDS: Choice<CaptureFilter['show']>[] = [
    { value: 'all', label: 'All kinds' },
    { value: 'problems', label: 'Problems' },
    { value: 'direct', label: 'Direct' },
    { value: 'routed', label: 'Routed' },
    { value: 'multicast', label: 'Multicast and broadcast' },
    { value: 'explorer', label: 'Explorer' },
    { value: 'beam', label: 'Beamed' },
    { value: 'damaged', label: 'Bad checksums' },
  ];

  let nodeId = $state<number>();
  let show = $state<CaptureFilter['show']>('all');

  // A node id means something only within its network.
  const filter = $derived({ homeId: nodeId === undefined ? homeId : report.homeId, nodeId, show });
  const found = query(
    () => api.captureRows(filter, 0, 0),
    () => [filter, report],
  );
  const total = $derived(found.value?.total ?? 0);
  const devices: Choice<number | undefined>[] = $derived([
    { value: undefined, label: 'All devices' },
    ...(report.networks.find((heard) => heard.homeId === report.homeId)?.nodes ?? []).map(({ id, label }) => ({
      value: id,
      label,
    })),
  ]);

  async function fetchRows(start: number, end: number): Promise<Row[]> {
    const { rows } = await api.captureRows(filter, start, end);
    const controller = network.ownNodeId ?? 1;
    return rows.map((row) => ({ ...row, from: row.source === controller ? 'host' : 'stick', problem: trouble(row) }));
  }

  function who(row: Row): string {
    const foreign = row.homeId !== undefined && row.homeId !== report.homeId;
    return `${foreign ? `${formatId(row.homeId ?? 0, 8)}: ` : ''}${ends(row, labelsIn(report, row.homeId))}`;
  }

  function aside(row: Row): string {
    const step = row.steps.find(({ kind }) => kind === row.kind);
    return [route(row, labelsIn(report, row.homeId)), step && reception(step)].filter(Boolean).join(', ');
  }
</script>

<div class="stack">
  <div class="row tight">
    <Select label="Device" hideLabel options={devices} bind:value={nodeId} />
    <Select label="Kind" hideLabel options={KINDS} bind:value={show} />
    <span class="muted small">{plural(total, 'conversation')}</span>
  </div>

  <Card flush>
    {#if total}
      <FrameList count={total} revision={found.value} follow={report.name === undefined} {fetchRows} {who} {aside}>
        {#snippet summary(row: Row)}
          {@const label = labelsIn(report, row.homeId)}
          <div class="stack">
            {#if row.failedLink}
              <Notice tone="warning">
                A frame was lost from {label(row.failedLink[0])} to {label(row.failedLink[1])}.
              </Notice>
            {/if}
            <Sequence {row} {label} />
            <Facts
              facts={[
                ['Time', formatTime(row.at)],
                ['Home id', row.homeId === undefined ? undefined : formatId(row.homeId, 8)],
                ['Sent to', row.destinations?.map(label).join(', ')],
                ['Route', route(row, label)],
                ['Channel', row.steps[0]?.channel],
                ['Endpoint', row.endpoint || undefined],
                ['Security', row.security?.replace('_', ' ')],
                ['Wrapped in', row.encapsulations?.join(', ') || undefined],
              ]}
            />
          </div>
        {/snippet}
      </FrameList>
    {:else if found.value && report.frames}
      <EmptyState icon={SearchX} title="No conversations match">Widen the filters.</EmptyState>
    {:else if found.value}
      <EmptyState icon={SearchX} title="Nothing has been heard">
        Switch a device on or off. If no frame comes, check the region.
      </EmptyState>
    {/if}
  </Card>
</div>
