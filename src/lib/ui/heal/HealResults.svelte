<!-- @component The heal that is running, node by node, or the last one. -->
<script lang="ts">
  import type { NodeHeal } from '../../zwave/network/workflows/heal/heal';
  import { api } from '../client';
  import { formatDateTime, plural } from '../format';
  import { Badge, Card, JobProgress, NodeLink, Table } from '../kit';
  import { lacksTransmitReports } from '../signal/stick';
  import { network } from '../network.svelte';
  import HealButton from './HealButton.svelte';
  import HealChanges from './HealChanges.svelte';
  import { byInterest, hasNewRoute, HEAL_STATES, tally } from './outcomes';

  let { startedAt, nodes }: { startedAt: number; nodes: NodeHeal[] } = $props();

  const job = $derived(network.jobs.find(({ kind }) => kind === 'heal'));
  const failed = $derived(nodes.filter(({ state }) => state === 'failed').map(({ nodeId }) => nodeId));

  const description = $derived.by(() => {
    const counts = `${formatDateTime(startedAt)} · ${tally(nodes)}.`;
    if (job || !nodes.some(({ after }) => after)) return counts;
    if (lacksTransmitReports()) return `${counts} This stick doesn't report routes, so only neighbours are compared.`;
    return `${counts} ${plural(nodes.filter(hasNewRoute).length, 'route')} changed.`;
  });
</script>

{#snippet device({ nodeId }: NodeHeal)}<NodeLink id={nodeId} tab="connection" />{/snippet}
{#snippet outcome({ state }: NodeHeal)}<Badge tone={HEAL_STATES[state].tone}>
    {HEAL_STATES[state].label}
  </Badge>{/snippet}
{#snippet details(heal: NodeHeal)}<HealChanges {heal} />{/snippet}

{#if job}
  <Card><JobProgress title={job.title} progress={job} oncancel={() => api.cancelJob('heal')} /></Card>
{/if}
<Card title={job ? 'Progress by device' : 'What changed'} {description} flush>
  {#snippet actions()}
    {#if !job && failed.length > 0}<HealButton small nodeIds={failed}>Retry those that failed</HealButton>{/if}
  {/snippet}
  <Table
    label="Heal by device"
    rows={byInterest(nodes)}
    key={({ nodeId }) => nodeId}
    columns={[
      { label: 'Device', cell: device, width: '30%' },
      { label: 'Outcome', cell: outcome, obvious: true, width: '7rem' },
      { label: 'Details', cell: details, obvious: true },
    ]}
  />
</Card>
