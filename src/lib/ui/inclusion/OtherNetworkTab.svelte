<script lang="ts">
  import { api } from '../client';
  import { plural } from '../format';
  import { Button, Card, confirm, toast } from '../kit';
  import { network } from '../network.svelte';
  import { flow } from './flow.svelte';

  const stick = $derived(network.info?.stick);
  const led = $derived(Boolean(stick?.sucNodeId) && !stick?.suc);
  const disabled = $derived(!network.connected);

  async function join(): Promise<void> {
    const onCancel =
      (stick?.series ?? 0) >= 700
        ? 'A cancel puts that back.'
        : 'This stick can’t tell what it had, so that stays after a cancel.';
    const message = `Start adding a device on the other controller first. The stick gives up its own, empty network and takes the other one’s home id and keys. Its node information is set to that of a controller with S2. ${onCancel}`;
    if (!(await confirm({ title: 'Join another network?', message, action: 'Join' }))) return;
    flow.ownDsk = (await api.joinNetwork()).dsk;
  }

  async function leave(): Promise<void> {
    const message =
      'Start removing a device on the other controller first. The stick forgets every device and starts an empty network. The devices stay with the other controller.';
    if (!(await confirm({ title: 'Leave this network?', message, action: 'Leave', danger: true }))) return;
    await api.leaveNetwork();
  }

  async function update(): Promise<void> {
    const { added, removed } = await api.requestNetworkUpdate();
    toast(`Up to date: ${plural(added.length, 'device')} added and ${removed.length} removed.`);
  }
</script>

{#if led || stick?.primary === false}
  <Card title="This stick is a secondary controller" description="Another controller leads this network.">
    <div class="row tight">
      {#if led}<Button {disabled} onclick={update}>Ask for a network update</Button>{/if}
      <Button variant="danger" {disabled} onclick={leave}>Leave the network</Button>
    </div>
  </Card>
{:else}
  <Card
    title="Join another controller’s network"
    description="As a secondary controller, a spare stick can see and control a network while its hub keeps running."
  >
    <div class="stack">
      {#if network.ids.length > 1}
        <p>
          This stick leads a network of {plural(network.ids.length - 1, 'device')}. Only a stick with no devices can
          join another.
        </p>
      {/if}
      <div>
        <Button variant="primary" disabled={disabled || network.ids.length > 1} onclick={join}>Join a network</Button>
      </div>
    </div>
  </Card>
{/if}
