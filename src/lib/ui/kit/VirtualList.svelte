<!--
@component
Draws only the rows in view, by index, so that the rows themselves can live in a worker. Rows are of one height. A list
taller than a browser can lay out is scrolled in proportion, which virtualisers that measure each row can't do.
-->
<script lang="ts">
  import { untrack, type Snippet } from 'svelte';
  import type { HTMLAttributes } from 'svelte/elements';

  interface Props extends HTMLAttributes<HTMLDivElement> {
    label: string;
    count: number;
    /** Pixels. */
    rowHeight: number;
    /** A CSS height. */
    height?: string;
    /** Keeps the last row in view, for as long as the reader stays at the end. */
    follow?: boolean;
    /** The rows now drawn, from `start` up to but not including `end`. */
    onrange?: (start: number, end: number) => void;
    row: Snippet<[number]>;
  }

  let { label, count, rowHeight, height = '60vh', follow = false, onrange, row, ...rest }: Props = $props();

  const TALLEST = 8_000_000;
  const SPARE_ROWS = 6;

  let viewport = $state<HTMLElement>();
  let viewHeight = $state(0);
  let scrollTop = $state(0);
  let atEnd = true;

  const fullHeight = $derived(count * rowHeight);
  const laidOut = $derived(Math.min(fullHeight, TALLEST));
  const scale = $derived(fullHeight > TALLEST ? (fullHeight - viewHeight) / (TALLEST - viewHeight) : 1);
  const top = $derived(Math.min(scrollTop, Math.max(0, laidOut - viewHeight)));
  const start = $derived(Math.max(0, Math.floor((top * scale) / rowHeight) - SPARE_ROWS));
  const end = $derived(Math.min(count, Math.ceil((top * scale + viewHeight) / rowHeight) + SPARE_ROWS));
  const indexes = $derived(Array.from({ length: Math.max(0, end - start) }, (_, offset) => start + offset));

  $effect(() => {
    const range = [start, end] as const;
    untrack(() => onrange?.(...range));
  });

  $effect(() => {
    const last = Math.max(0, laidOut - viewHeight);
    if (follow && atEnd) untrack(() => scrollTo(last));
  });

  function scrollTo(position: number): void {
    if (!viewport) return;
    viewport.scrollTop = position;
    scrollTop = viewport.scrollTop;
  }

  function scrolled(): void {
    // A scroll that `scrollTo` made is reported late, when the list may have grown past it.
    if (!viewport || viewport.scrollTop === scrollTop) return;
    scrollTop = viewport.scrollTop;
    atEnd = scrollTop + viewHeight >= laidOut - rowHeight;
  }

  /** Scrolls no further than it takes to bring the row into view. */
  export function reveal(index: number): void {
    const rowTop = index * rowHeight;
    if (rowTop < top * scale) scrollTo(rowTop / scale);
    else if (rowTop + rowHeight > top * scale + viewHeight) scrollTo((rowTop + rowHeight - viewHeight) / scale);
    atEnd = index >= count - 1;
  }
</script>

<!-- svelte-ignore a11y_no_noninteractive_tabindex (what scrolls must be reachable by keyboard) -->
<div
  role="group"
  aria-label={label}
  tabindex="0"
  {...rest}
  class="viewport"
  style:height
  bind:this={viewport}
  bind:clientHeight={viewHeight}
  onscroll={scrolled}
>
  <div class="extent" style:height="{laidOut}px">
    <div style:translate="0 {start * rowHeight - top * (scale - 1)}px">
      {#each indexes as index (index)}
        <div style:height="{rowHeight}px">{@render row(index)}</div>
      {/each}
    </div>
  </div>
</div>

<style>
  .viewport {
    overflow-y: auto;
    overflow-anchor: none;
    contain: strict;
    outline-offset: -2px;
  }

  .extent {
    overflow: clip;
  }
</style>
