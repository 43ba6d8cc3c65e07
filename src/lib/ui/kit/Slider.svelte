<script lang="ts">
  interface Props {
    label: string;
    hideLabel?: boolean;
    value: number | undefined;
    min?: number;
    max?: number;
    step?: number;
    unit?: string;
    disabled?: boolean;
    /** Called once, when the thumb is let go. */
    onchange: (value: number) => unknown;
  }

  let { label, hideLabel, value, min = 0, max = 100, step = 1, unit = '', disabled, onchange }: Props = $props();
  const id = $props.id();

  // Reports that arrive in mid-drag must not pull the thumb from under the finger.
  let dragged = $state<number>();
  const shown = $derived(dragged ?? value);
  const text = $derived(shown === undefined ? '–' : `${shown} ${unit}`.trim());

  async function release(target: number): Promise<void> {
    try {
      await onchange(target);
    } finally {
      if (dragged === target) dragged = undefined;
    }
  }
</script>

<div class="slider">
  <label for={id} class:visually-hidden={hideLabel}>{label}</label>
  <input
    {id}
    type="range"
    {min}
    {max}
    {step}
    {disabled}
    value={shown ?? min}
    aria-valuetext={shown === undefined ? 'Unknown' : text}
    style:--filled="{(((shown ?? min) - min) / (max - min || 1)) * 100}%"
    oninput={(event) => (dragged = event.currentTarget.valueAsNumber)}
    onchange={(event) => release(event.currentTarget.valueAsNumber)}
  />
  <span class="numeric" aria-hidden="true">{text}</span>
</div>

<style>
  .slider {
    position: relative;
    display: grid;
    flex: 1 1 auto;
    grid-template-columns: 1fr auto;
    gap: 0 var(--space-3);
    align-items: center;
    min-width: 10rem;
  }

  label {
    grid-column: 1 / -1;
    font-weight: 500;
  }

  span {
    min-width: 2.75rem;
    text-align: right;
  }

  input {
    width: 100%;
    height: 1.75rem;
    margin: 0;
    border-radius: 1rem;
    background: linear-gradient(to right, var(--accent) var(--filled), var(--border) var(--filled)) center / 100% 6px
      no-repeat;
    cursor: pointer;
    appearance: none;
  }

  input::-webkit-slider-thumb {
    width: 1.25rem;
    height: 1.25rem;
    border: 2px solid var(--accent);
    border-radius: 50%;
    background: var(--surface);
    appearance: none;
  }
</style>
