<script lang="ts" generics="T">
  import Field from './Field.svelte';
  import type { Choice } from './types';

  interface Props {
    label: string;
    hideLabel?: boolean;
    hint?: string;
    options: readonly Choice<T>[];
    value?: T;
    /** Shown while `value` is none of the options. */
    placeholder?: string;
    disabled?: boolean;
    /** With it, the choice stands only once `value` follows, so it never shows a change that was refused. */
    onchange?: (value: T) => unknown;
  }

  let { options, value = $bindable(), placeholder = 'Choose…', disabled, onchange, ...field }: Props = $props();
  const selected = $derived(options.findIndex((option) => option.value === value));

  async function choose(select: HTMLSelectElement): Promise<void> {
    const option = options[select.selectedIndex - (selected < 0 ? 1 : 0)];
    if (!option) return;
    try {
      if (onchange) await onchange(option.value);
      else value = option.value;
    } finally {
      select.value = keyOf(selected);
    }
  }

  /** Plain values go into the page as they are, for forms and scripts; anything else goes by its place. */
  function keyOf(index: number): string {
    if (index < 0) return '';
    const own = options[index]?.value;
    return typeof own === 'object' ? `#${index}` : String(own);
  }
</script>

<Field {...field}>
  <select value={keyOf(selected)} {disabled} onchange={(event) => choose(event.currentTarget)}>
    {#if selected < 0}<option value="" disabled>{placeholder}</option>{/if}
    {#each options as option, index (index)}
      <option value={keyOf(index)} disabled={option.disabled}>{option.label}</option>
    {/each}
  </select>
</Field>
