<!-- @component A thermostat's own mode, which takes bytes that only its manual explains. -->
<script lang="ts">
  import type { ClassCardProps } from '../node/cards';
  import { Button, Field } from '../kit';
  import { network } from '../network.svelte';
  import Folded from './Folded.svelte';
  import { act } from './card';

  const CLASS = 'ThermostatMode';

  let { node, endpoint }: Pick<ClassCardProps, 'node' | 'endpoint'> = $props();
  let data = $state('');

  async function send(): Promise<void> {
    await act({ node, endpoint }, CLASS, 'setManufacturerMode', { data }, 'Manufacturer’s mode');
  }
</script>

<Folded title="The manufacturer’s own mode">
  <Field label="Mode data" hint="Up to seven bytes in hex, from the thermostat’s manual.">
    <input class="mono" autocomplete="off" spellcheck="false" bind:value={data} />
  </Field>
  <div><Button disabled={!network.connected} onclick={send}>Set this mode</Button></div>
</Folded>
