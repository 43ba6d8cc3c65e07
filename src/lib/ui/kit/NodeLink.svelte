<script lang="ts">
  import { network } from '../network.svelte';

  let { id, tab }: { id: number; tab?: string } = $props();
</script>

{#if network.node(id)}
  <a href="#/devices/{id}{tab ? `/${tab}` : ''}">{network.label(id)}</a>
{:else}
  <span>{network.label(id)}</span>
{/if}
