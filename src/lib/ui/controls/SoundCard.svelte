<script lang="ts">
  import Play from '@lucide/svelte/icons/play';
  import Square from '@lucide/svelte/icons/square';
  import Volume from '@lucide/svelte/icons/volume-2';
  import type { ClassCardProps } from '../device/cards';
  import { setValue, valueText } from '../device/values';
  import { Button, Card, Select, WriteMark } from '../kit';
  import { network } from '../network.svelte';

  const [SILENT, DEFAULT_TONE] = [0, 0xff];

  let { node, values }: ClassCardProps = $props();

  let chosen = $state(DEFAULT_TONE);
  const tone = $derived(values[0]);
  const disabled = $derived(!network.connected);
</script>

{#if tone}
  <Card title="Sound" icon={Volume}>
    {#snippet actions()}<WriteMark write={tone.write} />{/snippet}
    <div class="stack">
      <strong role="status">{tone.value ? `Playing: ${valueText(tone)}` : valueText(tone)}</strong>
      <div class="row tight bottom">
        <Select
          label="Tone"
          options={tone.options?.filter(({ value }) => value !== SILENT) ?? []}
          bind:value={chosen}
        />
        <Button icon={Play} {disabled} onclick={() => setValue(node, tone, chosen)}>Play</Button>
        <Button icon={Square} {disabled} onclick={() => setValue(node, tone, SILENT)}>Stop</Button>
      </div>
    </div>
  </Card>
{/if}
