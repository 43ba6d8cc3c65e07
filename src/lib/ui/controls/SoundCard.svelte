<script lang="ts">
  import Play from '@lucide/svelte/icons/play';
  import Square from '@lucide/svelte/icons/square';
  import Volume from '@lucide/svelte/icons/volume-2';
  import { toneFor } from '../../zwave/command-classes/shared/targets';
  import type { ClassCardProps } from '../node/cards';
  import ValueControl from '../node/ValueControl.svelte';
  import { setValue, valueText } from '../node/values';
  import { Button, Card, Select, WriteMark } from '../kit';
  import { network } from '../network.svelte';

  const [SILENT, DEFAULT_TONE] = [toneFor(false), toneFor(true)];

  let { node, values }: ClassCardProps = $props();

  let chosen = $state(DEFAULT_TONE);
  const tone = $derived(values.find(({ key }) => key === 'tone'));
  const settings = $derived(values.filter((value) => value !== tone));
  const disabled = $derived(!network.connected);
</script>

{#if values.length > 0}
  <Card title="Sound" icon={Volume}>
    <div class="divided">
      {#if tone}
        <div class="stack tight">
          <div class="row tight bottom">
            <Select
              label="Tone"
              options={tone.options?.filter(({ value }) => value !== SILENT) ?? []}
              {disabled}
              bind:value={chosen}
            />
            <div class="row tight">
              <Button icon={Play} {disabled} onclick={() => setValue(node, tone, chosen)}>Play</Button>
              <Button icon={Square} {disabled} onclick={() => setValue(node, tone, SILENT)}>Stop</Button>
            </div>
          </div>
          <div class="row">
            <strong role="status">{tone.value ? `Playing: ${valueText(tone)}` : valueText(tone)}</strong>
            <WriteMark write={tone.write} />
          </div>
        </div>
      {/if}
      {#each settings as value (value.id)}<ValueControl {node} {value} />{/each}
    </div>
  </Card>
{/if}
