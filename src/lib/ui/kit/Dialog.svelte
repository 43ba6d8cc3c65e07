<script lang="ts">
  import X from '@lucide/svelte/icons/x';
  import type { Snippet } from 'svelte';
  import Button from './Button.svelte';
  import Toasts from './Toasts.svelte';
  import { toastHosts } from './toasts.svelte';

  interface Props {
    title: string;
    open?: boolean;
    wide?: boolean;
    /** The user closed it, with Escape or the cross. */
    onclose?: () => unknown;
    actions?: Snippet;
    children?: Snippet;
  }

  let { title, open = $bindable(true), wide, onclose, actions, children }: Props = $props();
  const id = $props.id();

  function show(dialog: HTMLDialogElement): () => void {
    const opener = document.activeElement;
    dialog.showModal();
    const leave = toastHosts.enter(id);
    return () => {
      leave();
      if (opener instanceof HTMLElement) queueMicrotask(() => opener.focus());
    };
  }

  function close(): void {
    open = false;
    onclose?.();
  }
</script>

{#if open}
  <dialog class:wide aria-labelledby={id} onclose={close} {@attach show}>
    <div class="stack">
      <h2 {id}>{title}</h2>
      {@render children?.()}
      {#if actions}<div class="row tight actions">{@render actions()}</div>{/if}
    </div>
    <div class="close"><Button variant="quiet" small icon={X} label="Close" onclick={close} /></div>
    <Toasts host={id} />
  </dialog>
{/if}

<style>
  dialog {
    width: min(30rem, 100vw - 1.5rem);
    max-width: none;
    padding: var(--space-5);
    border: 1px solid var(--border);
    border-radius: var(--radius-large);
    background: var(--surface);
    color: inherit;
    box-shadow: var(--shadow-raised);
  }

  .wide {
    width: min(54rem, 100vw - 1.5rem);
  }

  dialog::backdrop {
    background: rgb(8 12 16 / 55%);
  }

  h2 {
    padding-right: var(--space-5);
  }

  .actions {
    justify-content: flex-end;
  }

  .close {
    position: absolute;
    top: var(--space-4);
    right: var(--space-4);
  }
</style>
