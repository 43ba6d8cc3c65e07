<script lang="ts">
  import type { Snippet } from 'svelte';
  import type { Value } from '../../zwave/command-classes/framework/model';
  import { hasReached, isSilent, type NodeState } from '../../zwave/network/state';
  import { api } from '../client';
  import { clock } from '../clock.svelte';
  import { valueText } from '../node/value-text';
  import { formatRelative } from '../format';
  import { Badge, ProgressBar, Table, type Column, type Sort } from '../kit';
  import { network } from '../network.svelte';
  import { iconOf } from './icons';
  import InlineEdit from './InlineEdit.svelte';
  import QuickSwitch from './QuickSwitch.svelte';
  import StatusBadge from './StatusBadge.svelte';
  import { headline, productName, STAGE_WORK, STATUSES } from './summary';

  let { nodes, sort = $bindable(), empty }: { nodes: NodeState[]; sort: Sort; empty: Snippet } = $props();

  const isOwn = (node: NodeState): boolean => node.id === network.ownNodeId;
  const isInterviewed = (node: NodeState): boolean =>
    node.stage !== 'complete' && !isSilent(node) && !node.keyProblem && !isOwn(node);
  const titleOf = (node: NodeState): string =>
    isOwn(node) ? network.label(node.id) : node.name || node.description || `Node ${node.id}`;

  /** A bare number needs its label. */
  const stateText = (value: Value): string =>
    value.type === 'number' && !value.unit ? `${value.label} ${valueText(value)}` : valueText(value);

  const columns: Column<NodeState>[] = [
    { label: 'Id', value: (node) => node.id, width: '3rem', cell: id, optional: true },
    { label: 'Name', value: titleOf, width: '25%', cell: name },
    { label: 'Room', value: (node) => node.room || undefined, width: '9rem', cell: room, obvious: true },
    {
      label: 'Status',
      value: (node) => Object.keys(STATUSES).indexOf(node.status),
      width: '6.5rem',
      cell: status,
      obvious: true,
    },
    { label: 'Now', cell: now, obvious: true },
    { label: 'Battery', value: (node) => node.battery?.level, width: '4.5rem', cell: battery, optional: true },
    { label: 'Last seen', value: (node) => node.lastSeen, width: '6rem', cell: seen, optional: true },
    { label: 'Switch', hideLabel: true, width: '4.5rem', cell: quick },
  ];
</script>

{#snippet id(node: NodeState)}<span class="muted numeric">{node.id}</span>{/snippet}

{#snippet name(node: NodeState)}
  {@const Glyph = iconOf(node)}
  <div class="device">
    <span class="glyph"><Glyph size={18} /></span>
    <div class="grow">
      <InlineEdit label="name of node {node.id}" value={node.name} onsave={(name) => api.rename(node.id, { name })}>
        <a href="#/devices/{node.id}">{titleOf(node)}</a>
      </InlineEdit>
      <p class="muted small">{isOwn(node) ? 'This stick' : (productName(node) ?? 'Not identified yet')}</p>
    </div>
  </div>
{/snippet}

{#snippet room(node: NodeState)}
  <InlineEdit
    label="room of node {node.id}"
    list="rooms"
    value={node.room}
    onsave={(room) => api.rename(node.id, { room })}
  >
    <span class="room" class:muted={!node.room}>{node.room || '–'}</span>
  </InlineEdit>
{/snippet}

{#snippet status(node: NodeState)}
  <StatusBadge status={node.status} />
  {#if isInterviewed(node)}
    <div class="interview" title={STAGE_WORK[node.stage]}>
      <ProgressBar label="Interview of node {node.id}" value={node.interview.progress} />
    </div>
  {/if}
{/snippet}

{#snippet now(node: NodeState)}
  {@const values = headline(node)}
  {#if node.keyProblem}
    <Badge tone="warning">{node.keyProblem.kind === 'missing' ? 'Key missing' : 'Wrong key'}</Badge>
  {:else if values[0]?.alert}
    <Badge tone="danger" title={values[0].label}>{valueText(values[0])}</Badge>
  {:else if isInterviewed(node) && !hasReached(node, 'usable')}
    <span class="muted small">{node.status === 'asleep' ? 'Waiting for it to wake' : STAGE_WORK[node.stage]}</span>
  {:else}
    <span class="states numeric">
      {#each values as value (value.id)}<span title={value.label}>{stateText(value)}</span>{/each}
    </span>
  {/if}
{/snippet}

{#snippet battery({ battery }: NodeState)}
  {#if battery?.low}
    <Badge tone="warning">Low</Badge>
  {:else if battery?.level !== undefined}
    <span class="numeric">{battery.level}%</span>
  {/if}
{/snippet}

{#snippet seen(node: NodeState)}
  {#if !isOwn(node)}<span class="muted small">{formatRelative(node.lastSeen, clock.now)}</span>{/if}
{/snippet}

{#snippet quick(node: NodeState)}<QuickSwitch {node} />{/snippet}

<Table label="Devices" rows={nodes} {columns} key={(node) => node.id} bind:sort {empty} />

<style>
  a {
    color: var(--text);
    font-weight: 500;
    text-decoration: none;
  }

  a:hover {
    color: var(--accent);
    text-decoration: underline;
  }

  .device {
    display: flex;
    gap: var(--space-3);
    align-items: center;
  }

  .glyph {
    display: flex;
    padding: var(--space-2);
    border-radius: var(--radius);
    background: var(--sunken);
    color: var(--muted);
  }

  .states {
    display: flex;
    flex-wrap: wrap;
    column-gap: var(--space-3);
  }

  .room {
    width: max-content;
    max-width: min(9rem, 12cqw + 1rem);
  }

  @container (width < 38rem) {
    .room {
      max-width: 9rem;
    }
  }

  .interview {
    margin-top: 0.125rem;
    opacity: 0.7;
  }
</style>
