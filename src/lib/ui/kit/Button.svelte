<script lang="ts">
  import LoaderCircle from '@lucide/svelte/icons/loader-circle';
  import type { HTMLButtonAttributes } from 'svelte/elements';
  import { attempt } from './toasts.svelte';
  import type { Icon } from './types';

  interface Props extends Omit<HTMLButtonAttributes, 'onclick'> {
    variant?: 'default' | 'primary' | 'danger' | 'quiet';
    small?: boolean;
    icon?: Icon;
    /** The name of a button that shows only its icon. */
    label?: string;
    href?: string;
    busy?: boolean;
    /** While its promise is open the button is busy and takes no second click; a rejection is shown. */
    onclick?: (event: MouseEvent) => unknown;
  }

  let { variant = 'default', small, icon: Glyph, label, href, busy, onclick, children, ...rest }: Props = $props();

  let running = $state(false);
  const waiting = $derived(busy || running);
  const classes = $derived(['button', variant, { compact: small, square: !children }]);

  async function click(event: MouseEvent): Promise<void> {
    if (waiting) return event.preventDefault();
    await attempt(() => {
      const result = onclick?.(event);
      running = result instanceof Promise;
      return result;
    });
    running = false;
  }
</script>

{#snippet content()}
  {#if waiting}<LoaderCircle size={16} class="spin" />{:else if Glyph}<Glyph size={16} />{/if}
  {@render children?.()}
{/snippet}

{#if href && !rest.disabled}
  <a {href} class={classes} aria-label={label} title={label} {onclick}>{@render content()}</a>
{:else}
  <button type="button" aria-label={label} title={label} aria-busy={waiting} {...rest} class={classes} onclick={click}>
    {@render content()}
  </button>
{/if}

<style>
  .button {
    display: inline-flex;
    flex: none;
    gap: 0.4rem;
    align-items: center;
    justify-content: center;
    max-width: 100%;
    min-height: var(--control-height);
    padding: 0.25rem 0.875rem;
    border: 1px solid color-mix(in srgb, var(--border-strong) 55%, transparent);
    border-radius: var(--radius);
    background: var(--surface);
    color: var(--text);
    font-weight: 500;
    line-height: 1.2;
    text-decoration: none;
    cursor: pointer;
  }

  .button:hover:not(:disabled) {
    background: var(--sunken);
  }

  .primary {
    border-color: transparent;
    background: var(--accent);
    color: var(--on-accent);
  }

  .primary:hover:not(:disabled) {
    background: color-mix(in srgb, var(--accent) 85%, var(--text));
  }

  .danger {
    border-color: color-mix(in srgb, var(--danger) 50%, transparent);
    color: var(--danger);
  }

  .danger:hover:not(:disabled) {
    background: var(--danger-tint);
  }

  .quiet {
    border-color: transparent;
    background: none;
  }

  /* With neither a border nor a colour, its words would read as plain text. */
  .quiet:not(.square) {
    color: var(--accent);
  }

  .button[aria-pressed='true'],
  .button[aria-pressed='true']:hover:not(:disabled) {
    border-color: var(--accent);
    background: var(--accent-tint);
    color: var(--accent);
  }

  .compact {
    --control-height: 1.875rem;
    padding-inline: 0.625rem;
    font-size: var(--text-small);
  }

  .square {
    width: var(--control-height);
    padding: 0;
  }

  .button:disabled {
    opacity: 0.5;
    cursor: not-allowed;
  }

  [aria-busy='true'] {
    cursor: progress;
  }
</style>
