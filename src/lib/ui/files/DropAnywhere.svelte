<!-- @component Takes files that are dropped on any page, and shows the preview of whatever came in. -->
<script lang="ts">
  import { droppedFiles } from './folders';
  import { intake } from './intake.svelte';

  /** Entering a child fires before leaving its parent, so they are counted. */
  let depth = $state(0);

  /** A page with a file field or a drop area of its own, as for firmware, keeps what is dropped on it. */
  function isOurs({ dataTransfer, target, defaultPrevented }: DragEvent): boolean {
    const ownField = target instanceof HTMLInputElement && target.type === 'file';
    return Boolean(dataTransfer?.types.includes('Files')) && !ownField && !defaultPrevented;
  }

  function drop(event: DragEvent): void {
    depth = 0;
    if (!isOurs(event)) return;
    event.preventDefault();
    if (event.dataTransfer) void intake.take(droppedFiles(event.dataTransfer));
  }
</script>

<svelte:window
  ondragenter={(event) => isOurs(event) && depth++}
  ondragleave={(event) => isOurs(event) && (depth = Math.max(0, depth - 1))}
  ondragover={(event) => isOurs(event) && event.preventDefault()}
  ondrop={drop}
/>

{#if depth}
  <div class="veil" aria-hidden="true"><p>Drop it to see what it holds</p></div>
{/if}
{#if intake.preview || intake.refusal || intake.slow}
  {#await import('./ImportDialog.svelte') then { default: ImportDialog }}<ImportDialog />{/await}
{/if}

<style>
  .veil {
    position: fixed;
    inset: var(--space-2);
    z-index: 30;
    display: grid;
    place-items: start center;
    padding-top: var(--space-6);
    border: 2px dashed var(--accent);
    border-radius: var(--radius-large);
    pointer-events: none;
  }

  p {
    padding: var(--space-2) var(--space-4);
    border-radius: var(--radius);
    background: var(--accent);
    color: var(--on-accent);
    font-weight: 600;
  }
</style>
