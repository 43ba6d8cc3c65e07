<script lang="ts">
  import { page } from '$app/state';
  import type { Snippet } from 'svelte';
  import Activity from '@lucide/svelte/icons/activity';
  import Download from '@lucide/svelte/icons/download';
  import Pause from '@lucide/svelte/icons/pause';
  import Play from '@lucide/svelte/icons/play';
  import type { TrafficFilter, TrafficRow } from '../../api/traffic-types';
  import { api } from '../client';
  import { download } from '../download';
  import { plural } from '../format';
  import { Button, Card, EmptyState, NodePicker, PageHeader, Search, Select } from '../kit';
  import { network } from '../network.svelte';
  import { query } from '../query.svelte';
  import { DIRECTIONS, KINDS } from './filters';
  import FrameList from './FrameList.svelte';
  import Siblings from './Siblings.svelte';
  import type { FrameRow } from './frames';
  import { fromHex } from '../../zwave/codec/bytes';

  /** The choice of another system, under the heading. */
  let { children }: { children: Snippet } = $props();

  /** Each look filters the whole log in the worker, which also serves the radio. */
  const LOOK_EVERY_MS = 250;

  const linkedNode = Number(/[?&]node=(\d+)/.exec(page.url.hash)?.[1]) || undefined;
  const filter = $state<TrafficFilter>({ text: '', show: 'commands', nodeId: linkedNode });
  const paused = $derived(filter.until !== undefined);

  let revision = $state<number>();
  const log = query(
    () => api.traffic({ ...filter }, 0, 0),
    () => revision,
  );
  const count = $derived(log.value?.total ?? 0);

  $effect(() => {
    if (paused) return;
    const timer = setInterval(() => (revision = network.live.trafficRevision), LOOK_EVERY_MS);
    return () => clearInterval(timer);
  });

  function frameOf({ seq, hex, plaintextHex, problem, ...row }: TrafficRow): FrameRow {
    return {
      ...row,
      id: seq,
      bytes: fromHex(hex),
      plaintext: plaintextHex ? fromHex(plaintextHex) : undefined,
      invalid: problem,
    };
  }

  async function togglePause(): Promise<void> {
    // The list may not have had its first answer yet, so the worker says where the log stands.
    filter.until = paused ? undefined : (await api.traffic({ until: 0 })).lastSeq;
  }

  async function save(): Promise<void> {
    // The list hides the stick's own answers by default, but a log is of little use without them.
    const text = await api.exportTraffic({ ...filter, show: filter.show === 'problems' ? 'problems' : 'all' });
    download(`waveport-traffic-${new Date().toISOString().slice(0, 10)}.log`, text, 'text/plain');
  }

  async function clear(): Promise<void> {
    await api.clearTraffic();
    revision = undefined;
  }
</script>

<PageHeader
  title="Traffic"
  description="{plural(count, 'frame')}{paused ? ', paused' : ''}. Keys and codes are blanked."
>
  <Siblings current="/traffic" />
  {#snippet actions()}
    <Button icon={paused ? Play : Pause} onclick={togglePause}>
      {paused ? 'Resume' : 'Pause'}
    </Button>
    <Button icon={Download} onclick={save}>Export</Button>
    <Button variant="quiet" onclick={clear}>Clear</Button>
  {/snippet}
</PageHeader>

<div class="row tight">
  {@render children()}
  <Search label="Search text or bytes" bind:value={filter.text} />
  <NodePicker label="Device" hideLabel none="All devices" bind:value={filter.nodeId} />
  <Select label="Show" hideLabel options={KINDS} bind:value={filter.show} />
  <Select label="Direction" hideLabel options={DIRECTIONS} bind:value={filter.from} />
</div>

<Card flush>
  {#if count > 0}
    <FrameList
      {count}
      revision={log.value}
      follow={!paused}
      nodeName={(id) => network.label(id)}
      fetchRows={async (start, end) => (await api.traffic(filter, start, end)).rows.map(frameOf)}
    />
  {:else if log.value || log.error}
    <EmptyState icon={Activity} title="No frames to show">
      {log.error ??
        (network.connected
          ? 'Operate a device, or widen the filters.'
          : 'Frames appear here while a stick is connected.')}
    </EmptyState>
  {/if}
</Card>
