<script lang="ts">
  interface Props {
    label: string;
    hideLabel?: boolean;
    hint?: string;
    checked?: boolean;
    disabled?: boolean;
    /** With it, the switch moves only when `checked` does, so it never shows a change that was refused. */
    onchange?: (checked: boolean) => unknown;
  }

  let { label, hideLabel, hint, checked = $bindable(), disabled, onchange }: Props = $props();
  const id = $props.id();

  function flip(): void {
    if (onchange) onchange(!checked);
    else checked = !checked;
  }
</script>

<div class="toggle">
  <button
    {id}
    type="button"
    role="switch"
    aria-checked={checked === true}
    aria-label={label}
    aria-describedby={hint ? `${id}-hint` : undefined}
    {disabled}
    onclick={flip}
  ></button>
  {#if !hideLabel}
    <div>
      <label for={id}>{label}</label>
      {#if hint}<p id="{id}-hint" class="muted small">{hint}</p>{/if}
    </div>
  {/if}
</div>

<style>
  .toggle {
    display: flex;
    gap: var(--space-3);
  }

  button {
    flex: none;
    width: 2.625rem;
    height: 1.5rem;
    padding: 3px;
    border: 0;
    border-radius: 1rem;
    background: var(--border-strong);
    cursor: pointer;
    transition: background 0.15s;
  }

  button::before {
    display: block;
    width: 1.125rem;
    height: 1.125rem;
    border-radius: 50%;
    background: var(--surface);
    content: '';
    transition: translate 0.15s;
  }

  [aria-checked='true'] {
    background: var(--accent);
  }

  [aria-checked='true']::before {
    translate: 1.125rem;
  }

  button:disabled {
    opacity: 0.45;
    cursor: not-allowed;
  }

  @media (forced-colors: active) {
    button,
    button::before {
      border: 1px solid;
    }
  }
</style>
