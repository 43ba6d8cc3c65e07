<script lang="ts">
  import { page } from '$app/state';
  import { PageHeader } from '$lib/ui/kit';
  import MapPage from '$lib/ui/map/MapPage.svelte';
  import ReadMeshButton from '$lib/ui/signal/ReadMeshButton.svelte';
  import { network } from '$lib/ui/network.svelte';

  const selectedId = $derived(network.node(Number(page.params.id))?.id);
</script>

<PageHeader title="Map" description="The routes in use. Select a device for its hops and its neighbours.">
  {#snippet actions()}<ReadMeshButton />{/snippet}
</PageHeader>

{#key network.info?.homeId}<MapPage {selectedId} />{/key}
