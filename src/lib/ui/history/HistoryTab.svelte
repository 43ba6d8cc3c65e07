<script lang="ts">
  import type { NodeState } from '../../zwave/network/state';
  import DeviceHistory from './DeviceHistory.svelte';
  import { home } from '../home.svelte';

  let { node }: { node: NodeState } = $props();

  const device = $derived(home.ofNode(node.id));
</script>

{#if device}<DeviceHistory {device} />{/if}
