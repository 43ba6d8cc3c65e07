<!-- @component Asks for a state of an item, with the control that suits its type. -->
<script lang="ts">
  import type { DeviceValue } from '../../../home/model';
  import { valueText } from '../../../home/values';
  import { Field, Select, type Choice } from '../../kit';

  let { label, of, value = $bindable() }: { label: string; of: DeviceValue; value?: unknown } = $props();

  const options: Choice<unknown>[] | undefined = $derived(
    of.type === 'boolean' ? [true, false].map((state) => ({ value: state, label: valueText(of, state) })) : of.options,
  );
</script>

{#if of.type === 'number'}
  <Field {label} unit={of.unit}><input type="number" step="any" min={of.min} max={of.max} bind:value /></Field>
{:else if options}
  <Select {label} {options} bind:value />
{:else}
  <Field {label}><input bind:value /></Field>
{/if}
