<script lang="ts">
  import Archive from '@lucide/svelte/icons/archive';
  import Download from '@lucide/svelte/icons/download';
  import Trash from '@lucide/svelte/icons/trash-2';
  import Upload from '@lucide/svelte/icons/upload';
  import type { BackupSource } from '../../api/backups';
  import type { BackupContents } from '../../zwave/network/workflows/stick/restore';
  import type { BackupEntry } from '../../zwave/network/workflows/stick/shelf';
  import type { StickInfo } from '../../zwave/serial-api/types';
  import { api } from '../client';
  import { formatDateTime, formatSize } from '../format';
  import { Button, Card, confirm, FileButton, Notice } from '../kit';
  import { network } from '../network.svelte';
  import { query } from '../query.svelte';
  import { backUpAndSave, saveBackup } from './back-up';
  import { track } from './outcomes.svelte';
  import RestoreDialog from './RestoreDialog.svelte';
  import Work from './Work.svelte';
  import { networkInWords, restoreOutcome, UNTRIED } from './words';

  /** `canBackUp` is undefined while no stick is connected. */
  let { stick, canBackUp, busy }: { stick: StickInfo; canBackUp: boolean | undefined; busy: boolean } = $props();

  let chosen = $state.raw<{ source: BackupSource; contents: BackupContents }>();

  const disabled = $derived(busy || !canBackUp);
  const demo = $derived(network.info?.demo);
  const job = $derived(network.jobs.find(({ kind }) => kind === 'backup' || kind === 'restore'));
  const backups = query(
    () => api.backups(),
    () => [network.live.backupsRevision, network.live.networksRevision, demo],
  );

  const backUp = (): Promise<void> =>
    track('backup', 'The backup failed', async () => {
      await backUpAndSave(stick.homeId);
      return {
        tone: 'good',
        title: 'The stick is backed up',
        text: 'Keep the downloaded file somewhere safe, with the network’s keys.',
      };
    });

  async function choose(source: BackupSource): Promise<void> {
    chosen = { source, contents: await api.inspectBackup(source) };
  }

  function restore(source: BackupSource): void {
    chosen = undefined;
    void track('backup', 'The restore failed', async () =>
      restoreOutcome(await api.restore(source, { confirmed: true })),
    );
  }

  async function remove({ id, at }: BackupEntry): Promise<void> {
    const message = `The copy of ${formatDateTime(at)} is gone for good, unless you have downloaded it.`;
    if (await confirm({ title: 'Delete this backup?', message, action: 'Delete', danger: true }))
      await api.deleteBackup(id);
  }
</script>

<Card
  title="Backups"
  icon={Archive}
  description="The stick’s memory as a .bin file, which Z-Wave JS UI can restore too."
>
  <div class="stack">
    <div class="row tight">
      <Button variant="primary" icon={Download} {disabled} onclick={backUp}>Back up now</Button>
      <FileButton icon={Upload} accept=".bin,.zip" {disabled} onfile={choose}>Restore from a file</FileButton>
    </div>
    {#if canBackUp === false}<Notice tone="neutral">This stick’s firmware gives no access to its memory.</Notice>{/if}
    <Work topic="backup" {job} />
    {#if backups.error}
      <Notice tone="danger" title="The stored backups could not be read">{backups.error}</Notice>
    {:else if backups.value?.length}
      <ul class="divided" aria-label="Stored backups">
        {#each backups.value as backup (backup.id)}
          {@const when = formatDateTime(backup.at)}
          <li class="row spread">
            <div>
              <strong>{when}</strong>
              <p class="muted small">{backup.reason} · {networkInWords(backup.stick)} · {formatSize(backup.size)}</p>
            </div>
            <div class="row tight">
              <Button small {disabled} aria-label="Restore the backup of {when}" onclick={() => choose(backup.id)}>
                Restore
              </Button>
              <Button
                small
                icon={Download}
                label="Download the backup of {when}"
                onclick={() => saveBackup(backup.id)}
              />
              <Button
                small
                icon={Trash}
                label="Delete the backup of {when}"
                disabled={busy}
                onclick={() => remove(backup)}
              />
            </div>
          </li>
        {/each}
      </ul>
    {:else if backups.value}
      <p class="muted">No backup is stored yet. Make one before you change the network.</p>
    {/if}
    <p class="muted small">Restoring {UNTRIED}</p>
  </div>
</Card>

{#if chosen}
  {@const { source, contents } = chosen}
  <RestoreDialog backup={contents} {stick} onrestore={() => restore(source)} onclose={() => (chosen = undefined)} />
{/if}
