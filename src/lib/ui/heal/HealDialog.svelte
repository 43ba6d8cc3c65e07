<!-- @component Asks before a heal, and starts it. -->
<script lang="ts">
  import HeartPulse from '@lucide/svelte/icons/heart-pulse';
  import { isSleeper } from '../../zwave/network/state';
  import { api } from '../client';
  import BackupOffer from '../controller/BackupOffer.svelte';
  import { plural } from '../format';
  import { attempt, Button, Dialog, Notice, Toggle } from '../kit';
  import { network } from '../network.svelte';

  let { nodeIds, onclose }: { nodeIds: number[]; onclose: () => void } = $props();
  let includePriorityRoutes = $state(false);

  const [only] = $derived(nodeIds.length === 1 ? nodeIds : []);
  const sleepers = $derived(nodeIds.flatMap((id) => network.node(id) ?? []).filter(isSleeper).length);
  const backingUp = $derived(network.jobs.some(({ kind }) => kind === 'backup'));

  function start(): void {
    void attempt(() => api.heal(nodeIds, { includePriorityRoutes }));
    onclose();
  }
</script>

<Dialog title="Heal {only ? network.label(only) : plural(nodeIds.length, 'device')}" {onclose}>
  <Notice tone="warning" title="Is the stick where it usually stands?">
    A heal learns routes from where the stick is now. Routes learnt at a laptop somewhere else are wrong once the stick
    goes home, and a heal can't be undone.
  </Notice>
  <BackupOffer before="you heal" />
  <p>
    Other traffic is held back meanwhile.
    {#if sleepers > 0}
      {only ? 'This device is' : plural(sleepers, 'battery device is', 'battery devices are')} healed at the next wake-up,
      if Waveport is connected then.
    {/if}
  </p>
  <Toggle
    label="Heal devices with priority routes too"
    hint="That deletes their priority return routes. Otherwise they are skipped."
    bind:checked={includePriorityRoutes}
  />
  {#snippet actions()}
    <Button onclick={onclose}>Cancel</Button>
    <Button variant="primary" icon={HeartPulse} disabled={backingUp} onclick={start}>Start the heal</Button>
  {/snippet}
</Dialog>
