<script lang="ts">
  import { Field } from '../kit';
  import AddressForm from './AddressForm.svelte';

  let { ondone }: { ondone(): void } = $props();

  let host = $state('');

  function address(): string {
    const typed = host.trim();
    if (typed.includes('://')) return typed;
    return `ws://${typed}${/:\d+(\/|$)/.test(typed) ? '' : ':3000'}`;
  }
</script>

<AddressForm type="hub" {address} {ondone}>
  <p>The hub keeps running. Waveport changes nothing in it, and uses its radio only for a check-up that you start.</p>
  <Field
    label="Address"
    hint="In Z-Wave JS UI, turn on the WS server under Settings. In Home Assistant, give port 3000 of the Z-Wave add-on a port on the host."
  >
    <input required autocomplete="off" spellcheck="false" placeholder="homeassistant.local:3000" bind:value={host} />
  </Field>
</AddressForm>
