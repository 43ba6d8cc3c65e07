<!-- @component Decoded frames with a detail pane. It holds only the rows in view, and fetches them as it scrolls. -->
<script lang="ts" generics="Row extends FrameRow">
  import ArrowDownLeft from '@lucide/svelte/icons/arrow-down-left';
  import ArrowUpRight from '@lucide/svelte/icons/arrow-up-right';
  import type { Snippet } from 'svelte';
  import { formatTime } from '../format';
  import { attempt, VirtualList } from '../kit';
  import FrameDetail from './FrameDetail.svelte';
  import { headline, type FetchRows, type FrameRow } from './frames';

  interface Props {
    count: number;
    fetchRows: FetchRows<Row>;
    /** Change it, and the rows in view are fetched again, as after a new filter. */
    revision?: unknown;
    follow?: boolean;
    nodeName?: (nodeId: number) => string;
    /** More about the selected frame, such as the frames that belong to it. */
    more?: Snippet<[Row]>;
    /** For rows that are not serial frames: the second column, the note after the message, and the facts. */
    who?: (row: Row) => string;
    aside?: (row: Row) => string;
    summary?: Snippet<[Row]>;
  }

  let {
    count,
    fetchRows,
    revision,
    follow,
    nodeName = (id) => `Node ${id}`,
    more,
    who,
    aside,
    summary,
  }: Props = $props();
  const uid = $props.id();

  const ROW_HEIGHT = 28;
  const NARROW_ROW_HEIGHT = 48;
  const NARROW_BELOW = 520;
  const PAGE_ROWS = 15;

  let list = $state<ReturnType<typeof VirtualList>>();
  let width = $state(NARROW_BELOW);
  let range = $state.raw({ start: 0, end: 0 });
  let loaded = $state.raw<{ start: number; rows: Row[] }>({ start: 0, rows: [] });
  let selected = $state.raw<{ index: number; row: Row }>();
  let asked = 0;
  let answered = 0;

  const narrow = $derived(width < NARROW_BELOW);
  const selectedInView = $derived(loaded.rows.some(({ id }) => id === selected?.row.id));

  $effect(() => {
    void revision;
    void load(range.start, range.end);
  });

  async function load(start: number, end: number): Promise<void> {
    const request = ++asked;
    const rows = await attempt(() => fetchRows(start, end));
    if (!rows || request < answered) return;
    answered = request;
    loaded = { start, rows };
  }

  /** Scrolls to a row and opens its details. */
  export async function select(index: number): Promise<void> {
    list?.reveal(index);
    const [row] = (await attempt(() => fetchRows(index, index + 1))) ?? [];
    if (row) selected = { index, row };
  }

  function press(event: KeyboardEvent): void {
    if (event.key === 'Escape') selected = undefined;
    const from = selected?.index ?? Math.floor((range.start + range.end) / 2);
    const targets: Record<string, number> = {
      ArrowUp: from - 1,
      ArrowDown: from + 1,
      PageUp: from - PAGE_ROWS,
      PageDown: from + PAGE_ROWS,
      Home: 0,
      End: count,
    };
    const target = targets[event.key];
    if (target === undefined) return;
    event.preventDefault();
    void select(Math.max(0, Math.min(count - 1, target)));
  }
</script>

<div class="frames">
  <div class="list" class:narrow class:two-ends={who} bind:clientWidth={width}>
    <div class="line heading muted" aria-hidden="true">
      <span>Time</span><span></span><span>Device</span><span>Message</span>
    </div>
    <VirtualList
      label="Frames"
      role="listbox"
      aria-activedescendant={selectedInView ? `${uid}-${selected?.row.id}` : undefined}
      height="max(20rem, 100dvh - 17rem)"
      rowHeight={narrow ? NARROW_ROW_HEIGHT : ROW_HEIGHT}
      {count}
      {follow}
      onrange={(start, end) => (range = { start, end })}
      onkeydown={press}
      bind:this={list}
    >
      {#snippet row(index)}
        {@const frame = loaded.rows[index - loaded.start]}
        {#if frame}
          <!-- svelte-ignore a11y_click_events_have_key_events, a11y_interactive_supports_focus (the list takes the keys) -->
          <div
            id="{uid}-{frame.id}"
            class={['line', { muted: frame.commandClass === undefined, invalid: frame.invalid }]}
            role="option"
            aria-selected={frame.id === selected?.row.id}
            aria-posinset={index + 1}
            aria-setsize={count}
            onclick={() => (selected = { index, row: frame })}
          >
            <span class="muted numeric">{frame.at === undefined ? '' : formatTime(frame.at)}</span>
            {#if frame.from === 'host'}
              <ArrowUpRight size={14} role="img" aria-label="Sent" class="sent" />
            {:else}
              <ArrowDownLeft size={14} role="img" aria-label="Received" />
            {/if}
            <span>{who?.(frame) ?? (frame.nodeId ? nodeName(frame.nodeId) : 'Stick')}</span>
            <span class="message">
              {#if frame.invalid}
                Invalid: {frame.invalid}
              {:else}
                {headline(frame)}
                {#if aside}<span class="name muted">{aside(frame)}</span>
                {:else if !frame.meaning.startsWith(frame.name)}<span class="name muted">{frame.name}</span>{/if}
              {/if}
            </span>
          </div>
        {/if}
      {/snippet}
    </VirtualList>
  </div>
  {#if selected}
    {@const { row } = selected}
    {#snippet facts()}{@render summary?.(row)}{/snippet}
    <FrameDetail frame={selected.row} {nodeName} facts={summary && facts} onclose={() => (selected = undefined)}>
      {@render more?.(selected.row)}
    </FrameDetail>
  {/if}
</div>

<style>
  .frames {
    display: flex;
    flex-wrap: wrap;
    gap: 1px;
    background: var(--border);
  }

  .list {
    flex: 100 1 34rem;
    min-width: 0;
    background: var(--surface);
  }

  .line {
    display: grid;
    grid-template-columns: 5.75rem 14px minmax(7rem, 18%) minmax(0, 1fr);
    column-gap: var(--space-2);
    align-content: center;
    align-items: center;
    height: 100%;
    padding-inline: var(--space-4);
    font-size: var(--text-small);
    cursor: default;
  }

  .two-ends:not(.narrow) .line {
    grid-template-columns: 5.75rem 14px minmax(7rem, 30%) minmax(0, 1fr);
  }

  .line > span {
    overflow: hidden;
    text-overflow: ellipsis;
    white-space: nowrap;
  }

  .line > :global(.sent) {
    color: var(--accent);
  }

  .heading {
    height: 2.25rem;
    border-bottom: 1px solid var(--border);
    font-weight: 500;
  }

  [role='option']:hover {
    background: var(--sunken);
  }

  [role='option'][aria-selected='true'] {
    background: var(--accent-tint);
    box-shadow: inset 3px 0 var(--accent);
  }

  .name {
    margin-inline-start: var(--space-2);
  }

  .invalid {
    color: var(--danger);
  }

  .narrow .line {
    grid-template-columns: 5.75rem 14px minmax(0, 1fr);
    border-bottom: 1px solid var(--border);
  }

  .narrow .message {
    grid-column: 1 / -1;
  }

  .narrow .heading {
    display: none;
  }
</style>
