<script lang="ts">
  import { api } from '$lib/ui/client';
  import FilePicker from '$lib/ui/files/FilePicker.svelte';
  import { Button, PageHeader } from '$lib/ui/kit';
  import LogViewer from '$lib/ui/log/LogViewer.svelte';
  import { describeLog } from '$lib/ui/log/words';
  import { network } from '$lib/ui/network.svelte';
  import Siblings from '$lib/ui/traffic/Siblings.svelte';

  const log = $derived(network.live.log);
</script>

<PageHeader
  title="Log viewer"
  description={log ? describeLog(log) : 'Find out what is wrong from a log alone. It needs no stick.'}
>
  <Siblings current="/log" />
  {#snippet actions()}
    {#if log}<Button onclick={() => api.closeLog()}>Open another</Button>{/if}
  {/snippet}
</PageHeader>

{#if log}
  {#key `${log.name}/${log.frames}`}<LogViewer {log} />{/key}
{:else}
  <FilePicker title="Drop a log anywhere">
    A debug log from openHAB, Z-Wave JS or OpenZWave, Waveport’s own traffic export, or hex with a frame on each line.
    It may be gzipped, and it never leaves this computer.
  </FilePicker>
{/if}
