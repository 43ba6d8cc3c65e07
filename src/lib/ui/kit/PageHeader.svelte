<script lang="ts">
  import ChevronLeft from '@lucide/svelte/icons/chevron-left';
  import type { Snippet } from 'svelte';

  interface Props {
    title: string;
    description?: string;
    back?: { href: string; label: string };
    actions?: Snippet;
    children?: Snippet;
  }

  let { title, description, back, actions, children }: Props = $props();
</script>

<svelte:head><title>{title} · Waveport</title></svelte:head>

<header>
  {#if back}<a href={back.href}><ChevronLeft size={16} />{back.label}</a>{/if}
  <div class="row spread">
    <div class="titles">
      <h1>{title}</h1>
      {#if description}<p class="muted">{description}</p>{/if}
      {#if children}<div class="more">{@render children()}</div>{/if}
    </div>
    {#if actions}<div class="row tight">{@render actions()}</div>{/if}
  </div>
</header>

<style>
  header {
    display: flex;
    flex-direction: column;
    gap: var(--space-2);
    margin-bottom: var(--space-1);
  }

  .titles {
    flex: 1 1 16rem;
    min-width: 0;
  }

  .more {
    margin-top: var(--space-2);
  }

  p {
    max-width: 46rem;
    margin-top: var(--space-1);
  }

  a {
    display: flex;
    align-items: center;
    align-self: start;
    margin-left: -0.25rem;
    color: var(--muted);
    text-decoration: none;
  }

  a:hover {
    color: var(--text);
  }
</style>
