<script lang="ts">
  import HeartPulse from '@lucide/svelte/icons/heart-pulse';
  import type { Snippet } from 'svelte';
  import { Button } from '../kit';
  import { stickHas } from '../signal/stick';
  import { network } from '../network.svelte';
  import HealDialog from './HealDialog.svelte';

  interface Props {
    nodeIds: number[];
    variant?: 'default' | 'primary';
    small?: boolean;
    children: Snippet;
  }

  let { nodeIds, children, ...look }: Props = $props();
  let asking = $state(false);

  const healing = $derived(network.jobs.some(({ kind }) => kind === 'heal'));
  const possible = $derived(network.connected && stickHas('heal') && nodeIds.length > 0);
</script>

<Button {...look} icon={HeartPulse} disabled={!possible} busy={healing} onclick={() => (asking = true)}>
  {@render children()}
</Button>
{#if asking}<HealDialog {nodeIds} onclose={() => (asking = false)} />{/if}
