<!-- @component Put it before a risky change. It offers a backup, until the network has one or the user has declined. -->
<script lang="ts">
  import { api } from '../client';
  import { Button, Notice, toast } from '../kit';
  import { network } from '../network.svelte';
  import { query } from '../query.svelte';
  import { backUpAndSave } from './back-up';

  /** Completes "Back the stick up before …". */
  let { before }: { before: string } = $props();

  const homeId = $derived(network.connected ? network.info?.homeId : undefined);
  const hasDevices = $derived(network.ids.length > 1);
  const advised = query(
    () => api.backupAdvised(),
    () => [homeId, hasDevices, network.live.backupsRevision],
  );

  async function backUp(): Promise<void> {
    await backUpAndSave(homeId ?? 0);
    toast('The stick is backed up.');
  }
</script>

{#if homeId && advised.value}
  <Notice tone="info" title="Back the stick up before {before}">
    Its memory is the only copy of this network, and Waveport has no backup of it yet.
    {#snippet actions()}
      <Button small onclick={backUp}>Back up now</Button>
      <Button small variant="quiet" onclick={() => api.declineBackup()}>No, thanks</Button>
    {/snippet}
  </Notice>
{/if}
