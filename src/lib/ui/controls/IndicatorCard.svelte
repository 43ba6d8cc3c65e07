<script lang="ts">
  import Lightbulb from '@lucide/svelte/icons/lightbulb';
  import { blinksIndicator, lightsIndicator } from '../../zwave/command-classes/shared/indicator-keys';
  import type { ClassCardProps } from '../node/cards';
  import ValueControl from '../node/ValueControl.svelte';
  import { Button, Card } from '../kit';
  import { network } from '../network.svelte';
  import { act } from './card';
  import Folded from './Folded.svelte';

  const CLASS = 'Indicator';

  let card: ClassCardProps = $props();

  const main = $derived(card.values.filter(({ key }) => lightsIndicator(key)));
  const rest = $derived(card.values.filter((value) => !main.includes(value)));
  const blinking = $derived(rest.filter(({ key }) => blinksIndicator(key)));
</script>

{#if card.values.length > 0}
  <Card title="Indicators" icon={Lightbulb}>
    <div class="stack">
      <div class="divided">
        {#each main as value (value.id)}<ValueControl node={card.node} {value} />{/each}
      </div>
      {#if rest.length > 0}
        <Folded title="Blinking, sound and time-outs">
          <div class="row tight">
            {#each blinking as { id, key, label } (id)}
              <Button
                small
                disabled={!network.connected}
                onclick={() => act(card, CLASS, 'blink', { indicator: parseInt(key) })}
              >
                Blink {label.split(': On/Off')[0]}
              </Button>
            {/each}
          </div>
          <div class="divided">
            {#each rest as value (value.id)}<ValueControl node={card.node} {value} />{/each}
          </div>
        </Folded>
      {/if}
    </div>
  </Card>
{/if}
