<script lang="ts">
  import type { NodeState } from '../../zwave/network/state';
  import ItemsTab from '../devices/ItemsTab.svelte';
  import { home } from '../home.svelte';

  let { node }: { node: NodeState } = $props();

  const device = $derived(home.ofNode(node.id));
</script>

{#if device}<ItemsTab {device} />{/if}
