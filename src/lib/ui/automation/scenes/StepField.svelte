<!-- @component The value of one step of a scene. Nothing is sent. -->
<script lang="ts">
  import { valueText } from '../../../home/values';
  import { Field, Select } from '../../kit';
  import { convertTemperature, inPreferredUnit } from '../../preferences.svelte';
  import type { Target } from './steps';

  let { target, value = $bindable() }: { target: Target; value: unknown } = $props();

  const { label, value: meta } = $derived(target);
  const unit = $derived(inPreferredUnit(0, meta.unit).unit);
  const options: { value: unknown; label: string }[] = $derived(
    meta.type === 'boolean'
      ? [true, false].map((state) => ({ value: state, label: valueText(meta, state) }))
      : (meta.options ?? []),
  );

  function shown(number: unknown): number | undefined {
    return typeof number === 'number' ? convertTemperature(number, meta.unit, unit) : undefined;
  }

  function take(input: HTMLInputElement): void {
    if (meta.type !== 'number') value = input.value;
    else if (input.value !== '') value = convertTemperature(input.valueAsNumber, unit, meta.unit);
  }
</script>

{#if meta.type === 'boolean' || meta.type === 'enum'}
  <Select {label} {options} bind:value />
{:else if meta.type === 'number'}
  <Field {label} {unit}>
    <input
      type="number"
      required
      step="any"
      min={shown(meta.min)}
      max={shown(meta.max)}
      value={shown(value)}
      onchange={(event) => take(event.currentTarget)}
    />
  </Field>
{:else}
  <Field {label}>
    <input
      type={meta.type === 'color' ? 'color' : 'text'}
      value={String(value)}
      onchange={(event) => take(event.currentTarget)}
    />
  </Field>
{/if}
