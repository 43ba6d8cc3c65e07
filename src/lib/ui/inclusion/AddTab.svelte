<script lang="ts">
  import Plus from '@lucide/svelte/icons/plus';
  import { DEFAULT_SETTINGS } from '../../zwave/network/state';
  import { Button, Card, Field, Notice, Select, Toggle } from '../kit';
  import { network } from '../network.svelte';
  import CodeReader, { type ReadCode } from './CodeReader.svelte';
  import { flow } from './flow.svelte';
  import KeyWarning from './KeyWarning.svelte';
  import ModelPicker from './ModelPicker.svelte';
  import { MODES, POLICIES } from './words';

  const settings = network.info?.settings ?? DEFAULT_SETTINGS;
  let policy = $state(settings.securityPolicy);
  let mode = $state(settings.inclusionMode);
  let timeout = $state(settings.inclusionTimeout);
  let askGrant = $state(false);
  let code = $state.raw<ReadCode>();

  const POLICY_HINTS = {
    best: 'S2 where the device has it. S0 triples the traffic, so only locks and other entry devices get it.',
    's0-for-all': 'For a network that goes to openHAB, which has only S0. A device without S0 gets S2.',
    none: 'Nothing is encrypted. Most locks refuse to work like this.',
  };

  async function useCode(read: ReadCode): Promise<void> {
    code = read;
    if (read.definitionId) await flow.chooseModel(read.definitionId);
  }
</script>

<KeyWarning />
<Card
  title="Add a device with its button"
  description="Give it power where it will be used. The stick then listens for it."
>
  <div class="stack">
    <ModelPicker action="inclusion" />
    <Select label="Security" options={POLICIES} hint={POLICY_HINTS[policy]} bind:value={policy} />
    <Toggle
      label="Let me choose its security classes"
      hint="Otherwise it gets those that it asks for."
      disabled={policy === 'none'}
      bind:checked={askGrant}
    />
    <details>
      <summary>Scan its QR code, to skip typing the PIN</summary>
      <div class="stack inside">
        {#if code}<Notice tone="good">The PIN of {code.product ?? 'that device'} will be filled in.</Notice>{/if}
        <CodeReader onread={useCode} />
      </div>
    </details>
    <details>
      <summary>Range and time-out</summary>
      <div class="row inside">
        <Select label="Range" options={MODES} bind:value={mode} />
        <Field label="Time-out" unit="seconds"><input type="number" min="5" max="600" bind:value={timeout} /></Field>
      </div>
    </details>
    <div>
      <Button
        variant="primary"
        icon={Plus}
        disabled={!network.connected}
        onclick={() => flow.add({ policy, mode, timeout, dsk: code?.dsk, grant: askGrant ? 'ask' : undefined })}
      >
        Start adding
      </Button>
    </div>
  </div>
</Card>

<style>
  .inside {
    margin-top: var(--space-3);
  }
</style>
