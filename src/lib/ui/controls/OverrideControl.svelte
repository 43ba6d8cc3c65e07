<!-- @component A setback, or the override of a schedule: for how long, and by how much. -->
<script lang="ts">
  import type { Value } from '../../zwave/command-classes/framework/model';
  import { overrideTypes, type Override } from '../../zwave/command-classes/shared/setback';
  import type { NodeState } from '../../zwave/network/state';
  import { setValue, shownValue } from '../node/values';
  import { Select, WriteMark } from '../kit';
  import { network } from '../network.svelte';
  import { setbackChoices } from './setback';

  let { node, value }: { node: NodeState; value: Value } = $props();

  const TYPES = overrideTypes();

  const { type, state } = $derived((shownValue(value) as Override | null) ?? { type: 0, state: 0 });
  const disabled = $derived(!network.connected);

  const change = (part: Partial<Override>): Promise<void> =>
    setValue(node, value, { type, state: state === 'unused' ? 0 : state, ...part });
</script>

<div class="row spread">
  <div class="row"><span class="name">{value.label}</span><WriteMark write={value.write} /></div>
  <div class="row tight">
    <Select
      label={value.label}
      hideLabel
      options={TYPES}
      value={type}
      {disabled}
      onchange={(type) => change({ type })}
    />
    {#if type > 0}
      <Select
        label="{value.label} by"
        hideLabel
        options={setbackChoices(state)}
        value={state}
        {disabled}
        onchange={(state) => change({ state })}
      />
    {/if}
  </div>
</div>

<style>
  .name {
    font-weight: 500;
  }
</style>
