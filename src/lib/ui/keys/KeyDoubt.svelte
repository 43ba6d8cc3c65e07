<!-- @component For a device that passes for one without security: the key that could show otherwise. -->
<script lang="ts">
  import { api } from '../client';
  import { network } from '../network.svelte';
  import { query } from '../query.svelte';

  let { nodeId }: { nodeId: number } = $props();

  const status = query(
    () => api.keyStatus(),
    () => [network.live.keysRevision, network.node(nodeId)?.stage],
  );
  const key = $derived(status.value?.find(({ maybeFor }) => maybeFor.includes(nodeId)));
</script>

{#if key}
  <p class="muted small">
    It can do security, but works without. If it was added securely, the {key.label} key is
    {key.present ? 'wrong' : 'missing'}: <a href="#/keys">{key.present ? 'check' : 'enter'} it</a>.
  </p>
{/if}
