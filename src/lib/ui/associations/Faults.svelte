<!-- @component What is wrong with these links, each with its fix. -->
<script lang="ts">
  import type { NetworkLink } from '../../zwave/network/workflows/associations/links';
  import { Button, Notice, WriteMark } from '../kit';
  import { network } from '../network.svelte';
  import { faultOf } from './words';

  let { links }: { links: NetworkLink[] } = $props();

  const isQueued = ({ sourceId, key }: NetworkLink): boolean =>
    network.node(sourceId)?.queue.some((change) => key === `${sourceId}/${change.key}`) ?? false;
</script>

{#each links as link (link.key)}
  {@const fault = faultOf(link)}
  {#if fault}
    <Notice tone="warning" title={network.label(link.sourceId)}>
      {fault.text}
      {#snippet actions()}
        {#if isQueued(link)}
          <WriteMark write={{ state: 'queued' }} />
        {:else if fault.fix}
          <Button small disabled={!network.connected} onclick={fault.fix.run}>{fault.fix.label}</Button>
        {/if}
      {/snippet}
    </Notice>
  {/if}
{/each}
