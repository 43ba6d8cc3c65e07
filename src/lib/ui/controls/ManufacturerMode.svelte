<!-- @component A thermostat's own mode, which takes bytes that only its manual explains. -->
<script lang="ts">
  import { api } from '../client';
  import type { ClassCardProps } from '../node/cards';
  import { announce } from '../node/outcome';
  import { Button, Field } from '../kit';
  import { network } from '../network.svelte';
  import Folded from './Folded.svelte';

  const CLASS = 0x40;

  let { node, endpoint }: Pick<ClassCardProps, 'node' | 'endpoint'> = $props();
  let data = $state('');

  async function send(): Promise<void> {
    announce(await api.invoke(node.id, endpoint.index, CLASS, 'setManufacturerMode', { data }), 'Manufacturer’s mode');
  }
</script>

<Folded title="The manufacturer’s own mode">
  <Field label="Mode data" hint="Up to seven bytes in hex, from the thermostat’s manual.">
    <input class="mono" autocomplete="off" spellcheck="false" bind:value={data} />
  </Field>
  <div><Button disabled={!network.connected} onclick={send}>Set this mode</Button></div>
</Folded>
