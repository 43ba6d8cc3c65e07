<script lang="ts">
  import { untrack } from 'svelte';
  import type { FormProps } from '../connections/form';
  import NetworkSearch from '../connections/NetworkSearch.svelte';
  import SystemForm from '../connections/SystemForm.svelte';
  import Folded from '../controls/Folded.svelte';
  import { Field, Select, Toggle } from '../kit';

  let { system, ondone }: FormProps = $props();

  const CABLES = [
    { value: 'FLEX_INFRARED', label: 'Infrared' },
    { value: 'FLEX_SERIAL', label: 'Serial' },
    { value: 'FLEX_RELAY', label: 'Relay' },
  ];

  const stored = untrack(() => system?.settings);
  const form = $state({
    name: stored?.name ?? '',
    address: stored?.address ?? '',
    activeCable: String(stored?.activeCable ?? 'FLEX_INFRARED'),
  });
  const ports = $state(
    [1, 2].map((number) => ({
      number,
      twoWay: stored?.[`enableTwoWay${number}`] === true,
      end: String(stored?.[`eomDelimiter${number}`] ?? ''),
    })),
  );

  const serialSettings = (): Record<string, unknown> =>
    Object.fromEntries(
      ports.flatMap(({ number, twoWay, end }) => [
        [`enableTwoWay${number}`, twoWay],
        [`eomDelimiter${number}`, end],
      ]),
    );
</script>

<SystemForm {system} {ondone} settings={() => ({ type: 'global-cache', ...form, ...serialSettings() })}>
  <Field label="Address" hint="Such as 192.168.1.70. It is reached through the relay.">
    <input required autocomplete="off" bind:value={form.address} />
  </Field>
  <NetworkSearch
    type="global-cache"
    none="No box announced itself in 20 seconds. Older GC-100s never do."
    onchoose={(address) => (form.address = address)}
  />
  <Field label="Name (optional)"><input bind:value={form.name} /></Field>
  <Folded title="Serial ports and Flex cable">
    {#each ports as port (port.number)}
      <Toggle label="Always listen on serial port {port.number}" bind:checked={port.twoWay} />
      <Field label="End of a message on port {port.number}" hint="Such as %0D%0A. Without one, a pause ends it.">
        <input bind:value={port.end} />
      </Field>
    {/each}
    <Select
      label="Flex cable"
      hint="Used only where a Flex won’t say."
      options={CABLES}
      bind:value={form.activeCable}
    />
  </Folded>
</SystemForm>
