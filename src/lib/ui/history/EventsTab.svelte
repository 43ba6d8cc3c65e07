<script lang="ts">
  import Bell from '@lucide/svelte/icons/bell';
  import { hasClass } from '../../zwave/command-classes/framework/named';
  import { className } from '../../zwave/command-classes/framework/tables';
  import type { NodeEvent, NodeState } from '../../zwave/network/state';
  import { api } from '../client';
  import NotificationTools from '../controls/NotificationTools.svelte';
  import { formatDateTime } from '../format';
  import { Badge, Card, EmptyState, Notice, Table } from '../kit';
  import { network } from '../network.svelte';
  import { query } from '../query.svelte';

  let { node }: { node: NodeState } = $props();
  let heard = $state(0);

  const id = $derived(node.id);
  const events = query(
    () => api.events(id),
    () => heard,
  );
  $effect(() => network.events.on('event', ({ nodeId }) => nodeId === id && heard++));

  // Counted from the oldest, so that a new event leaves the other rows as they are.
  const rows = $derived(events.value?.map((event, at, all) => ({ ...event, place: all.length - at })) ?? []);
  const sourceOf = ({ commandClass, endpoint }: NodeEvent): string =>
    `${className(commandClass)}${endpoint ? `, endpoint ${endpoint}` : ''}`;
</script>

{#snippet what({ text, alert }: NodeEvent)}
  {#if alert}<Badge tone="danger">Alert</Badge>{/if}
  {text}
{/snippet}

{#if events.error}<Notice tone="danger" title="The events could not be read">{events.error}</Notice>{/if}
{#if events.value}
  <Card flush>
    <Table
      label="Events, newest first"
      {rows}
      key={({ place }) => place}
      columns={[
        { label: 'Event', cell: what },
        { label: 'When', value: ({ at }) => at, text: ({ at }) => formatDateTime(at) },
        { label: 'From', value: sourceOf, optional: true },
      ]}
    >
      {#snippet empty()}
        <EmptyState icon={Bell} title="No events yet">
          Button presses, motion, doors and alarms appear here as they happen. Try the device now.
        </EmptyState>
      {/snippet}
    </Table>
  </Card>
{/if}

{#each Object.values(node.endpoints).filter((each) => hasClass(each, 'Notification')) as endpoint (endpoint.index)}
  <NotificationTools {node} {endpoint} />
{/each}
