<!-- @component What stands above every page for a running hub, or a stick on the network that is not connected. -->
<script lang="ts">
  import { api } from '../client';
  import { Button, Notice } from '../kit';
  import { network } from '../network.svelte';
  import { browserProblem, connectStick } from '../welcome/connect';
  import Cause from './Cause.svelte';
  import { reach } from './reach';

  let { showsNetwork }: { showsNetwork: boolean } = $props();

  const { hub, addresses = [] } = $derived(network.live);
  const { state, error, address } = $derived(network.connection);
  const known = $derived(addresses.filter(({ homeId }) => homeId === network.info?.homeId));
</script>

{#if hub?.state === 'lost'}
  <Notice tone="danger" title="The hub is not answering">
    <p>{hub.error}</p>
    <p>Waveport keeps trying. Until then this is the network as it was last seen.</p>
  </Notice>
{:else if hub}
  {#if showsNetwork && network.viaHub}
    <Notice tone="info">
      Following the hub at {hub.address}. Waveport only reads it, so switch and change devices in the hub itself.
    </Notice>
  {:else if showsNetwork}
    <Notice tone="neutral">
      This is a stored network as it was last seen. The hub is still being followed.
      {#snippet actions()}
        <Button small variant="primary" onclick={() => api.openNetwork(hub.homeId)}>Back to the hub’s network</Button>
      {/snippet}
    </Notice>
  {/if}
{:else if error && address}
  <Notice tone="danger" title={state === 'lost' ? 'The connection to the stick was lost' : 'The stick was not reached'}>
    <div class="stack tight">
      <Cause message={error.message} />
      {#if state === 'lost'}
        <p>Waveport reconnects by itself. A change that was on its way stands in the journal as not confirmed.</p>
      {:else}
        <div class="row tight"><Button small variant="quiet" onclick={() => api.disconnect()}>Dismiss</Button></div>
      {/if}
    </div>
  </Notice>
{:else if showsNetwork}
  <Notice tone="neutral">
    This is the network as it was last seen. Nothing can be switched or asked until it is connected.
    {#snippet actions()}
      {#each known as each (each.address)}
        <Button small variant="primary" title={each.address} onclick={() => reach(each)}>
          {each.type === 'hub' ? 'Read the hub' : 'Reconnect over the network'}
        </Button>
      {/each}
      {#if !browserProblem()}<Button small onclick={connectStick}>Connect by USB</Button>{/if}
    {/snippet}
  </Notice>
{/if}
