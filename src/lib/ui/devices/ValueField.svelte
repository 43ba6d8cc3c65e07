<!-- @component A typed number or text, which is sent only on "Set". Temperatures are typed in the user's unit. -->
<script lang="ts">
  import type { DeviceValue } from '../../home/model';
  import { Button, Field } from '../kit';
  import { convertTemperature, inPreferredUnit } from '../preferences.svelte';
  import { shownValue } from './value-text';

  interface Props {
    value: DeviceValue;
    disabled: boolean;
    onchange: (target: number | string) => Promise<void>;
  }

  let { value, disabled, onchange }: Props = $props();

  /** What the user has typed; reports don't disturb it. */
  let draft = $state<string>();

  const unit = $derived(inPreferredUnit(0, value.unit).unit);
  const inUnit = (raw: unknown): number | undefined =>
    typeof raw === 'number' ? convertTemperature(raw, value.unit, unit) : undefined;
  const known = $derived(String(inUnit(shownValue(value)) ?? shownValue(value) ?? ''));

  function target(typed: string): number | string {
    if (value.type !== 'number') return typed;
    if (unit === value.unit) return Number(typed);
    const converted = convertTemperature(Number(typed), unit, value.unit);
    return value.step ? Number((Math.round(converted / value.step) * value.step).toFixed(3)) : converted;
  }

  async function submit(event: SubmitEvent): Promise<void> {
    event.preventDefault();
    const typed = draft ?? known;
    await onchange(target(typed));
    if (draft === typed) draft = undefined;
  }
</script>

<form class="row tight" onsubmit={submit}>
  <Field label={value.label} hideLabel {unit}>
    <input
      type={value.type === 'number' ? 'number' : 'text'}
      required={value.type === 'number'}
      min={inUnit(value.min)}
      max={inUnit(value.max)}
      step="any"
      {disabled}
      value={draft ?? known}
      oninput={(event) => (draft = event.currentTarget.value)}
    />
  </Field>
  <Button type="submit" {disabled} aria-label="Set {value.label}">Set</Button>
</form>
