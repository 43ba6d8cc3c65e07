<script lang="ts">
  import Clock from '@lucide/svelte/icons/clock';
  import { clock } from '../clock.svelte';
  import type { ClassCardProps } from '../node/cards';
  import { formatDuration, formatRelative } from '../format';
  import { Button, Card } from '../kit';
  import { network } from '../network.svelte';
  import { act } from './card';

  const TIME = 0x8a;
  /** The zone comes before the time that depends on it. */
  const CLASSES = [TIME, 0x4e, 0x8b, 0x81] as const;
  const NEAR_SECONDS = 60;

  let card: ClassCardProps = $props();

  const offsets = $derived(card.values.filter(({ key }) => key === 'offset'));
  const worst = $derived(offsets.toSorted((a, b) => Math.abs(Number(b.value)) - Math.abs(Number(a.value)))[0]);
  const ahead = $derived(Number(worst?.value));
  const zone = $derived(card.values.find(({ key }) => key === 'zone'));
  // Version 1 of Time can only be read.
  const settable = $derived(
    CLASSES.filter((id) => {
      const { unlisted, version = 1 } = card.endpoint.classes[id] ?? { unlisted: true };
      return !unlisted && (id !== TIME || version > 1);
    }),
  );

  async function set(): Promise<void> {
    for (const id of settable) await act(card, id, 'setClock');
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
