<script lang="ts">
  import { page } from '$app/state';
  import BookOpen from '@lucide/svelte/icons/book-open';
  import { messageOf } from '$lib/core/errors';
  import { Button, EmptyState, Notice, PageHeader } from '$lib/ui/kit';
  import Article from '$lib/ui/manual/Article.svelte';
  import { loadPage } from '$lib/ui/manual/pages';

  // The fragment holds the route, so a heading follows a colon: #/manual/mesh:heal
  const [name = '', anchor] = $derived((page.params.address ?? '').split(':'));
  const loading = $derived(loadPage(name));
  const back = $derived(name ? { href: '#/manual', label: 'Manual' } : undefined);
</script>

{#await loading then found}
  {#if found}
    <PageHeader title={found.title} {back} />
    {#key found}<Article html={found.html} {anchor} />{/key}
  {:else}
    <PageHeader title="Manual" />
    <EmptyState icon={BookOpen} title="The manual has no such page">
      {#snippet actions()}<Button href="#/manual">See the contents</Button>{/snippet}
    </EmptyState>
  {/if}
{:catch error}
  <Notice tone="danger" title="The manual could not be loaded">Reload the page to try again. {messageOf(error)}</Notice>
{/await}
