<script lang="ts">
  import { untrack } from 'svelte';
  import type { FoundBridge } from '../../bindings/lutron';
  import { BAUD_RATES, type Settings } from '../../bindings/lutron/settings';
  import { invalidInput } from '../../core/errors';
  import { decodeText } from '../../formats/text';
  import type { SystemSettings } from '../../home/binding';
  import { waveport } from '../client';
  import type { FormProps } from '../connections/form';
  import { chooseSerialPort } from '../connections/serial-port';
  import SystemForm from '../connections/SystemForm.svelte';
  import Folded from '../controls/Folded.svelte';
  import { Button, Field, FileButton, Select, Toggle } from '../kit';

  let { system, ondone }: FormProps = $props();

  const PROTOCOLS = [
    { value: 'lip', label: 'RadioRA 2, HomeWorks QS, Caseta Pro or RA2 Select' },
    { value: 'leap', label: 'LEAP, with a certificate' },
    { value: 'radiora', label: 'RadioRA Classic' },
    { value: 'homeworks', label: 'Legacy HomeWorks' },
    { value: 'grafikeye', label: 'GRAFIK Eye 3000 or 4000' },
  ];
  const PEM_FILES = { cert: 'Client certificate', key: 'Private key', ca: 'Bridge certificate' };
  const LARGEST_PEM = 64 * 1024;

  const stored = untrack(() => system?.settings) as Partial<Settings> | undefined;
  const form = $state({
    protocol: String(stored?.protocol ?? 'lip'),
    name: stored?.name ?? '',
    address: stored?.address ?? '',
    user: stored?.user ?? '',
    baudRate: stored?.baudRate ?? 9600,
    heartbeat: stored?.heartbeat ?? 5,
    reconnect: stored?.reconnect ?? 5,
    retryPolling: stored?.retryPolling ?? 10,
    delay: stored?.delay ?? 0,
    projectAddress: stored?.projectAddress ?? '',
    certValidate: stored?.certValidate ?? true,
  });
  const secrets = $state<Record<string, string | undefined>>({});
  let found = $state.raw<FoundBridge[]>();

  const serial = $derived(form.address.startsWith('serial:'));

  function settings(): SystemSettings {
    const things = stored && form.protocol !== stored.protocol ? [] : undefined;
    return { type: 'lutron', ...form, ...secrets, password: secrets.password || undefined, things };
  }

  async function readPem(name: string, file: File): Promise<void> {
    const text = file.size > LARGEST_PEM ? '' : decodeText(new Uint8Array(await file.arrayBuffer()));
    if (!text.includes('-----BEGIN'))
      throw invalidInput(`${file.name} is not a PEM file. Export the certificates and the key from a keystore first.`);
    secrets[name] = text;
  }

  async function choosePort(): Promise<void> {
    form.address = (await chooseSerialPort()) ?? form.address;
  }

  async function search(): Promise<void> {
    found = (await waveport.systemTask('lutron', 'search')) as FoundBridge[];
  }
</script>

<SystemForm {system} {ondone} {settings}>
  <Select label="System" options={PROTOCOLS} bind:value={form.protocol} />
  <Field label="Address" hint="Such as 192.168.1.50. It is reached through the relay.">
    <input required autocomplete="off" bind:value={form.address} />
  </Field>
  {#if form.protocol === 'leap'}
    <div class="row tight">
      {#each Object.entries(PEM_FILES) as [name, label] (name)}
        <FileButton onfile={(file) => readPem(name, file)}>
          {label}{secrets[name] || system?.secrets.includes(name) ? ' (loaded)' : ''}
        </FileButton>
      {/each}
    </div>
    <Toggle label="Check the bridge’s certificate" bind:checked={form.certValidate} />
  {:else}
    <div class="row tight">
      <Button small onclick={choosePort}>Choose a serial port</Button>
      {#if form.protocol === 'lip'}<Button small onclick={search}>Search the local network</Button>{/if}
      {#each found ?? [] as { address, model } (address)}
        <Button small variant="quiet" onclick={() => (form.address = address)}>{model} at {address}</Button>
      {/each}
      {#if found?.length === 0}<span class="muted small" role="status">Nothing answered. Caseta never does.</span>{/if}
    </div>
    {#if serial}
      <Select
        label="Baud rate"
        options={BAUD_RATES.map((value) => ({ value, label: String(value) }))}
        bind:value={form.baudRate}
      />
    {:else if form.protocol !== 'radiora'}
      <Field label="User" hint="Leave it empty for Lutron’s default. Each client needs a user of its own.">
        <input autocomplete="off" bind:value={form.user} />
      </Field>
      {#if form.protocol !== 'grafikeye'}
        <Field label="Password" hint={system ? 'Leave it empty to keep it.' : undefined}>
          <input type="password" autocomplete="off" bind:value={secrets.password} />
        </Field>
      {/if}
    {/if}
  {/if}
  <Field label="Name (optional)"><input bind:value={form.name} /></Field>
  <Folded title="Advanced">
    <Field label="Heartbeat" unit="min"><input type="number" min="1" max="60" bind:value={form.heartbeat} /></Field>
    {#if form.protocol === 'grafikeye'}
      <Field label="Longest pause before reconnecting" unit="s">
        <input type="number" min="1" max="3600" bind:value={form.retryPolling} />
      </Field>
    {:else}
      <Field label="Longest pause before reconnecting" unit="min">
        <input type="number" min="1" max="60" bind:value={form.reconnect} />
      </Field>
    {/if}
    <Field label="Delay between commands" unit="ms" hint="Try 100 where commands get lost.">
      <input type="number" min="0" max="250" bind:value={form.delay} />
    </Field>
    {#if form.protocol === 'lip'}
      <Field label="Project’s URL" hint="Only where it isn’t DbXmlInfo.xml on port 80 of the same host.">
        <input autocomplete="off" bind:value={form.projectAddress} />
      </Field>
    {/if}
  </Folded>
</SystemForm>
