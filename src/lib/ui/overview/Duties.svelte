<!-- @component The checklist before the stick goes back. -->
<script lang="ts">
  import type { Duty, Visit } from '../../api/visit/types';
  import ReportDialog from '../check-up/ReportDialog.svelte';
  import { api } from '../client';
  import { backUpAndSave } from '../controller/back-up';
  import { plural } from '../format';
  import { Button, confirm } from '../kit';
  import { network } from '../network.svelte';
  import { query } from '../query.svelte';
  import HubExports from './HubExports.svelte';
  import Step from './Step.svelte';
  import Trials from './Trials.svelte';

  let { visit }: { visit: Visit } = $props();

  let reporting = $state(false);
  const { checkUpId, waiting, backup } = $derived(visit);
  const checkUp = query(async () => (checkUpId ? api.storedCheckUp(checkUpId) : undefined));
  const isOpen = (duty: Duty): boolean => visit.open.includes(duty);

  function backupTitle(): string {
    if (backup === 'impossible') return 'This stick allows no backup';
    if (!isOpen('backup')) return 'The backup is fresh';
    return backup ? 'The stick may have changed since its backup' : 'There is no backup';
  }

  async function cancelWaiting(): Promise<void> {
    const changes = waiting.flatMap(
      (id) =>
        network
          .node(id)
          ?.queue.filter(({ sent }) => !sent)
          .map(({ key }) => ({ id, key })) ?? [],
    );
    const message = `${plural(changes.length, 'change')} will never be sent.`;
    if (!(await confirm({ title: 'Drop the waiting changes?', message, action: 'Drop them' }))) return;
    for (const { id, key } of changes) await api.cancelQueued(id, key);
  }
</script>

<ul class="divided" aria-label="Before the stick goes back">
  <Trials trials={visit.trials} done={!isOpen('trials')} />
  <Step
    title={waiting.length ? `Changes are waiting for ${plural(waiting.length, 'sleeper')}` : 'No change is waiting'}
    done={!isOpen('queue')}
  >
    {#if waiting.length}
      {waiting.map((id) => network.label(id)).join(', ')}. The queue is in this browser, and the hub won’t deliver it.
    {/if}
    {#snippet actions()}
      {#if waiting.length}
        <Button small href="#/overview/wake-up">Wake them</Button>
        <Button small variant="quiet" onclick={cancelWaiting}>Drop the changes</Button>
      {/if}
    {/snippet}
  </Step>
  <Step title={backupTitle()} done={!isOpen('backup')}>
    {#snippet actions()}
      {#if isOpen('backup')}
        <Button small disabled={!network.connected} onclick={() => backUpAndSave(network.info?.homeId ?? 0)}>
          Back up now
        </Button>
      {/if}
    {/snippet}
  </Step>
  <Step
    title={isOpen('report') ? 'The owner has no report of this visit' : 'The report is saved'}
    done={!isOpen('report')}
  >
    {#if isOpen('report')}It holds the findings of a check-up, the map and the journal.{/if}
    {#snippet actions()}
      {#if !checkUpId}
        <Button small href="#/check-up">Run a check-up first</Button>
      {:else if isOpen('report')}
        <Button small onclick={() => (reporting = true)}>Save the report</Button>
      {/if}
    {/snippet}
  </Step>
  <HubExports open={visit.open} />
</ul>
{#if checkUp.value}<ReportDialog checkUp={checkUp.value} bind:open={reporting} />{/if}
