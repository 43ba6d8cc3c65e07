<!-- @component A timed command that is yet to end, with the ways to end it by hand. -->
<script lang="ts">
  import type { TimedCommand } from '../../../automation/rules/model';
  import { kindAt } from '../../../home/loads';
  import { waveport } from '../../client';
  import { clock } from '../../clock.svelte';
  import { beforeSetting } from '../../devices/second-step';
  import { valueText } from '../../devices/value-text';
  import { formatDateTime } from '../../format';
  import { home } from '../../home.svelte';
  import { Button, confirm } from '../../kit';

  let { timed }: { timed: TimedCommand } = $props();

  const { item, end, due, rule, error } = $derived(timed);
  const device = $derived(home.device(timed.device));
  const value = $derived(device?.values.find(({ id }) => id === timed.value));
  const name = $derived(device?.name ?? item);
  const back = $derived(value && !value.secret ? `go back to ${valueText({ ...value, value: end })}` : 'go back');

  async function endNow(): Promise<void> {
    const question = device && value && beforeSetting(name, kindAt(device, value), value, end);
    if (!question || (await confirm(question))) await waveport.endTimedCommand(item);
  }
</script>

<div class="row spread" role="group" aria-label="Timed command for {name}">
  <div class="words">
    <p><strong>{name}</strong> {due > clock.now ? 'is' : 'was'} to {back} at {formatDateTime(due)}, for “{rule}”.</p>
    {#if error}<p class="muted small">{error}</p>{/if}
  </div>
  <div class="row tight">
    <Button small onclick={endNow}>End now</Button>
    <Button small variant="quiet" onclick={() => waveport.forgetTimedCommand(item)}>Leave it as it is</Button>
  </div>
</div>

<style>
  .words {
    flex: 1 1 16rem;
    overflow-wrap: anywhere;
  }
</style>
