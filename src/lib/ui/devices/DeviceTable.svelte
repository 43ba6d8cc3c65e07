<script lang="ts">
  import type { Snippet } from 'svelte';
  import Usb from '@lucide/svelte/icons/usb';
  import { hasReached, isSilent, type NodeState, type NodeStatus } from '../../zwave/network/state';
  import { clock } from '../clock.svelte';
  import { formatRelative } from '../format';
  import { pageOf } from '../home.svelte';
  import { Badge, ProgressBar, Table, type Column, type Sort } from '../kit';
  import { network } from '../network.svelte';
  import { rename } from './commands';
  import { ICONS } from './icons';
  import HintMark from './HintMark.svelte';
  import InlineEdit from './InlineEdit.svelte';
  import { batteryOf, headline, type Row } from './line';
  import { lineTexts } from './line-text';
  import QuickSwitch from './QuickSwitch.svelte';
  import StatusBadge from './StatusBadge.svelte';
  import { STAGE_WORK, STATUSES } from './summary';
  import { valueText } from './value-text';

  interface Props {
    rows: Row[];
    sort: Sort;
    /** The ids of the selected devices. With it, each row has a checkbox. */
    selected?: Set<string>;
    empty: Snippet;
  }

  let { rows, sort = $bindable(), selected, empty }: Props = $props();

  const isOwn = (node?: NodeState): boolean => node !== undefined && node.id === network.ownNodeId;
  const isInterviewed = (node: NodeState): boolean =>
    node.stage !== 'complete' && !isSilent(node) && !node.keyProblem && !isOwn(node);
  const statusOf = ({ device, node }: Row): NodeStatus => node?.status ?? (device.online ? 'online' : 'dead');
  const levelOf = ({ device, node }: Row): number | undefined => {
    const level = node ? node.battery?.level : batteryOf(device)?.value;
    return typeof level === 'number' ? level : undefined;
  };
  const called = ({ device, node }: Row): string => (node ? `node ${node.id}` : device.name);

  const columns: Column<Row>[] = [
    { label: 'Id', value: ({ node }) => node?.id, width: '3rem', cell: id, optional: true },
    { label: 'Name', value: ({ device }) => device.name, width: '25%', cell: name },
    { label: 'Room', value: ({ device }) => device.room || undefined, width: '9rem', cell: room, obvious: true },
    {
      label: 'Status',
      value: (row) => Object.keys(STATUSES).indexOf(statusOf(row)),
      width: '6.5rem',
      cell: status,
      obvious: true,
    },
    { label: 'Now', cell: now, obvious: true },
    { label: 'Battery', value: levelOf, width: '4.5rem', cell: battery, optional: true },
    { label: 'Last seen', value: ({ device }) => device.lastSeen, width: '6rem', cell: seen, optional: true },
    { label: 'Switch', hideLabel: true, width: '4.5rem', cell: quick },
  ];
</script>

{#snippet id({ node }: Row)}<span class="muted numeric">{node?.id}</span>{/snippet}

{#snippet name(row: Row)}
  {@const { device, node } = row}
  {@const Glyph = isOwn(node) || node?.protocol?.controller ? Usb : ICONS[device.kind]}
  <div class="device">
    {#if selected}
      <input
        type="checkbox"
        aria-label="Select {device.name}"
        disabled={isOwn(node)}
        checked={selected.has(device.id)}
        onchange={() => selected.delete(device.id) || selected.add(device.id)}
      />
    {/if}
    <span class="glyph"><Glyph size={18} /></span>
    <div class="grow">
      <InlineEdit
        label="name of {called(row)}"
        value={node ? node.name : device.name}
        onsave={(name) => rename(device, { name })}
      >
        <a href={pageOf(device)}>{device.name}</a>
      </InlineEdit>
      <p class="muted small">{device.product ?? (node ? 'Not identified yet' : device.system)}</p>
    </div>
  </div>
{/snippet}

{#snippet room(row: Row)}
  {@const { device } = row}
  <InlineEdit
    label="room of {called(row)}"
    list="rooms"
    value={device.room}
    onsave={(room) => rename(device, { room })}
  >
    <span class="room" class:muted={!device.room}>{device.room || '–'}</span>
  </InlineEdit>
{/snippet}

{#snippet status({ device, node }: Row)}
  <StatusBadge status={node?.status} online={device.online} />
  {#if node && isInterviewed(node)}
    <div class="interview" title={STAGE_WORK[node.stage]}>
      <ProgressBar label="Interview of node {node.id}" value={node.interview.progress} />
    </div>
  {/if}
{/snippet}

{#snippet now({ device, node }: Row)}
  {@const values = headline(device)}
  {#if node?.keyProblem}
    <Badge tone="warning">{node.keyProblem.kind === 'missing' ? 'Key missing' : 'Wrong key'}</Badge>
  {:else if values[0]?.alert}
    <Badge tone="danger" title={values[0].label}>{valueText(values[0])}</Badge>
  {:else if node && isInterviewed(node) && !hasReached(node, 'usable') && !node.hint && (values.length === 0 || node.status === 'asleep')}
    <span class="muted small">{node.status === 'asleep' ? 'Waiting for it to wake' : STAGE_WORK[node.stage]}</span>
  {:else}
    <span class="states numeric">
      {#each lineTexts(device) as { key, title, text } (key)}<span {title}>{text}</span>{/each}
      <HintMark hint={values.find(({ hint }) => hint)?.hint} brief />
    </span>
  {/if}
{/snippet}

{#snippet battery(row: Row)}
  {#if row.node ? row.node.battery?.low : batteryOf(row.device)?.alert}
    <Badge tone="warning">Low</Badge>
  {:else if levelOf(row) !== undefined}
    <span class="numeric">{levelOf(row)}%</span>
  {/if}
{/snippet}

{#snippet seen({ device, node }: Row)}
  {#if node ? !isOwn(node) : device.lastSeen}<span class="muted small">
      {formatRelative(device.lastSeen, clock.now)}
    </span>{/if}
{/snippet}

{#snippet quick({ device, node }: Row)}<QuickSwitch
    {device}
    label={node ? network.label(node.id) : device.name}
  />{/snippet}

<Table label="Devices" {rows} {columns} key={({ device }) => device.id} bind:sort {empty} />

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

  input {
    flex: none;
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
