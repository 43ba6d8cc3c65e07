<!-- @component What a file would change, and the button that applies it; or why it was refused, or how far its reading is. -->
<script lang="ts">
  import { goto } from '$app/navigation';
  import type { ImportPreview } from '../../api/files/types';
  import { messageOf } from '../../core/errors';
  import { api } from '../client';
  import { plural } from '../format';
  import { Button, Dialog, JobProgress, Notice, toast, Toggle } from '../kit';
  import { network } from '../network.svelte';
  import ImportChanges from './ImportChanges.svelte';
  import ImportedHub from './ImportedHub.svelte';
  import ImportedNetwork from './ImportedNetwork.svelte';
  import { intake } from './intake.svelte';
  import { listCounts } from './words';

  let forLater = $state(false);
  let passphrase = $state('');
  let trusted = $state(false);
  let failure = $state<string>();

  const { preview, refusal } = $derived(intake);
  const job = $derived(network.jobs.find(({ kind }) => kind === 'import'));

  function contentsOf({
    keys,
    names,
    settings,
    definitions,
    smartStart,
    connections,
    hub,
    network,
  }: ImportPreview): string {
    const counts = {
      connection: connections ?? 0,
      device: hub?.devices ?? 0,
      key: keys.length,
      name: names.length,
      setting: settings.length,
      'device definition': definitions,
      'SmartStart device': smartStart,
    };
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
    if ((applied.network ?? applied.hub) && !network.connected) await goto('#/devices');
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
        {#if preview.hub}<ImportedHub hub={preview.hub} homeId={preview.homeId} />{/if}
        <ImportChanges {preview} />
        {#if preview.logFrames}
          <p class="muted">Its log, of {plural(preview.logFrames, 'frame')}, is open on the Log page.</p>
        {/if}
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
        {preview.target === 'other' && !preview.hub?.opens ? 'Keep for its network' : 'Import'}
      </Button>
    {/snippet}
  </Dialog>
{:else if job}
  <div class="reading"><JobProgress title={job.title} progress={job} oncancel={() => api.cancelJob(job.id)} /></div>
{/if}

<style>
  .reading {
    position: fixed;
    inset: auto var(--space-4) var(--space-4);
    z-index: 30;
    max-width: 32rem;
    margin-inline: auto;
    padding: var(--space-4);
    border: 1px solid var(--border-strong);
    border-radius: var(--radius-large);
    background: var(--surface);
  }
</style>
