<script lang="ts">
  import Footprints from '@lucide/svelte/icons/footprints';
  import Square from '@lucide/svelte/icons/square';
  import { onDestroy } from 'svelte';
  import { isSleeper } from '../../zwave/network/state';
  import { api } from '../client';
  import { attempt, Button, Card, NodePicker } from '../kit';
  import { network } from '../network.svelte';
  import { stayAwake } from '../shell/stay-awake';
  import WalkReading from './WalkReading.svelte';

  let { nodeId }: { nodeId?: number } = $props();

  const job = $derived(network.jobs.find(({ kind }) => kind === 'walk'));
  const running = $derived(job !== undefined);
  const walk = $derived(network.live.walk);
  const chosenId = $derived(job?.nodeId ?? nodeId ?? walk?.nodeId);

  // Nobody touches the laptop while carrying a device about.
  $effect(() => (running ? stayAwake() : undefined));
  onDestroy(() => void attempt(() => network.connected && api.cancelJob('walk')));

  function toggle(): Promise<void> | undefined {
    if (running) return api.cancelJob('walk');
    void attempt(() => chosenId && api.walkTest(chosenId));
    return undefined;
  }
</script>

<Card
  title="Walk test"
  description="Pings one device twice a second, for up to 15 minutes. Carry the device or the stick about, and stop where the signal is best."
>
  <div class="row bottom">
    <NodePicker
      label="Device"
      filter={(node) => node.id !== network.ownNodeId && !isSleeper(node)}
      disabled={running}
      bind:value={() => chosenId, (id) => (nodeId = id)}
    />
    <Button
      variant="primary"
      icon={running ? Square : Footprints}
      disabled={!network.connected || !chosenId}
      onclick={toggle}
    >
      {running ? 'Stop' : 'Start'}
    </Button>
  </div>
  {#if chosenId && network.node(chosenId)?.protocol?.frequentListening}
    <p class="muted small">Each ping wakes this device and costs battery, so keep the test short.</p>
  {/if}
  {#if walk && walk.nodeId === chosenId}<WalkReading {...walk} {running} />{/if}
</Card>
