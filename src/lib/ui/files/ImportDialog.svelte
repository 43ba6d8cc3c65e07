<!-- @component What a file would change, and the button that applies it; or why it was refused. -->
<script lang="ts">
  import { goto } from '$app/navigation';
  import type { ImportPreview } from '../../api/files/types';
  import { messageOf } from '../../core/errors';
  import { api } from '../client';
  import { Button, Dialog, Notice, toast, Toggle } from '../kit';
  import { network } from '../network.svelte';
  import ImportChanges from './ImportChanges.svelte';
  import ImportedNetwork from './ImportedNetwork.svelte';
  import { intake } from './intake.svelte';
  import { listCounts } from './words';

  let forLater = $state(false);
  let passphrase = $state('');
  let trusted = $state(false);
  let failure = $state<string>();

  const { preview, refusal } = $derived(intake);

  function contentsOf({ keys, names, settings, definitions, network }: ImportPreview): string {
    const counts = { key: keys.length, name: names.length, setting: settings.length, 'device definition': definitions };
    return network ? 'a whole network' : listCounts(counts);
  }

  async function keepForLater(id: number, later: boolean): Promise<void> {
    intake.preview = await api.previewImport(id, { forLater: later });
    forLater = later;
  }

  async function apply(applied: ImportPreview): Promise<void> {
    try {
      await api.applyImport(applied.id, { passphrase, trusted, forLater: forLater || applied.target === 'other' });
    } catch (error) {
      failure = messageOf(error);
      return;
    }
    intake.close();
    toast(`Imported ${contentsOf(applied)}.`);
    if (applied.network && !network.connected) await goto('#/devices');
  }
</script>

{#if refusal}
  <Dialog title="Nothing was imported" onclose={() => intake.close()}>
    <Notice tone="danger" title="Waveport can’t use {refusal.name}">{refusal.cause}</Notice>
    {#snippet actions()}<Button onclick={() => intake.close()}>Close</Button>{/snippet}
  </Dialog>
{:else if preview}
  {@const contents = contentsOf(preview)}
  <Dialog title={preview.title} wide onclose={() => intake.close()}>
    <div class="stack">
      <p>
        {contents
          ? `It holds ${contents}. Nothing is sent to any device.`
          : 'It holds nothing that would change anything.'}
      </p>
      {#each preview.notes as note (note)}<Notice tone="warning">{note}</Notice>{/each}
      {#if preview.network}
        <ImportedNetwork network={preview.network} bind:passphrase bind:trusted />
      {:else}
        <ImportChanges {preview} />
        {#if forLater || (preview.target === 'open' && !network.connected && preview.names.some(({ homeId }) => !homeId))}
          <Toggle
            label="It is for the next stick, not for the open network"
            checked={forLater}
            onchange={(later) => keepForLater(preview.id, later)}
          />
        {/if}
      {/if}
      {#if failure}<Notice tone="danger" title="Nothing was imported">{failure}</Notice>{/if}
    </div>
    {#snippet actions()}
      <Button onclick={() => intake.close()}>Cancel</Button>
      <Button variant="primary" disabled={!contents} onclick={() => apply(preview)}>
        {preview.target === 'other' ? 'Keep for its network' : 'Import'}
      </Button>
    {/snippet}
  </Dialog>
{/if}
