<script lang="ts">
  import type { NodeState } from '../../zwave/network/state';
  import { api } from '../client';
  import { clock } from '../clock.svelte';
  import { formatDuration, formatRelative } from '../format';
  import { Button, Card, Facts } from '../kit';
  import { network } from '../network.svelte';
  import { preferences } from '../preferences.svelte';
  import { changeIn } from '../temperature-text';
  import { query } from '../query.svelte';
  import { nextWakeUp } from './wake-up';
  import WakeUpForm from './WakeUpForm.svelte';

  let { node }: { node: NodeState } = $props();

  const { id, definitionId, wakeUp = {} } = $derived(node);
  const definition = query(
    () => api.definition(id),
    () => definitionId,
  );

  const next = $derived(nextWakeUp(wakeUp, clock.now));
  const rhythm = $derived(wakeUp.interval ? `Every ${formatDuration(wakeUp.interval)}` : 'Only when woken by hand');
</script>

<div class="grid">
  <div class="stack">
    <Card title="Waiting for its next wake-up">
      <ul class="divided" aria-label="Queued changes">
        {#each node.queue as change (change.key)}
          <li class="row">
            <div class="grow">
              {change.what}
              {#if change.after}<p class="after small">→ {changeIn(preferences.temperature, change).after}</p>{/if}
              <p class="muted small">
                {change.sent
                  ? 'Sent, and still to be read back'
                  : `Queued ${formatRelative(change.queuedAt, clock.now)}`}
              </p>
            </div>
            <Button small aria-label="Cancel {change.what}" onclick={() => api.cancelQueued(id, change.key)}>
              Cancel
            </Button>
          </li>
        {:else}
          <li class="muted">Nothing is waiting. What you change while it sleeps is kept here until it wakes.</li>
        {/each}
      </ul>
    </Card>
    <Card title="When it wakes">
      <Facts
        facts={[
          ['Wakes', wakeUp.interval === undefined ? 'Not known until it has woken once' : rhythm],
          ['Last woke', wakeUp.lastWakeUp ? formatRelative(wakeUp.lastWakeUp, clock.now) : 'Not seen yet'],
          ['Next expected', next && formatRelative(next, clock.now)],
        ]}
      />
      <div>
        <h3>To wake it now</h3>
        <p class="instructions">
          {definition.value?.instructions.wakeUp ??
            'Most devices wake when their button is pressed once or three times, or their cover is opened. Its manual says how.'}
        </p>
      </div>
      {#if network.info?.demo && network.connected}
        <div><Button onclick={() => api.demo('wake', id)}>Wake the simulated device</Button></div>
      {/if}
    </Card>
  </div>
  <WakeUpForm {node} />
</div>

<style>
  .after {
    overflow-wrap: anywhere;
  }

  .instructions {
    margin-top: var(--space-1);
    white-space: pre-line;
  }
</style>
