<script lang="ts">
  import { Field, Select } from '../kit';
  import AddressForm from './AddressForm.svelte';

  let { ondone }: { ondone(): void } = $props();

  let scheme = $state<'tcp' | 'esphome'>('tcp');
  let host = $state('');
  let key = $state('');

  /** A whole address, such as one from Z-Wave JS's settings, is taken as it is. */
  function address(): string {
    const typed = host.trim();
    const whole = typed.includes('://') ? typed : `${scheme}://${typed}`;
    return scheme === 'esphome' && !whole.includes('?') ? `${whole}?key=${key.trim()}` : whole;
  }
</script>

<AddressForm type="stick" {address} {ondone}>
  <p>Stop the hub that uses the stick first. It serves one controller at a time.</p>
  <Select
    label="Kind"
    bind:value={scheme}
    options={[
      { value: 'tcp', label: 'Raw TCP, such as ser2net' },
      { value: 'esphome', label: 'ESPHome’s Z-Wave proxy' },
    ]}
  />
  <Field
    label="Address"
    hint={scheme === 'tcp' ? 'The host and the port.' : 'The host, and the port unless it is 6053.'}
  >
    <input
      required
      autocomplete="off"
      spellcheck="false"
      placeholder={scheme === 'tcp' ? '192.168.1.20:3333' : 'zwave-proxy.local'}
      bind:value={host}
    />
  </Field>
  {#if scheme === 'esphome'}
    <Field label="Encryption key" hint="From the api section of its ESPHome file. Leave it empty if there is none.">
      <input type="password" autocomplete="off" bind:value={key} />
    </Field>
  {/if}
</AddressForm>
