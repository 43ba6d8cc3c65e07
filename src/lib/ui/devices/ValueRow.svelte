<!-- @component One value as a row: its name, how its last write went, and the control that its metadata calls for. -->
<script lang="ts">
  import type { DeviceValue } from '../../home/model';
  import { Badge, Select, Slider, Toggle, WriteMark } from '../kit';
  import HintMark from './HintMark.svelte';
  import ValueField from './ValueField.svelte';
  import { shownValue, valueText } from './value-text';

  interface Props {
    value: DeviceValue;
    disabled: boolean;
    onchange: (target: unknown) => Promise<void>;
  }

  let { value, disabled, onchange }: Props = $props();

  /** With more positions than this, a slider can't be set exactly. */
  const MOST_SLIDER_STEPS = 100;

  const shown = $derived(shownValue(value));
  const number = $derived(typeof shown === 'number' ? shown : undefined);
  const slides = $derived.by(() => {
    const { type, min, max, step = 1, unit } = value;
    if (type !== 'number' || min === undefined || max === undefined || unit?.startsWith('°')) return false;
    return (max - min) / step <= MOST_SLIDER_STEPS;
  });
  const control = $derived({
    label: value.label,
    hideLabel: true,
    disabled,
    onchange,
  });
</script>

<div class="value row spread" role="group" aria-label="{value.label} row">
  <div class="name">
    <span>{value.label}</span>
    <WriteMark write={value.write} />
    <HintMark hint={value.hint} />
  </div>
  {#if !value.writable || value.type === 'data'}
    {#if value.alert}<Badge tone="danger">{valueText(value)}</Badge>{:else}<span class="numeric">
        {valueText(value)}
      </span>{/if}
  {:else if value.type === 'boolean'}
    <div class="row">
      <span class="muted">{valueText(value)}</span>
      <Toggle {...control} checked={shown === true} />
    </div>
  {:else if value.type === 'enum'}
    <Select {...control} options={value.options ?? []} value={number} placeholder={valueText(value)} />
  {:else if slides}
    <div class="wide">
      <Slider {...control} value={number} min={value.min} max={value.max} step={value.step} unit={value.unit} />
    </div>
  {:else if value.type === 'color'}
    <input
      type="color"
      aria-label={value.label}
      disabled={control.disabled}
      value={typeof shown === 'string' ? shown : '#000000'}
      onchange={(event) => control.onchange(event.currentTarget.value)}
    />
  {:else}
    <ValueField {value} disabled={control.disabled} onchange={control.onchange} />
  {/if}
</div>

<style>
  .value {
    row-gap: var(--space-1);
  }

  .name {
    display: flex;
    flex: 1 1 8rem;
    flex-wrap: wrap;
    column-gap: var(--space-3);
    align-items: center;
    font-weight: 500;
  }

  .wide {
    flex-basis: 100%;
  }

  input {
    width: 4rem;
    padding: var(--space-1);
  }
</style>
