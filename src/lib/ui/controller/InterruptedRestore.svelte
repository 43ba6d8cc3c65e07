<script lang="ts">
  import type { InterruptedRestore } from '../../api/backups';
  import { api } from '../client';
  import { formatDateTime } from '../format';
  import { Button, confirm, Notice } from '../kit';
  import { network } from '../network.svelte';
  import { track } from './outcomes.svelte';
  import { networkInWords, restoreOutcome } from './words';

  let { restore }: { restore: InterruptedRestore } = $props();

  async function resolve(choice: 'finish' | 'go-back'): Promise<void> {
    const wanted = networkInWords(choice === 'finish' ? restore.wanted : restore.previous);
    const present = network.info ? networkInWords(network.info.stick) : 'its network';
    const sure = await confirm({
      title: 'Write the stick’s memory again?',
      message: `The connected stick has ${present}. That is backed up, and replaced by ${wanted}.`,
      action: 'Write',
      danger: true,
    });
    if (!sure) return;
    location.hash = '#/controller';
    await track('backup', 'The restore failed', async () => restoreOutcome(await api.resolveRestore(choice)));
  }

  async function dismiss(): Promise<void> {
    const message = 'The stick stays as it is now. The backups on the Controller page stay too.';
    if (await confirm({ title: 'Leave the restore unfinished?', message, action: 'Leave it' }))
      await api.resolveRestore('dismiss');
  }
</script>

<Notice tone="danger" title="A restore was interrupted">
  On {formatDateTime(restore.at)}, network {networkInWords(restore.wanted)} was being written to a stick of this model.
  {restore.verified
    ? 'The memory was complete, but the stick does not run it. Plug it in again; if this message stays, choose below.'
    : 'Its memory may be half written, so don’t hand it back to a hub like this.'}
  {#snippet actions()}
    <Button small variant="primary" onclick={() => resolve('finish')}>Finish the restore</Button>
    <Button small onclick={() => resolve('go-back')}>Go back to before</Button>
    <Button small variant="quiet" onclick={dismiss}>Leave it</Button>
  {/snippet}
</Notice>
