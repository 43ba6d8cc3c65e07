<!-- @component An open log: what is wrong, who talked when, and every frame. -->
<script lang="ts">
  import CircleCheck from '@lucide/svelte/icons/circle-check';
  import KeyRound from '@lucide/svelte/icons/key-round';
  import { tick, untrack } from 'svelte';
  import type { LogReport } from '../../api/files/log-report';
  import FindingList from '../check-up/FindingList.svelte';
  import { api } from '../client';
  import { plural } from '../format';
  import { attempt, Button, Card, EmptyState, Notice, Tabs } from '../kit';
  import { network } from '../network.svelte';
  import DecryptDialog from './DecryptDialog.svelte';
  import LogDevices from './LogDevices.svelte';
  import LogFrames from './LogFrames.svelte';

  let { log }: { log: LogReport } = $props();

  let tab = $state<'findings' | 'timeline' | 'frames'>(untrack(() => (log.findings.length ? 'findings' : 'frames')));
  let frames = $state<ReturnType<typeof LogFrames>>();
  let askingForKeys = $state(false);
  let keysTried = untrack(() => network.live.keysRevision);

  const unread = $derived(log.counts.encrypted - log.counts.decrypted);
  const tabs = $derived([
    { id: 'findings', label: 'Findings', count: log.findings.length },
    { id: 'timeline', label: 'Timeline' },
    { id: 'frames', label: 'Frames' },
  ] as const);

  $effect(() => {
    if (network.live.keysRevision === keysTried) return;
    keysTried = network.live.keysRevision;
    if (untrack(() => unread)) void attempt(() => api.decryptLog());
  });

  async function show(nodeId: number, frameId: number): Promise<void> {
    tab = 'frames';
    await tick();
    await attempt(() => frames?.reveal(frameId, nodeId));
  }
</script>

{#if unread}
  <Notice title="{plural(unread, 'encrypted frame')} could not be read">
    Reading one takes its key, and the nonces that went before it in the log.
    {#snippet actions()}<Button icon={KeyRound} onclick={() => (askingForKeys = true)}>Enter keys</Button>{/snippet}
  </Notice>
{/if}
{#if askingForKeys}<DecryptDialog needsHomeId={log.homeId === undefined} onclose={() => (askingForKeys = false)} />{/if}

<Tabs label="Views of the log" {tabs} bind:selected={tab}>
  {#if tab === 'timeline'}
    <LogDevices {log} onpick={show} />
  {:else if tab === 'findings' && log.findings.length}
    <Card><FindingList findings={log.findings} /></Card>
  {:else if tab === 'findings'}
    <EmptyState icon={CircleCheck} title="The log shows nothing wrong">
      It tells only of the devices that were spoken to or spoke while it was recorded.
    </EmptyState>
  {:else}
    <LogFrames {log} bind:this={frames} />
  {/if}
</Tabs>
