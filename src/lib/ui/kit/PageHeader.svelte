<script lang="ts">
  import { page } from '$app/state';
  import ChevronLeft from '@lucide/svelte/icons/chevron-left';
  import CircleHelp from '@lucide/svelte/icons/circle-question-mark';
  import type { Snippet } from 'svelte';
  import { guideFor } from '../manual/guides';

  interface Props {
    title: string;
    description?: string;
    back?: { href: string; label: string };
    actions?: Snippet;
    children?: Snippet;
  }

  let { title, description, back, actions, children }: Props = $props();

  const guide = $derived(guideFor(page.url.hash));
</script>

<svelte:head><title>{title} · Waveport</title></svelte:head>

<header>
  {#if back}<a class="back" href={back.href}><ChevronLeft size={16} />{back.label}</a>{/if}
  <div class="row spread">
    <div class="titles">
      <div class="title">
        <h1>{title}</h1>
        {#if guide}<a class="guide small" href={guide}><CircleHelp size={15} />Guide</a>{/if}
      </div>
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

  .title {
    display: flex;
    gap: var(--space-4);
    align-items: center;
  }

  h1 {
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
    color: var(--muted);
    text-decoration: none;
  }

  .back {
    align-self: start;
    margin-left: -0.25rem;
  }

  .guide {
    flex: none;
    gap: var(--space-1);
    min-height: 1.5rem;
    margin-top: var(--space-1);
  }

  a:hover {
    color: var(--text);
  }
</style>
