<script lang="ts">
  import { hasClass } from '../../zwave/command-classes/framework/named';
  import { className } from '../../zwave/command-classes/framework/class-names';
  import type { NodeEvent, NodeState } from '../../zwave/network/state';
  import { api } from '../client';
  import NotificationTools from '../controls/NotificationTools.svelte';
  import { network } from '../network.svelte';
  import { query } from '../query.svelte';
  import EventTable from './EventTable.svelte';

  let { node }: { node: NodeState } = $props();
  let heard = $state(0);

  const id = $derived(node.id);
  const events = query(
    () => api.events(id),
    () => heard,
  );
  $effect(() => network.events.on('event', ({ nodeId }) => nodeId === id && heard++));

  const sourceOf = ({ commandClass, endpoint }: NodeEvent): string =>
    `${className(commandClass)}${endpoint ? `, endpoint ${endpoint}` : ''}`;
</script>

<EventTable {events} {sourceOf} />

{#each Object.values(node.endpoints).filter((each) => hasClass(each, 'Notification')) as endpoint (endpoint.index)}
  <NotificationTools {node} {endpoint} />
{/each}
