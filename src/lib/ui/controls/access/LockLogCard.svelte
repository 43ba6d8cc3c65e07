<script lang="ts">
  import ScrollText from '@lucide/svelte/icons/scroll-text';
  import type { LockRecord } from '../../../zwave/command-classes/door-lock-logging';
  import type { ClassCardProps } from '../../node/cards';
  import { Button, Card } from '../../kit';
  import { network } from '../../network.svelte';
  import { Errand } from './errand.svelte';
  import Waiting from './Waiting.svelte';

  const [FEW, ALL] = [10, 255];

  let card: ClassCardProps = $props();

  const errand = new Errand(() => card, 'DoorLockLogging');
  let records = $state.raw<LockRecord[]>();
  const disabled = $derived(!network.connected || errand.busy);

  async function read(count: number): Promise<void> {
    records = (await errand.run<LockRecord[]>('readLog', { count }))?.result ?? records;
  }
</script>

<Card title="The lock's own log" icon={ScrollText}>
  <div class="stack">
    <Waiting {errand} simulated={card.node.id} />
    {#if records}
      <div class="divided">
        {#each records as { time, what, userId }, at (at)}
          <div>
            <span>{what}{userId ? `, user ${userId}` : ''}</span>
            <p class="muted small">{time.replace('T', ' ')}</p>
          </div>
        {:else}
          <p class="muted">The log is empty.</p>
        {/each}
      </div>
    {/if}
    <div class="row tight">
      <Button {disabled} onclick={() => read(FEW)}>Read the latest</Button>
      {#if records?.length === FEW}<Button {disabled} onclick={() => read(ALL)}>Read all</Button>{/if}
    </div>
  </div>
</Card>
