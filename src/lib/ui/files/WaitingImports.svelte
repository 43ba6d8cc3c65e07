<!-- @component What was imported and has not met its stick yet, with the way to erase it. -->
<script lang="ts">
  import Trash2 from '@lucide/svelte/icons/trash-2';
  import type { WaitingImport } from '../../api/files/types';
  import { api } from '../client';
  import { formatId } from '../format';
  import { Button, Card, confirm } from '../kit';
  import { network } from '../network.svelte';
  import { query } from '../query.svelte';
  import { intake } from './intake.svelte';
  import { listCounts } from './words';

  const waiting = query(
    () => api.waitingImports(),
    () => [intake.preview, network.live.keysRevision, network.live.networksRevision],
  );

  function describe({ homeId, keys, names, settings, smartStart = 0 }: WaitingImport): string {
    const owner = homeId ? `home id ${formatId(homeId, 8)}` : 'the next stick';
    return `${listCounts({ key: keys, name: names, setting: settings, 'SmartStart device': smartStart })} for ${owner}`;
  }

  async function discard(entry: WaitingImport): Promise<void> {
    const message = `This erases ${describe(entry)} from this browser.`;
    if (await confirm({ title: 'Discard the import?', message, action: 'Discard', danger: true })) {
      await api.discardWaiting(entry.homeId);
    }
  }
</script>

{#if waiting.value?.length}
  <Card title="Waiting for a stick" description="Each is applied when its stick is connected.">
    <ul class="divided">
      {#each waiting.value as entry (entry.homeId ?? 0)}
        <li class="row">
          <span class="grow">{describe(entry)}</span>
          <Button variant="quiet" icon={Trash2} label="Discard {describe(entry)}" onclick={() => discard(entry)} />
        </li>
      {/each}
    </ul>
  </Card>
{/if}
