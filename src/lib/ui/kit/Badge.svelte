<script lang="ts">
  import type { Snippet } from 'svelte';
  import type { Icon, Tone } from './types';

  interface Props {
    tone?: Tone;
    icon?: Icon;
    title?: string;
    children: Snippet;
  }

  let { tone = 'neutral', icon: Glyph, title, children }: Props = $props();
</script>

<span class="tone-{tone}" {title}>
  {#if Glyph}<Glyph size={13} />{/if}{@render children()}
</span>

<style>
  span {
    display: inline-flex;
    gap: 0.3rem;
    align-items: center;
    width: fit-content;
    padding: 0.0625rem 0.5rem;
    border-radius: 0.7rem;
    background: var(--tone-tint);
    color: var(--tone);
    font-size: var(--text-small);
    font-weight: 500;
  }
</style>
