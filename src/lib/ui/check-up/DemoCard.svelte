<script lang="ts">
  import FlaskConical from '@lucide/svelte/icons/flask-conical';
  import { api } from '../client';
  import { Button, Card, NodePicker, Select, toast } from '../kit';
  import { network } from '../network.svelte';
  import { query } from '../query.svelte';

  let nodeId = $state<number>();
  let room = $state<string>();
  const rooms = query(() => api.demo('rooms') as Promise<string[]>);
  const hasBattery = $derived(nodeId !== undefined && network.node(nodeId)?.battery !== undefined);

  async function act(done: string, hand: string, ...input: unknown[]): Promise<void> {
    if (nodeId === undefined) return;
    await api.demo(hand, nodeId, ...input);
    toast(`${network.label(nodeId)} ${done}. Run a check-up to see the effect.`, 'info');
  }
</script>

<Card
  title="Change the simulated house"
  description="Carry the range extender to the garden, then run a check-up, heal what it finds, and run another."
  icon={FlaskConical}
>
  <div class="row bottom">
    <NodePicker label="Device" bind:value={nodeId} />
    <Select label="To" options={(rooms.value ?? []).map((name) => ({ value: name, label: name }))} bind:value={room} />
    <Button disabled={!nodeId || !room} onclick={() => act('has been moved', 'move', room)}>Move</Button>
    <Button disabled={!nodeId} onclick={() => act('has no power', 'power', false)}>Cut power</Button>
    <Button disabled={!nodeId} onclick={() => act('has power', 'power', true)}>Restore power</Button>
    {#if hasBattery}<Button onclick={() => act('has a new battery', 'changeBattery')}>New battery</Button>{/if}
  </div>
</Card>
