<script lang="ts">
  import RotateCcw from '@lucide/svelte/icons/rotate-ccw';
  import type { StickAbilities } from '../../api/controller';
  import { api } from '../client';
  import { plural } from '../format';
  import { attempt, Button, Card, confirm, Toggle } from '../kit';
  import { network } from '../network.svelte';
  import { track } from './outcomes.svelte';
  import Work from './Work.svelte';

  let { abilities, busy }: { abilities: StickAbilities | undefined; busy: boolean } = $props();

  let wantsBackup = $state(true);
  const backup = $derived(wantsBackup && abilities?.canBackUp !== false);

  async function factoryReset(): Promise<void> {
    const safety = backup
      ? 'A backup is made first, and stays in the app.'
      : 'No backup is made, so this can’t be undone.';
    const sure = await confirm({
      title: 'Erase the network from the stick?',
      message: `The stick forgets ${plural(network.ids.length - 1, 'device')}, and each would have to be removed and added again. ${safety}`,
      action: 'Erase the network',
      typed: 'ERASE',
      danger: true,
    });
    if (!sure) return;
    await track('reset', 'The factory reset failed', async () => {
      await api.factoryReset({ confirmed: true, backup });
      return {
        tone: 'good',
        title: 'The stick is reset',
        text: 'It has a new, empty network. Add devices, or restore a backup.',
      };
    });
  }
</script>

<Card title="Reset" icon={RotateCcw}>
  <div class="stack">
    <p>
      {abilities?.canSoftReset === false
        ? 'This model does not survive a soft reset. Unplug it and plug it in again to restart it.'
        : 'A soft reset restarts the stick, and keeps its network. It frees a stick that has stopped transmitting.'}
    </p>
    <div>
      <Button
        disabled={busy || !abilities?.canSoftReset}
        onclick={() => attempt(() => api.softReset(), 'The stick has been restarted.')}
      >
        Soft reset
      </Button>
    </div>
    <p>A factory reset erases the network from the stick.</p>
    {#if abilities?.canBackUp}<Toggle label="Back up first" disabled={busy} bind:checked={wantsBackup} />{/if}
    <div><Button variant="danger" disabled={busy || !abilities} onclick={factoryReset}>Factory reset</Button></div>
    <Work topic="reset" job={network.jobs.find(({ kind }) => kind === 'factory-reset')} />
  </div>
</Card>
