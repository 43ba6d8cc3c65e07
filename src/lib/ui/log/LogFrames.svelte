<!-- @component A log's frames, with filters, and for the selected one the frames that belong to it. -->
<script lang="ts">
  import SearchX from '@lucide/svelte/icons/search-x';
  import { tick } from 'svelte';
  import type { LogReport } from '../../api/files/log-report';
  import type { LogFilter, LogRow } from '../../formats/log/rows';
  import { api } from '../client';
  import { plural } from '../format';
  import { attempt, Card, EmptyState, Search, Select, type Choice } from '../kit';
  import { DIRECTIONS, KINDS } from '../traffic/filters';
  import { headline } from '../traffic/frames';
  import FrameList from '../traffic/FrameList.svelte';
  import { nodeName } from './words';

  let { log }: { log: LogReport } = $props();

  const PARTS: Record<string, string> = {
    request: 'Request',
    response: 'Response',
    callback: 'Callback',
    unsolicited: 'Report',
  };

  let filter = $state<LogFilter>({ text: '', show: 'frames' });
  /** The filter whose rows are listed. It follows `filter` once the search is through. */
  let shown = $state.raw<{ filter: LogFilter; total: number }>();
  let list = $state<{ select(index: number): Promise<void> }>();
  let asked = 0;

  const searching = $derived(JSON.stringify(shown?.filter) !== JSON.stringify(filter));
  const devices: Choice<number | undefined>[] = $derived([
    { value: undefined, label: 'All devices' },
    ...log.nodes.map(({ id }) => ({ value: id, label: nodeName(log, id) })),
  ]);

  $effect(() => {
    void log;
    void search();
  });

  async function search(): Promise<void> {
    const [wanted, request] = [$state.snapshot(filter), ++asked];
    const found = await attempt(() => api.logRows(wanted, 0, 0));
    if (found && request === asked) shown = { filter: wanted, total: found.total };
  }

  /** It asks with the newest filter, because the one before would cancel the search under way. */
  async function fetchRows(start: number, end: number): Promise<LogRow[]> {
    return (await api.logRows($state.snapshot(filter), start, end)).rows;
  }

  /** Selects a frame, and widens the filters as far as that takes. */
  export async function reveal(frameId: number, nodeId = filter.nodeId): Promise<void> {
    filter.nodeId = nodeId;
    const position = (): Promise<number> => api.logPosition($state.snapshot(filter), frameId);
    if ((await position()) < 0) filter = { text: '', show: 'all', nodeId };
    await tick();
    await search();
    await tick();
    await list?.select(await position());
  }
</script>

<div class="stack">
  <div class="row tight">
    <Search label="Search text or bytes" bind:value={filter.text} />
    <Select label="Device" hideLabel options={devices} bind:value={filter.nodeId} />
    <Select label="Show" hideLabel options={KINDS} bind:value={filter.show} />
    <Select label="Direction" hideLabel options={DIRECTIONS} bind:value={filter.from} />
    <span class="muted small" role="status">{searching ? 'Searching…' : plural(shown?.total ?? 0, 'frame')}</span>
  </div>

  <Card flush>
    {#if shown?.total}
      <FrameList count={shown.total} revision={shown} nodeName={(id) => nodeName(log, id)} {fetchRows} bind:this={list}>
        {#snippet more(selected: LogRow)}
          <p class="muted small">Line {selected.line} of the file.</p>
          {#await api.logExchange(selected.id) then exchange}
            {#if exchange.length > 1}
              <h3>Exchange</h3>
              <ol>
                {#each exchange as row (row.id)}
                  {@const { id, kind, at } = row}
                  {@const after = at !== undefined && exchange[0]?.at !== undefined ? at - exchange[0].at : 0}
                  <li>
                    <button type="button" aria-current={id === selected.id} onclick={() => attempt(() => reveal(id))}>
                      <span class="muted">{PARTS[kind] ?? 'Signal'}{after ? `, after ${after} ms` : ''}</span>
                      <span class="text">{headline(row)}</span>
                    </button>
                  </li>
                {/each}
              </ol>
            {/if}
          {/await}
        {/snippet}
      </FrameList>
    {:else if shown}
      <EmptyState icon={SearchX} title="No frames match">Widen the filters, or search for fewer words.</EmptyState>
    {/if}
  </Card>
</div>

<style>
  ol {
    margin: 0;
    padding: 0;
    list-style: none;
  }

  button {
    display: grid;
    width: 100%;
    padding: var(--space-1) var(--space-2);
    border: 0;
    border-left: 3px solid var(--border);
    background: none;
    color: inherit;
    font: inherit;
    font-size: var(--text-small);
    text-align: start;
    cursor: pointer;
  }

  button:hover {
    background: var(--sunken);
  }

  button[aria-current='true'] {
    border-color: var(--accent);
  }

  .text {
    overflow: hidden;
    text-overflow: ellipsis;
    white-space: nowrap;
  }
</style>
