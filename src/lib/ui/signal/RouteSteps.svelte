<!-- @component A route from the controller, hop by hop, with the signal on each. -->
<script lang="ts">
  import { hopsTo, type RouteInUse } from '../../zwave/diagnostics/mesh';
  import { NodeLink } from '../kit';
  import { network } from '../network.svelte';
  import SignalMark from './SignalMark.svelte';

  let { nodeId, route }: { nodeId: number; route: RouteInUse } = $props();
  const stickId = $derived(network.ownNodeId ?? 1);
</script>

<ol aria-label="Route">
  <li>{network.label(stickId)}</li>
  {#each hopsTo({ id: nodeId, route }, stickId) as { to, rssi }, at (at)}
    <li class="row spread">
      <span class="grow">
        {#if to === nodeId}<strong>{network.label(to)}</strong>{:else}<NodeLink id={to} tab="connection" />{/if}
      </span>
      {#if rssi !== undefined}<span class="small"><SignalMark {rssi} nodeId={to} /></span>{/if}
    </li>
  {/each}
</ol>

<style>
  ol {
    padding: 0;
    list-style: none;
  }

  li {
    position: relative;
    align-items: baseline;
    padding: var(--space-1) 0 var(--space-1) var(--space-5);
  }

  li::before,
  li:not(:last-child)::after {
    position: absolute;
    content: '';
  }

  li::before {
    top: 0.6rem;
    left: 0;
    width: 0.75rem;
    height: 0.75rem;
    border: 2px solid var(--accent);
    border-radius: 50%;
  }

  li:not(:last-child)::after {
    top: 1.35rem;
    bottom: -0.6rem;
    left: calc(0.375rem - 1px);
    border-left: 2px solid var(--accent);
  }
</style>
