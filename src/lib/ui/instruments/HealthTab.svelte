<script lang="ts">
  import { Card, NodePicker, Select } from '../kit';
  import { network } from '../network.svelte';
  import HealthTest from './HealthTest.svelte';

  let { nodeId }: { nodeId?: number } = $props();
  let fromId = $state<number>();
  let rounds = $state(3);

  const otherNodeId = $derived(fromId === nodeId ? undefined : fromId);
</script>

<Card
  title="Health test"
  description="Rates a link from 0 to 10 by lost frames, delay and spare signal. A device's transmit power is lowered for moments, and always put back."
>
  <div class="row bottom">
    <NodePicker
      label="From"
      none="The controller"
      filter={({ id }) => id !== network.ownNodeId && id !== nodeId}
      bind:value={() => otherNodeId, (id) => (fromId = id)}
    />
    <NodePicker label="To" bind:value={nodeId} />
    <Select label="Rounds" options={[1, 3, 5, 10].map((value) => ({ value, label: `${value}` }))} bind:value={rounds} />
  </div>
  {#if nodeId !== undefined}<HealthTest {nodeId} {otherNodeId} {rounds} />{/if}
</Card>
