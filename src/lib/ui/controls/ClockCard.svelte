<script lang="ts">
  import Clock from '@lucide/svelte/icons/clock';
  import { settableClocks } from '../../zwave/command-classes/shared/clocks';
  import { clock } from '../clock.svelte';
  import type { ClassCardProps } from '../node/cards';
  import { formatDuration, formatRelative } from '../format';
  import { Button, Card } from '../kit';
  import { network } from '../network.svelte';
  import { act } from './card';

  const NEAR_SECONDS = 60;

  let card: ClassCardProps = $props();

  const offsets = $derived(card.values.filter(({ key }) => key === 'offset'));
  const worst = $derived(offsets.toSorted((a, b) => Math.abs(Number(b.value)) - Math.abs(Number(a.value)))[0]);
  const ahead = $derived(Number(worst?.value));
  const zone = $derived(card.values.find(({ key }) => key === 'zone'));
  const settable = $derived(settableClocks(card.endpoint));

  async function set(): Promise<void> {
    for (const name of settable) await act(card, name, 'setClock');
  }
</script>

{#if worst}
  <Card title="Clock" icon={Clock}>
    <div class="row spread">
      <div>
        <strong role="status">
          {Math.abs(ahead) <= NEAR_SECONDS
            ? 'On time'
            : `${formatDuration(Math.round(Math.abs(ahead) / 60) * 60)} ${ahead > 0 ? 'fast' : 'slow'}`}
        </strong>
        <p class="muted small">
          Against this computer, {formatRelative(worst.updated ?? 0, clock.now)}{zone
            ? `. Its zone is ${zone.value}`
            : ''}
        </p>
      </div>
      {#if settable.length > 0}<Button disabled={!network.connected} onclick={set}>Set the clock</Button>{/if}
    </div>
  </Card>
{/if}
