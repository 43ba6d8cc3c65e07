<script lang="ts">
  import { goto } from '$app/navigation';
  import Trash2 from '@lucide/svelte/icons/trash-2';
  import type { NetworkInfo } from '../../zwave/network/state';
  import { api } from '../client';
  import { clock } from '../clock.svelte';
  import { formatId, formatRelative, plural } from '../format';
  import { Badge, Button, Card, confirm, Notice } from '../kit';
  import { network } from '../network.svelte';
  import { query } from '../query.svelte';
  import { networkName } from './connect';

  const stored = query(
    () => api.networks(),
    () => network.live.networksRevision,
  );

  async function open({ homeId }: NetworkInfo): Promise<void> {
    await api.openNetwork(homeId);
    await goto('#/devices');
  }

  async function forget(info: NetworkInfo): Promise<void> {
    const sure = await confirm({
      title: `Forget ${networkName(info)}?`,
      message:
        'Its names, journal, history, keys and backups are erased from this browser, which can’t be undone. The stick and the devices stay as they are.',
      action: 'Forget it',
      danger: true,
      typed: info.demo ? undefined : 'forget',
    });
    if (sure) await api.forgetNetwork(info.homeId);
  }
</script>

{#if stored.error}
  <Notice tone="danger" title="The stored networks could not be read">{stored.error}</Notice>
{:else if stored.value?.length}
  <Card title="Stored networks" description="Each opens without its stick, as it was last seen.">
    <ul class="divided">
      {#each stored.value as info (info.homeId)}
        {@const name = networkName(info)}
        <li class="row">
          <div class="grow">
            <strong>{name}</strong>
            {#if info.demo}<Badge tone="warning">Simulated</Badge>{/if}
            {#if network.connected && network.info?.homeId === info.homeId}<Badge tone="good">Connected</Badge>{/if}
            <p class="muted small">
              {plural(info.stick.nodeIds.filter((id) => id !== info.stick.ownNodeId).length, 'device')} · home id
              {formatId(info.homeId, 8)} · used {formatRelative(info.lastUsed, clock.now)}
            </p>
          </div>
          <Button aria-label="Open {name}" onclick={() => open(info)}>Open</Button>
          <Button variant="quiet" icon={Trash2} label="Forget {name}" onclick={() => forget(info)} />
        </li>
      {/each}
    </ul>
  </Card>
{/if}
