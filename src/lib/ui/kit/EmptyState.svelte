<script lang="ts">
  import type { Snippet } from 'svelte';
  import type { Icon } from './types';

  interface Props {
    title: string;
    icon?: Icon;
    actions?: Snippet;
    /** What to do next. */
    children?: Snippet;
  }

  let { title, icon: Glyph, actions, children }: Props = $props();
</script>

<div class="empty">
  {#if Glyph}<span><Glyph size={24} /></span>{/if}
  <h2>{title}</h2>
  {#if children}<div class="muted">{@render children()}</div>{/if}
  {#if actions}<div class="row tight">{@render actions()}</div>{/if}
</div>

<style>
  .empty {
    display: flex;
    flex-direction: column;
    gap: var(--space-2);
    align-items: center;
    max-width: 32rem;
    margin-inline: auto;
    padding: var(--space-6) var(--space-4);
    text-align: center;
  }

  span {
    display: flex;
    margin-bottom: var(--space-1);
    padding: var(--space-3);
    border-radius: 50%;
    background: var(--sunken);
    color: var(--muted);
  }

  .row {
    justify-content: center;
    margin-top: var(--space-2);
  }
</style>
