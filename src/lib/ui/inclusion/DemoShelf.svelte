<!-- @component The demo's stand-in for the user's hands: the boxed devices, their labels and their buttons. -->
<script lang="ts">
  import Package from '@lucide/svelte/icons/package';
  import { api } from '../client';
  import { attempt, Button, Card, NodePicker } from '../kit';
  import { network } from '../network.svelte';
  import { query } from '../query.svelte';

  interface Label {
    index: number;
    name: string;
    nodeId?: number;
    dsk?: string;
    qrCode?: string;
    smartStart?: boolean;
  }

  const labels = query(
    () => api.demo('newcomers') as Promise<Label[]>,
    () => [network.live.inclusion, network.ids],
  );
  const run = $derived(network.live.inclusion);
  const waiting = $derived(run?.step === 'waiting');
  const shown = $derived(
    labels.value?.filter(({ nodeId }) => (run?.nodeId && !waiting ? nodeId === run.nodeId : !nodeId)) ?? [],
  );
  let leaverId = $derived(network.live.lastInclusion?.securityFailure && network.live.lastInclusion.nodeId);
</script>

{#if run?.kind === 'remove'}
  <Card icon={Package} title="Simulated buttons">
    <div class="row bottom">
      <NodePicker label="Device" filter={({ id }) => id !== network.ownNodeId} bind:value={leaverId} />
      <Button disabled={!leaverId || !waiting} onclick={() => api.demo('pressToLeave', leaverId)}>
        Press its button
      </Button>
    </div>
  </Card>
{:else if shown.length > 0}
  <Card
    icon={Package}
    title="Simulated devices, still in their boxes"
    description="Start adding, then press one’s button. After 15 seconds the first presses its own."
  >
    <ul class="divided">
      {#each shown as { index, name, dsk, qrCode, smartStart } (index)}
        <li class="row spread" aria-label={name}>
          <div class="grow">
            {name}
            {#if dsk}<p class="mono muted small">DSK <u>{dsk.slice(0, 5)}</u>{dsk.slice(5)}</p>{/if}
          </div>
          {#if waiting}
            <Button small onclick={() => api.demo('pressToJoin', index)}>Press its button</Button>
          {:else if run?.ownPin}
            <Button small onclick={() => api.demo('typeOnDevice', index, run?.ownPin)}>
              Type the PIN on its keypad
            </Button>
          {:else if smartStart && qrCode && !run}
            <Button
              small
              onclick={() =>
                attempt(() => navigator.clipboard.writeText(qrCode), 'Copied. Paste it on the SmartStart tab.')}
            >
              Copy its QR code
            </Button>
          {/if}
        </li>
      {/each}
    </ul>
  </Card>
{/if}
