<!-- @component The step of the hand-back that saves names and keys for the hub. -->
<script lang="ts">
  import type { Duty, Hub } from '../../api/visit/types';
  import { api } from '../client';
  import { download } from '../download';
  import { Button, confirm, Select, type Choice } from '../kit';
  import { network } from '../network.svelte';
  import Step from './Step.svelte';

  const HUBS: (Choice<Hub> & { source: RegExp; how: string })[] = [
    {
      value: 'zwave-js-ui',
      label: 'Z-Wave JS UI',
      source: /Z-Wave JS/,
      how: 'Import the names in its Control Panel, and merge the keys into settings.json.',
    },
    {
      value: 'home-assistant',
      label: 'Home Assistant',
      source: /Home Assistant/,
      how: 'Paste the keys into the add-on’s options. It takes names from Z-Wave JS UI, so import them there.',
    },
    {
      value: 'openhab',
      label: 'openHAB',
      source: /openHAB/,
      how: 'Both go into a .things file. openHAB takes only the S0 key, so save any others on the Keys page.',
    },
  ];

  let { open }: { open: Duty[] } = $props();

  let chosen = $state<Hub>();
  const source = $derived(network.devices.find(({ hint }) => hint)?.hint?.source ?? '');
  const hub = $derived(HUBS.find((each) => (chosen ? each.value === chosen : each.source.test(source))));
  const needed = $derived((['names', 'keys'] as const).filter((duty) => open.includes(duty)));

  async function save(what: 'names' | 'keys'): Promise<void> {
    const message = 'The file is not encrypted. Whoever has it can open your locks, so delete it once the hub has it.';
    if (!hub) return;
    if (what === 'keys' && !(await confirm({ title: 'Save the keys in a file?', message, action: 'Save the keys' })))
      return;
    const { name, text } = await api.hubFile(hub.value, what);
    download(name, text);
  }
</script>

<Step
  title={needed.length
    ? `The hub lacks the new ${needed.join(' and ')}`
    : 'No names or keys are waiting to be exported'}
  done={!needed.length}
>
  {#if needed.length || chosen}{hub?.how ?? 'Choose the hub that the stick goes back into.'}{/if}
  {#snippet actions()}
    {#if needed.length}
      <Select
        label="Hub"
        hideLabel
        placeholder="Choose the hub"
        options={HUBS}
        value={hub?.value}
        onchange={(value) => (chosen = value)}
      />
    {/if}
    {#each needed as what (what)}
      <Button small disabled={!hub} onclick={() => save(what)}>Save the {what}</Button>
    {/each}
  {/snippet}
</Step>
