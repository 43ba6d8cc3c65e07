<script lang="ts">
  import HeartPulse from '@lucide/svelte/icons/heart-pulse';
  import HealButton from '$lib/ui/heal/HealButton.svelte';
  import HealChoice from '$lib/ui/heal/HealChoice.svelte';
  import HealResults from '$lib/ui/heal/HealResults.svelte';
  import NightlyHeal from '$lib/ui/heal/NightlyHeal.svelte';
  import { Card, EmptyState, Notice, PageHeader } from '$lib/ui/kit';
  import { stickHas } from '$lib/ui/signal/stick';
  import { network } from '$lib/ui/network.svelte';

  const nodeIds = $derived(network.ids.filter((id) => id !== network.ownNodeId));
  const healing = $derived(network.jobs.some(({ kind }) => kind === 'heal'));
</script>

<PageHeader title="Heal" description="Let devices find their neighbours again, and give them new routes.">
  {#snippet actions()}<HealButton variant="primary" {nodeIds}>Heal all</HealButton>{/snippet}
</PageHeader>

{#if !stickHas('heal')}
  <Notice tone="warning" title="This stick can't heal">It has no neighbour update.</Notice>
{:else if !network.live.heal}
  <Notice title="Heal with the stick where it usually stands">
    Routes learnt at a laptop somewhere else are wrong once the stick goes home. A heal helps after devices were moved
    or removed; a <a href="#/check-up">check-up</a> says whether one is needed.
  </Notice>
{/if}

{#if network.live.heal}<HealResults {...network.live.heal} />{/if}

{#if nodeIds.length === 0}
  <Card>
    <EmptyState icon={HeartPulse} title="Nothing to heal"><a href="#/inclusion">Add a device</a> first.</EmptyState>
  </Card>
{:else if !healing}
  <HealChoice />
{/if}

<NightlyHeal />
