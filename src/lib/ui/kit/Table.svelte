<!--
@component
A sortable table. Rows are drawn a few to a frame, so that none of it is a long task, and past the size of a full
classic network only while the reader is near them: one cell that changes has the browser lay out every row that is drawn.
In a narrow space each row becomes a block of labelled cells.
-->
<script lang="ts" generics="Row">
  import ArrowDown from '@lucide/svelte/icons/arrow-down';
  import ArrowUp from '@lucide/svelte/icons/arrow-up';
  import type { Snippet } from 'svelte';
  import { SvelteMap, SvelteSet } from 'svelte/reactivity';
  import { afterPaint } from '../paint';
  import { sortRows } from './sort';
  import type { Column, Sort } from './types';

  interface Props {
    label: string;
    rows: readonly Row[];
    columns: Column<Row>[];
    key: (row: Row) => string | number;
    sort?: Sort;
    /** Stands in for the table while it has no rows. */
    empty?: Snippet;
  }

  let { label, rows, columns, key, sort = $bindable(), empty }: Props = $props();

  const ROWS_A_FRAME = 12;
  const ROWS_UNASKED = 240;

  let limit = $state(ROWS_A_FRAME);
  let nearEnd = $state(false);
  /** Of a long table's blocks of rows: those that the reader is near, and the heights of those that are left blank. */
  const near = new SvelteSet<number>();
  const blank = new SvelteMap<number, number>();

  const sorted = $derived.by(() => {
    const valueOf = columns.find((column) => column.label === sort?.by)?.value;
    return valueOf ? sortRows(rows, valueOf, sort?.descending) : rows;
  });
  const count = $derived(rows.length);
  const long = $derived(count > ROWS_UNASKED);
  const blockSize = $derived(long ? ROWS_A_FRAME : limit);
  const blocks = $derived(long ? Math.ceil(Math.min(limit, count) / ROWS_A_FRAME) : 1);
  /** The column that heads a row's block in a narrow space. */
  const lead = $derived(columns.find((column) => !column.optional && !column.hideLabel));

  $effect.pre(() => {
    void long;
    limit = ROWS_A_FRAME;
  });

  $effect(() => {
    if (limit > count + ROWS_A_FRAME) limit = count + ROWS_A_FRAME;
    if (limit >= count || (long && !nearEnd)) return;
    const next = limit + ROWS_A_FRAME;
    // The first rows are drawn between two frames, and the next frame is theirs alone.
    if (limit === ROWS_A_FRAME) return afterPaint(() => (limit = next));
    const frame = requestAnimationFrame(() => (limit = next));
    return () => cancelAnimationFrame(frame);
  });

  $effect(() => {
    const block = [...near].find((each) => blank.has(each));
    if (block === undefined) return;
    const frame = requestAnimationFrame(() => blank.delete(block));
    return () => cancelAnimationFrame(frame);
  });

  function watch(element: HTMLElement, tell: (entry: IntersectionObserverEntry) => void): () => void {
    const observer = new IntersectionObserver((entries) => entries.forEach(tell), { rootMargin: '800px' });
    observer.observe(element);
    return () => observer.disconnect();
  }

  function watchBlock(body: HTMLElement, block: number): () => void {
    const stop = watch(body, ({ isIntersecting, boundingClientRect }) => {
      if (isIntersecting) return near.add(block);
      near.delete(block);
      // A name may be half typed in it.
      if (!body.contains(document.activeElement)) blank.set(block, boundingClientRect.height);
    });
    return () => {
      stop();
      near.delete(block);
      blank.delete(block);
    };
  }

  function sortBy({ label: by, numeric }: Column<Row>): void {
    sort = { by, descending: sort?.by === by ? !sort.descending : numeric };
    limit = ROWS_A_FRAME;
  }

  function order(column: Column<Row>): 'ascending' | 'descending' | undefined {
    if (sort?.by !== column.label) return undefined;
    return sort.descending ? 'descending' : 'ascending';
  }
</script>

