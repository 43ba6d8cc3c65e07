<script lang="ts">
  import X from '@lucide/svelte/icons/x';
  import Button from './Button.svelte';
  import { toastHosts, toasts } from './toasts.svelte';
  import { TONE_ICONS } from './tones';

  let { host }: { host?: string } = $props();
</script>

<div class="toasts" aria-live="polite">
  {#each toastHosts.top === host ? toasts.shown : [] as toast (toast)}
    {@const Glyph = TONE_ICONS[toast.tone]}
    <div class="toast tone-{toast.tone}" role={toast.tone === 'danger' ? 'alert' : undefined}>
      <Glyph size={18} />
      <p class="grow">{toast.message}</p>
      <Button variant="quiet" small icon={X} label="Dismiss" onclick={() => toasts.dismiss(toast)} />
    </div>
  {/each}
</div>

<style>
  .toasts {
    position: fixed;
    right: var(--space-4);
    bottom: var(--space-4);
    z-index: 30;
    display: grid;
    gap: var(--space-2);
    width: min(26rem, 100vw - 2rem);
    pointer-events: none;
  }

  .toast {
    display: flex;
    gap: var(--space-3);
    align-items: center;
    padding: var(--space-2) var(--space-2) var(--space-2) var(--space-4);
    border: 1px solid var(--border);
    border-radius: var(--radius-large);
    background: var(--surface);
    box-shadow: var(--shadow-raised);
  }

  .toast > :global(svg) {
    color: var(--tone);
  }

  .toast > :global(button) {
    pointer-events: auto;
  }
</style>
