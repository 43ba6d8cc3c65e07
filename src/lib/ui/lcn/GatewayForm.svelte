<script lang="ts">
  import { untrack } from 'svelte';
  import type { FormProps } from '../connections/form';
  import NetworkSearch from '../connections/NetworkSearch.svelte';
  import SystemForm from '../connections/SystemForm.svelte';
  import { Field, Select } from '../kit';

  let { system, ondone }: FormProps = $props();

  const STEPS = [50, 200].map((value) => ({ value, label: `${value} steps` }));

  const stored = untrack(() => system?.settings);
  const form = $state({
    name: stored?.name ?? '',
    address: stored?.address ?? '',
    user: stored?.user ?? '',
    steps: Number(stored?.steps ?? 50),
  });
  let password = $state('');
</script>

<SystemForm {system} {ondone} settings={() => ({ type: 'lcn', ...form, password: password || undefined })}>
  <Field label="Address" hint="Of LCN-PCHK or an LCN-PKE, such as 192.168.1.60. It is reached through the relay.">
    <input required autocomplete="off" bind:value={form.address} />
  </Field>
  <NetworkSearch type="lcn" none="No gateway answered." onchoose={(address) => (form.address = address)} />
  <Field label="User"><input required autocomplete="off" bind:value={form.user} /></Field>
  <Field label="Password" hint={system ? 'Leave it empty to keep the stored one.' : undefined}>
    <input type="password" required={!system} autocomplete="off" bind:value={password} />
  </Field>
  <Select label="Dimmers" hint="As the modules were programmed in LCN-PRO." options={STEPS} bind:value={form.steps} />
  <Field label="Name (optional)"><input bind:value={form.name} /></Field>
</SystemForm>