{#if count === 0 && empty}
  {@render empty()}
{:else}
  <div class="frame">
    <table
      aria-label={label}
      class:crowded={columns.length > 6}
      class:sortable={columns.some((column) => column.value && !column.optional)}
    >
      <thead>
        <tr>
          {#each columns as column (column.label)}
            <th
              scope="col"
              class={{ number: column.numeric, optional: column.optional, fixed: !column.value }}
              style:width={column.width}
              aria-sort={order(column)}
            >
              {#if column.value}
                <button type="button" onclick={() => sortBy(column)}>
                  {column.label}
                  {#if order(column) === 'ascending'}<ArrowUp size={13} />{/if}
                  {#if order(column) === 'descending'}<ArrowDown size={13} />{/if}
                </button>
              {:else}
                <span class:visually-hidden={column.hideLabel}>{column.label}</span>
              {/if}
            </th>
          {/each}
        </tr>
      </thead>
      {#each { length: blocks }, block}
        <tbody
          style:height={blank.has(block) ? `${blank.get(block)}px` : undefined}
          {@attach long && ((body) => watchBlock(body, block))}
        >
          {#each blank.has(block) ? [] : sorted.slice(block * blockSize, (block + 1) * blockSize) as row (key(row))}
            <tr>
              {#each columns as column (column.label)}
                <td
                  class={{
                    number: column.numeric,
                    optional: column.optional,
                    lead: column === lead,
                    action: column.hideLabel,
                  }}
                  data-label={column.hideLabel || column.obvious || column === lead ? undefined : column.label}
                >
                  {#if column.cell}
                    {@render column.cell(row)}
                  {:else}
                    {column.text?.(row) ?? column.value?.(row) ?? '–'}
                  {/if}
                </td>
              {/each}
            </tr>
          {/each}
        </tbody>
      {/each}
    </table>
    <div {@attach (end) => watch(end, ({ isIntersecting }) => (nearEnd = isIntersecting))}></div>
  </div>
{/if}

<style>
  .frame {
    position: relative;
    container-type: inline-size;
    width: 100%;
    overflow-x: auto;
  }

  table {
    width: 100%;
    border-collapse: collapse;
  }

  th,
  td {
    padding: var(--space-2) var(--space-3);
    text-align: left;
  }

  :is(th, td):first-child {
    padding-left: 1.25rem;
  }

  :is(th, td):last-child {
    padding-right: 1.25rem;
  }

  th {
    color: var(--muted);
    font-size: var(--text-small);
    font-weight: 500;
    white-space: nowrap;
  }

  th[aria-sort],
  th button:hover {
    color: var(--text);
  }

  th button {
    display: inline-flex;
    gap: var(--space-1);
    align-items: center;
    min-height: 1.5rem;
    padding: 0;
    border: 0;
    background: none;
    cursor: pointer;
  }

  tbody tr {
    border-top: 1px solid var(--border);
  }

  tbody tr:hover {
    background: color-mix(in srgb, var(--sunken) 45%, transparent);
  }

  .number {
    font-variant-numeric: tabular-nums;
    text-align: right;
    white-space: nowrap;
  }

  @container (width < 58rem) {
    .crowded :is(th, td):not(:first-child) {
      padding-left: 0;
    }

    .crowded th {
      white-space: normal;
    }
  }

  @container (width < 49.5rem) {
    .crowded .optional {
      display: none;
    }

    .crowded .optional:first-child + :is(th, td) {
      padding-left: 1.25rem;
    }
  }

  @container (width < 38rem) {
    table,
    thead,
    tbody {
      display: block;
    }

    tr {
      display: flex;
      flex-wrap: wrap;
      gap: var(--space-1) var(--space-4);
      padding: var(--space-3) var(--space-4);
    }

    tr > :is(th, td, .number) {
      min-width: 0;
      padding: 0 !important;
      text-align: left;
    }

    th {
      width: auto !important;
    }

    .optional,
    .fixed {
      display: none;
    }

    table:not(.sortable) thead,
    td:empty {
      display: none;
    }

    thead tr {
      align-items: center;
      padding-block: var(--space-2);
    }

    thead tr::before {
      color: var(--muted);
      font-size: var(--text-small);
      content: 'Sort by';
    }

    tbody tr {
      row-gap: 0.125rem;
      align-items: baseline;
    }

    /* The lead and the buttons share the first line; this breaks it. */
    tbody tr::before {
      flex-basis: 100%;
      content: '';
    }

    td:not(.lead) {
      font-size: var(--text-small);
    }

    .lead {
      flex: 1 1 50%;
      order: -2;
    }

    /* So many cells are easier to read in columns. */
    .crowded td.number[data-label] {
      flex: 0 0 calc((100% - 2 * var(--space-4)) / 3 - 1px);
    }

    .action {
      align-self: center;
      order: -1;
    }

    td[data-label]::before {
      display: block;
      color: var(--muted);
      font-size: 0.75rem;
      content: attr(data-label);
    }
  }
</style>
