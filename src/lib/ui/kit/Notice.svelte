<script lang="ts">
  import type { Snippet } from 'svelte';
  import { TONE_ICONS } from './tones';
  import type { Tone } from './types';

  interface Props {
    tone?: Tone;
    title?: string;
    actions?: Snippet;
    children?: Snippet;
  }

  let { tone = 'info', title, actions, children }: Props = $props();
  const Glyph = $derived(TONE_ICONS[tone]);
</script>

<div class="notice tone-{tone}" role={tone === 'danger' ? 'alert' : 'status'}>
  <Glyph size={18} />
  <div class="row spread grow">
    <div class="words">
      {#if title}<strong>{title}</strong>{/if}
      {#if children}<div>{@render children()}</div>{/if}
    </div>
    {#if actions}<div class="row tight">{@render actions()}</div>{/if}
  </div>
</div>

<style>
  .notice {
    display: flex;
    gap: var(--space-3);
    padding: var(--space-3) var(--space-4);
    border: 1px solid color-mix(in srgb, var(--tone) 22%, transparent);
    border-radius: var(--radius-large);
    background: var(--tone-tint);
  }

  .notice > :global(svg) {
    margin-top: 0.15rem;
    color: var(--tone);
  }

  .words {
    flex: 1 1 18rem;
    align-self: start;
    min-width: 0;
  }
</style>
