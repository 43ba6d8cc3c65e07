<script lang="ts" generics="Event extends Happening & { at: number }">
  import Bell from '@lucide/svelte/icons/bell';
  import type { Happening } from '../../home/model';
  import { formatDateTime } from '../format';
  import { Badge, Card, EmptyState, Notice, Table } from '../kit';
  import type { Query } from '../query.svelte';

  let { events, sourceOf }: { events: Query<Event[]>; sourceOf: (event: Event) => string | undefined } = $props();

  // Counted from the oldest, so that a new event leaves the other rows as they are.
  const rows = $derived(events.value?.map((event, at, all) => ({ ...event, place: all.length - at })) ?? []);
</script>

{#snippet what({ text, alert }: Happening)}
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
