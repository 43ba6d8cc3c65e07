<!-- @component The selected node in words: all that the map shows of it, and what to do about it. -->
<script lang="ts">
  import X from '@lucide/svelte/icons/x';
  import type { MeshNode, Outage } from '../../zwave/diagnostics/mesh';
  import { MARKS } from '../../formats/mesh-symbols';
  import { plural } from '../format';
  import HealButton from '../heal/HealButton.svelte';
  import { Badge, Button, Card, Notice, Toggle } from '../kit';
  import RouteSteps from '../signal/RouteSteps.svelte';
  import { namesOf, speedText } from '../signal/words';
  import { network } from '../network.svelte';

  interface Props {
    node: MeshNode;
    neighbours: number[];
    outage: Outage | undefined;
    failing: boolean;
    onclose: () => void;
  }

  let { node, neighbours, outage, failing = $bindable(), onclose }: Props = $props();
  const { id, label, room, role, route, silent } = $derived(node);
</script>

<Card title={label} description={[`Node ${id}`, room, MARKS[role].label].filter(Boolean).join(' · ')}>
  {#snippet actions()}<Button small variant="quiet" icon={X} label="Clear the selection" onclick={onclose} />{/snippet}

  {#if silent || route}
    <div class="row tight">
      {#if silent}<Badge tone="danger">Not answering</Badge>{/if}
      {#if route}<Badge>{plural(route.repeaters.length + 1, 'hop')}</Badge>{/if}
      {#if route?.speedKbps}<Badge>{speedText(route.speedKbps)}</Badge>{/if}
      {#if network.node(id)?.stickRoute?.priority}<Badge tone="info">Has a priority route</Badge>{/if}
    </div>
  {/if}
  {#if route}
    <RouteSteps nodeId={id} {route} />
  {:else if role !== 'controller'}
    <p class="muted">Its route is not known until a frame has reached it.</p>
  {/if}

  {#if role === 'repeater'}<Toggle label="What is cut off if this repeater fails?" bind:checked={failing} />{/if}
  {#if outage}
    {@const { cutOff, rerouted } = outage}
    {#if !cutOff}
      <Notice>That takes the stick's neighbour tables, which have not been read.</Notice>
    {:else if cutOff.length > 0}
      <Notice tone="warning" title="{plural(cutOff.length, 'device')} would be cut off">
        {namesOf(cutOff)}. Another mains device nearby would give a second way.
      </Notice>
    {:else}
      <Notice tone="good" title="Nothing would be cut off">The neighbour tables have a way round it.</Notice>
    {/if}
    {#if rerouted.length > 0}<p class="small">Would need a new route: {namesOf(rerouted)}.</p>{/if}
  {/if}

  {#if neighbours.length > 0}
    <details>
      <summary>{plural(neighbours.length, 'neighbour')}</summary>
      <p class="small">{namesOf(neighbours)}</p>
    </details>
  {/if}

  {#if role !== 'controller'}
    <div class="row tight">
      <Button small href="#/devices/{id}/connection">Open the device</Button>
      {#if role !== 'long-range'}<HealButton small nodeIds={[id]}>Heal</HealButton>{/if}
    </div>
  {/if}
</Card>
