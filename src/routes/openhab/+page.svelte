<script lang="ts">
  import { api } from '$lib/ui/client';
  import Generator from '$lib/ui/files/Generator.svelte';
  import { Notice, PageHeader } from '$lib/ui/kit';
  import { query } from '$lib/ui/query.svelte';

  const stored = query(() => api.openhabOptions());
</script>

<PageHeader
  title="openHAB export"
  description="Things, items and a sitemap for this network. Your edits are kept with it."
  back={{ href: '#/files', label: 'Files' }}
/>

{#if stored.value}
  <Generator stored={stored.value} />
{:else if stored.error}
  <Notice tone="danger">{stored.error}</Notice>
{/if}
