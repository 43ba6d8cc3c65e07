<!-- @component The stick's priority route to a device, and the device's own to the controller and to all it controls. -->
<script lang="ts">
  import { destinationsOf } from '../../zwave/network/workflows/associations/return-routes';
  import type { NodeState, Route } from '../../zwave/network/state';
  import { isLongRange } from '../../zwave/codec/node-ids';
  import { api } from '../client';
  import { announce } from '../node/outcome';
  import { attempt, Badge, Button, Card } from '../kit';
  import { stickHas } from '../signal/stick';
  import { wayText } from '../signal/words';
  import { network } from '../network.svelte';
  import RouteEditor from './RouteEditor.svelte';

  interface Row {
    title: string;
    from: NodeState;
    to: NodeState;
    route?: Route;
    /** What the editor offers where there is no route yet. */
    suggestion?: Route;
    queued?: boolean;
  }

  let { node, own }: { node: NodeState; own: NodeState } = $props();
  let editedKey = $state<string>();

  const keyOf = ({ from, to }: Row): string => `${from.id}-${to.id}`;

  const outward = $derived.by((): Row[] => {
    if (!stickHas('priority-routes')) return [];
    const route = node.stickRoute?.priority ? node.stickRoute : undefined;
    return [{ title: 'From the controller', from: own, to: node, route, suggestion: node.stickRoute }];
  });

  const back = $derived.by((): Row[] => {
    if (!stickHas('priority-return-routes') || node.protocol?.controller) return [];
    const { priorityReturnRoutes: routes = {}, stickRoute, queue } = node;
    const reversed = stickRoute && { ...stickRoute, repeaters: stickRoute.repeaters.toReversed() };
    return [...new Set([own.id, ...destinationsOf(node), ...Object.keys(routes).map(Number)])]
      .flatMap((id) => (!isLongRange(id) && network.node(id)) || [])
      .map((to) => ({
        title: to.id === own.id ? 'Back to the controller' : `To ${network.label(to.id)}`,
        from: node,
        to,
        route: routes[to.id],
        suggestion: to.id === own.id ? reversed : undefined,
        queued: queue.some(({ key }) => key === `priority-return-route/${to.id}`),
      }));
  });

  const rows = $derived([...outward, ...back]);
  const edited = $derived(rows.find((row) => keyOf(row) === editedKey));

  const nodeId = $derived(node.id);
  $effect(() => {
    if (network.connected) void attempt(() => api.route(nodeId));
  });

  async function clear({ from, to }: Row): Promise<void> {
    const clearing = from.id === own.id ? api.setPriorityRoute(to.id) : api.setPriorityReturnRoute(from.id, to.id);
    announce(await clearing, 'Clearing the priority route');
  }
</script>

<Card title="Priority routes" description="A route that is always tried first. Set one only where a heal doesn't help.">
  <ul class="divided">
    {#each rows as row (keyOf(row))}
      {@const { title, route, queued } = row}
      {@const verb = route ? 'Change' : 'Set'}
      <li class="row tight">
        <div class="grow">
          {title}
          {#if queued}<Badge tone="info">Queued</Badge>{/if}
          <p class="small" class:muted={!route}>{route ? wayText(route) : 'Automatic'}</p>
        </div>
        {#if route}
          <Button small aria-label="Clear: {title}" disabled={!network.connected} onclick={() => clear(row)}>
            Clear
          </Button>
        {/if}
        <Button
          small
          aria-label="{verb}: {title}"
          disabled={!network.connected}
          onclick={() => (editedKey = keyOf(row))}
        >
          {verb}
        </Button>
      </li>
    {:else}
      <li class="muted">This stick has no priority routes.</li>
    {/each}
  </ul>
  {#if back.length > 0}
    <p class="muted small">A device can't be asked for its own routes, so only those that Waveport set are shown.</p>
  {/if}
</Card>

{#if edited}
  <RouteEditor
    from={edited.from}
    to={edited.to}
    route={edited.route ?? edited.suggestion}
    onclose={() => (editedKey = undefined)}
  />
{/if}
