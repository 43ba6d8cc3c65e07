<!-- @component The decoded lines of one connection, newest last. -->
<script lang="ts">
  import Activity from '@lucide/svelte/icons/activity';
  import type { Snippet } from 'svelte';
  import type { WireLine } from '../../home/system';
  import { waveport } from '../client';
  import { download } from '../download';
  import { formatTime } from '../format';
  import { home } from '../home.svelte';
  import { Button, Card, EmptyState, Facts, Search, VirtualList } from '../kit';
  import { network } from '../network.svelte';
  import { query } from '../query.svelte';

  let { id, children }: { id: string; children: Snippet } = $props();

  const LOOK_EVERY_MS = 250;

  let words = $state('');
  let revision = $state<number>();
  let range = $state.raw({ start: 0, end: 0 });
  let chosen = $state.raw<WireLine>();
  /** A copy of all lines while paused, since the worker drops the oldest meanwhile. */
  let frozen = $state.raw<WireLine[]>();

  const live = query(
    async () => ({ start: range.start, ...(await waveport.systemTraffic(id, words, range.start, range.end)) }),
    () => revision,
  );
  const count = $derived(frozen?.length ?? live.value?.total ?? 0);
  const lineAt = (index: number): WireLine | undefined =>
    frozen ? frozen[index] : live.value?.rows[index - live.value.start];

  $effect(() => {
    const timer = setInterval(() => (revision = network.live.linesRevision), LOOK_EVERY_MS);
    return () => clearInterval(timer);
  });

  async function togglePause(): Promise<void> {
    frozen = frozen ? undefined : (await waveport.systemTraffic(id, words)).rows;
  }

  async function save(): Promise<void> {
    const { rows } = await waveport.systemTraffic(id, words);
    const lines = rows.map(({ at, direction, raw, text }) =>
      [new Date(at).toISOString(), direction, JSON.stringify(raw), JSON.stringify(text)].join(' '),
    );
    download(`waveport-${id}.log`, `${lines.join('\n')}\n`, 'text/plain');
  }
</script>

<div class="row tight">
  {@render children()}
  {#if !frozen}<Search label="Search the lines" bind:value={words} />{/if}
  <Button onclick={togglePause}>{frozen ? 'Resume' : 'Pause'}</Button>
  <Button onclick={save}>Export</Button>
</div>

<Card flush>
  {#if count > 0}
    <VirtualList
      label="Lines"
      {count}
      rowHeight={32}
      height="55vh"
      follow={!frozen}
      onrange={(start, end) => (range = { start, end })}
    >
      {#snippet row(index)}
        {@const line = lineAt(index)}
        {#if line}
          {@const device = line.device && home.device(line.device)}
          <button class="small" class:problem={line.problem} onclick={() => (chosen = line)}>
            <span class="muted numeric">{formatTime(line.at)}</span>
            <span role="img" aria-label={line.direction === 'in' ? 'received' : 'sent'}>
              {line.direction === 'in' ? '←' : '→'}
            </span>
            <span class="text">{line.problem ? 'Problem: ' : ''}{device ? `${device.name}: ` : ''}{line.text}</span>
          </button>
        {/if}
      {/snippet}
    </VirtualList>
  {:else if live.value || live.error}
    <EmptyState icon={Activity} title="No lines to show">
      {live.error ?? 'Operate a device, or clear the search.'}
    </EmptyState>
  {/if}
</Card>

{#if chosen}
  <Card title="The line">
    <Facts
      facts={[
        ['Meaning', chosen.text],
        ['On the wire', chosen.raw],
      ]}
    />
  </Card>
{/if}

<style>
  button {
    display: flex;
    gap: var(--space-3);
    align-items: center;
    width: 100%;
    height: 100%;
    padding-inline: var(--space-3);
    border: 0;
    background: none;
    color: inherit;
    text-align: start;
    white-space: nowrap;
    cursor: pointer;
  }

  button:hover {
    background: var(--sunken);
  }

  .problem {
    color: var(--danger);
  }

  .text {
    overflow: hidden;
    text-overflow: ellipsis;
  }
</style>
