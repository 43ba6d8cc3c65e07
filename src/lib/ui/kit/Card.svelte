<script lang="ts">
  import type { Snippet } from 'svelte';
  import type { Icon } from './types';

  interface Props {
    title?: string;
    description?: string;
    icon?: Icon;
    /** No padding around the content, for a table or a picture. */
    flush?: boolean;
    actions?: Snippet;
    children?: Snippet;
  }

  let { title, description, icon: Glyph, flush = false, actions, children }: Props = $props();
</script>

<section class:flush>
  {#if title || actions}
    <header class="row spread">
      <div class="titles">
        {#if title}<h2>
            {#if Glyph}<Glyph size={18} class="muted" />{/if}{title}
          </h2>{/if}
        {#if description}<p class="muted small">{description}</p>{/if}
      </div>
      {#if actions}<div class="row tight">{@render actions()}</div>{/if}
    </header>
  {/if}
  {@render children?.()}
</section>

<style>
  section {
    --padding: clamp(1rem, 3vw, 1.25rem);
    display: flex;
    flex-direction: column;
    gap: var(--space-4);
    min-width: 0;
    padding: var(--padding);
    border: 1px solid var(--border);
    border-radius: var(--radius-large);
    background: var(--surface);
    box-shadow: var(--shadow);
  }

  .flush {
    gap: 0;
    padding: 0;
    overflow: clip;
  }

  .flush header {
    padding: var(--padding);
  }

  .titles {
    flex: 1 1 10rem;
    min-width: 0;
  }

  h2 {
    display: flex;
    gap: var(--space-2);
    align-items: center;
  }

  p {
    max-width: 46rem;
    margin-top: var(--space-1);
  }
</style>
