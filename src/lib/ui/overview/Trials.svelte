<!-- @component The step of the hand-back that keeps or undoes what the visit has changed. -->
<script lang="ts">
  import type { Trial } from '../../api/visit/types';
  import { api } from '../client';
  import { plural } from '../format';
  import { Badge, Button, confirm } from '../kit';
  import { network } from '../network.svelte';
  import { announce } from '../node/outcome';
  import { preferences } from '../preferences.svelte';
  import { changeIn } from '../temperature-text';
  import Step from './Step.svelte';

  let { trials, done }: { trials: Trial[]; done: boolean } = $props();

  const shown = $derived(trials.map((trial) => changeIn(preferences.temperature, trial)));

  const subject = ({ nodeId, what }: Trial): string => (nodeId ? `${network.label(nodeId)}: ${what}` : what);

  async function undo(trial: Trial): Promise<void> {
    // The old value may be "unlocked", so it is spelt out before it is sent.
    const message = `${subject(trial)} goes back to ${trial.before === undefined ? 'how it was' : `“${trial.before}”`}.`;
    if (await confirm({ title: 'Undo this change?', message, action: 'Undo' }))
      announce(await api.undo(trial.entryId), 'Undo');
  }
</script>

<Step
  title={!trials.length
    ? 'No trial is left to undo'
    : done
      ? `${plural(trials.length, 'change')} will stay`
      : `${plural(trials.length, 'change')} to keep or undo`}
  {done}
>
  {#each done ? [] : shown as trial (trial.entryId)}
    <div class="row tight trial">
      <Button small disabled={!network.connected} aria-label="Undo {subject(trial)}" onclick={() => undo(trial)}>
        Undo
      </Button>
      <span class="grow">
        {subject(trial)}, {[trial.before, trial.after].filter((text) => text !== undefined).join(' → ')}
      </span>
      {#if trial.outcome === 'unconfirmed'}<Badge tone="warning">Not confirmed</Badge>{/if}
    </div>
  {/each}
  {#snippet actions()}
    {#if !done}<Button small onclick={() => api.keepChanges()}>
        Keep {trials.length === 1 ? 'it' : 'them all'}
      </Button>{/if}
  {/snippet}
</Step>

<style>
  .trial {
    margin-top: var(--space-2);
  }
</style>
