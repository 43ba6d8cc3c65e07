<!-- @component The button that searches the local network for a system. Nothing is sent before it is pressed. -->
<script lang="ts">
  import type { SystemType } from '../../home/binding';
  import { waveport } from '../client';
  import { Button } from '../kit';

  interface Props {
    type: SystemType;
    /** What to say where nothing answers. */
    none: string;
    onchoose: (address: string) => unknown;
  }

  let { type, none, onchoose }: Props = $props();

  let found = $state.raw<{ address: string; name?: string; model?: string }[]>();

  async function search(): Promise<void> {
    found = (await waveport.systemTask(type, 'search')) as typeof found;
  }
</script>

<div class="row tight">
  <Button small onclick={search}>Search the local network</Button>
  {#each found ?? [] as { address, name, model }, at (at)}
    <Button small variant="quiet" onclick={() => onchoose(address)}>{name ?? model ?? 'One'} at {address}</Button>
  {/each}
  {#if found?.length === 0}<span class="muted small" role="status">{none}</span>{/if}
</div>
