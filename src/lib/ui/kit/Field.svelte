<!-- @component Labels the one native input, select or textarea inside it. -->
<script lang="ts">
  import type { Snippet } from 'svelte';

  interface Props {
    label: string;
    hideLabel?: boolean;
    hint?: string;
    error?: string;
    unit?: string;
    children: Snippet;
  }

  let { label, hideLabel, hint, error, unit, children }: Props = $props();
  const id = $props.id();

  function tieToLabel(element: HTMLElement): void {
    const control = element.querySelector('input, select, textarea');
    control?.setAttribute('id', id);
    control?.setAttribute('aria-describedby', `${id}-unit ${id}-note`);
    control?.setAttribute('aria-invalid', String(Boolean(error)));
  }
</script>

<div class="field">
  <label for={id} class:visually-hidden={hideLabel}>{label}</label>
  <div class="control" {@attach tieToLabel}>
    {@render children()}
    {#if unit}<span id="{id}-unit" class="muted">{unit}</span>{/if}
  </div>
  {#if error}
    <p id="{id}-note" class="error small" role="alert">{error}</p>
  {:else if hint}
    <p id="{id}-note" class="muted small">{hint}</p>
  {/if}
</div>

<style>
  .field {
    position: relative;
    display: flex;
    flex-direction: column;
    gap: var(--space-1);
    min-width: 0;
  }

  label {
    font-weight: 500;
  }

  .control {
    display: flex;
    gap: var(--space-2);
    align-items: center;
  }

  .control > :global(:is(input:not([type='number'], [type='color']), select)) {
    flex: 1 1 auto;
    max-width: min(100%, 28rem);
  }

  .control > :global(input[type='number']) {
    width: 7.5rem;
  }

  .control > :global(textarea) {
    flex: 1;
  }

  .error {
    color: var(--danger);
  }
</style>
