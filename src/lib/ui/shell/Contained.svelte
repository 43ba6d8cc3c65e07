<!-- @component An error while a page is drawn would stop the whole app from updating. This keeps it to that page. -->
<script lang="ts">
  import { afterNavigate } from '$app/navigation';
  import type { Snippet } from 'svelte';
  import { messageOf } from '../../core/errors';
  import { Button, Notice } from '../kit';

  let { children }: { children: Snippet } = $props();

  let reset: (() => void) | undefined;

  function onerror(error: unknown, drawAgain: () => void): void {
    reset = drawAgain;
    reportError(error);
  }

  function retry(): void {
    const drawAgain = reset;
    reset = undefined;
    drawAgain?.();
  }

  afterNavigate(retry);
</script>

<svelte:boundary {onerror}>
  {@render children()}
  {#snippet failed(error)}
    <Notice tone="danger" title="This page could not be shown">
      <p>{messageOf(error)}</p>
      <p>The connection, running work and the other pages are not affected.</p>
      {#snippet actions()}<Button small onclick={retry}>Try again</Button>{/snippet}
    </Notice>
  {/snippet}
</svelte:boundary>
