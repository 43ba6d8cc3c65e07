<!-- @component One line of a checklist. Put it in a `<ul class="divided">`. -->
<script lang="ts">
  import Circle from '@lucide/svelte/icons/circle';
  import CircleCheck from '@lucide/svelte/icons/circle-check';
  import type { Snippet } from 'svelte';

  interface Props {
    title: string;
    done: boolean;
    actions?: Snippet;
    children?: Snippet;
  }

  let { title, done, actions, children }: Props = $props();
  const Mark = $derived(done ? CircleCheck : Circle);
</script>

<li class:done>
  <span class="mark"><Mark size={20} role="img" aria-label={done ? 'Done' : 'To do'} /></span>
  <div class="row spread grow">
    <div class="words">
      <h3>{title}</h3>
      {#if children}<div class="muted small">{@render children()}</div>{/if}
    </div>
    {#if actions}<div class="row tight">{@render actions()}</div>{/if}
  </div>
</li>

<style>
  li {
    display: flex;
    gap: var(--space-3);
  }

  .mark {
    padding-top: 0.1rem;
    color: var(--muted);
  }

  .done .mark {
    color: var(--good);
  }

  .words {
    flex: 1 1 16rem;
    min-width: 0;
    overflow-wrap: anywhere;
  }
</style>
