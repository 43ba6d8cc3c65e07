<!-- @component One stop of the wake-up round. -->
<script lang="ts">
  import type { NodeState } from '../../zwave/network/state';
  import { api } from '../client';
  import { plural } from '../format';
  import { Badge, Button } from '../kit';
  import { network } from '../network.svelte';
  import { query } from '../query.svelte';
  import { reasonToWake } from './sleepers';
  import Step from './Step.svelte';

  let { node }: { node: NodeState } = $props();

  const { id, definitionId } = $derived(node);
  const definition = query(
    () => api.definition(id),
    () => definitionId,
  );
  const reason = $derived(reasonToWake(node));
  const awake = $derived(network.connected && node.status === 'online');
  const why = $derived({
    changes: `${plural(node.queue.length, 'change')} waiting: ${node.queue.map(({ what }) => what).join(', ')}.`,
    unknown: node.product ? 'It is only partly read.' : 'Nothing is known of it yet.',
    unconfirmed: 'Only its hub has said what it is.',
  });
</script>

<Step title={network.label(id)} done={!reason && !node.keyProblem}>
  {#if reason}
    <p>{node.name && node.product ? `${node.product}. ` : ''}{why[reason]}</p>
    <p class="how">
      {definition.value?.instructions.wakeUp ??
        'Most devices wake when their button is pressed once or three times, or their cover is opened.'}
    </p>
  {:else if node.keyProblem}
    It woke, but can’t be read without <a href="#/keys">its key</a>.
  {:else}
    {node.name && node.product ? `${node.product}. ` : ''}Nothing more is needed.
  {/if}
  {#snippet actions()}
    {#if reason && awake}
      <Badge tone="info">Awake, being read</Badge>
    {:else if reason && network.connected && network.info?.demo}
      <Button small aria-label="Press its button: {network.label(id)}" onclick={() => api.demo('wake', id)}>
        Press its button
      </Button>
    {/if}
    <Button small variant="quiet" href="#/devices/{id}/wake-up" aria-label="Details: {network.label(id)}">
      Details
    </Button>
  {/snippet}
</Step>

<style>
  .how {
    color: var(--text);
    white-space: pre-line;
  }
</style>
