<!-- @component The sticks and hubs that were reached before, each with its state. -->
<script lang="ts">
  import Trash from '@lucide/svelte/icons/trash-2';
  import { messageOf } from '../../core/errors';
  import type { KnownAddress } from '../../session/addresses';
  import type { Connection } from '../../session/types';
  import { api } from '../client';
  import { Badge, Button, Card, confirm } from '../kit';
  import { network } from '../network.svelte';
  import { CONNECTION_STATES } from '../shell/connection-states';
  import Cause from './Cause.svelte';
  import { reach } from './reach';

  const { hub, addresses = [] } = $derived(network.live);
  /** A hub that was not reached leaves no state behind, so its error is kept here. */
  let failed = $state<{ address: string; error: string }>();

  function statusOf({ address }: KnownAddress): { state: Connection['state']; error?: string } {
    const { connection } = network;
    if (hub?.address === address) return hub;
    if (connection.address === address) return { state: connection.state, error: connection.error?.message };
    return { state: 'idle', error: failed?.address === address ? failed.error : undefined };
  }

  async function connect(known: KnownAddress): Promise<void> {
    failed = undefined;
    await reach(known).catch((error: unknown) => (failed = { address: known.address, error: messageOf(error) }));
  }

  async function remove({ address }: KnownAddress): Promise<void> {
    const message = `${address} is disconnected and forgotten, with any key. Its network stays stored.`;
    if (await confirm({ title: 'Remove this connection?', message, action: 'Remove', danger: true })) {
      await api.forgetAddress(address);
    }
  }
</script>

{#each addresses as known (known.address)}
  {@const { state, error } = statusOf(known)}
  {@const { label, tone } = CONNECTION_STATES[state]}
  <Card title={known.type === 'hub' ? 'Z-Wave hub' : 'Z-Wave stick on the network'} description={known.address}>
    <div class="stack tight">
      <div class="row spread">
        <div class="row tight" role="status">
          <Badge {tone}>{label}</Badge>
          {#if hub?.address === known.address && hub.driverVersion}
            <span class="muted small">Z-Wave JS {hub.driverVersion}, read only</span>
          {/if}
        </div>
        <div class="row tight">
          {#if state === 'idle'}
            <Button small aria-label="Connect {known.address}" onclick={() => connect(known)}>Connect</Button>
          {:else}
            <Button small variant="quiet" href="#/devices">Devices</Button>
            <Button small aria-label="Disconnect {known.address}" onclick={() => api.disconnect()}>Disconnect</Button>
          {/if}
          <Button small variant="quiet" icon={Trash} label="Remove {known.address}" onclick={() => remove(known)} />
        </div>
      </div>
      {#if error}<Cause message={error} />{/if}
    </div>
  </Card>
{/each}
