<!-- @component The text of a page of the manual, scrolled to the heading `anchor`. -->
<script lang="ts">
  import { afterPaint } from '../paint';

  let { html, anchor }: { html: string; anchor: string | undefined } = $props();

  function showAnchor(article: HTMLElement): () => void {
    const headings = [...article.querySelectorAll<HTMLElement>('[data-anchor]')];
    const heading = headings.find(({ dataset }) => dataset.anchor === anchor);
    // The router scrolls to the top first.
    return afterPaint(() => heading?.scrollIntoView());
  }
</script>

<!-- eslint-disable-next-line svelte/no-at-html-tags -- The build made it from the docs, and escaped all their text. -->
<article {@attach showAnchor}>{@html html}</article>

<style>
  article {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    gap: var(--space-3);
    max-width: 52rem;
    line-height: 1.6;
  }

  article :global {
    [data-anchor] {
      margin-top: var(--space-3);
      scroll-margin-top: 4.5rem;
    }

    h2 {
      font-size: 1.25rem;
    }

    li + li,
    li > * + * {
      margin-top: var(--space-1);
    }

    img {
      display: block;
      width: 100%;
      /* That of scripts/pictures.ts, so that a heading stays where it is while they load. */
      aspect-ratio: 860 / 660;
      object-fit: contain;
      border: 1px solid var(--border);
      border-radius: var(--radius);
    }

    .table {
      overflow-x: auto;
      border: 1px solid var(--border);
      border-radius: var(--radius);
      background: var(--surface);
    }

    table {
      width: 100%;
      border-collapse: collapse;
      line-height: 1.4;
    }

    /* On a phone three columns scroll, rather than hold a word a line. */
    table:has(th:nth-child(3)) {
      min-width: 36rem;
    }

    th,
    td {
      padding: var(--space-2) var(--space-3);
      text-align: left;
      vertical-align: top;
    }

    th {
      color: var(--muted);
      font-size: var(--text-small);
      font-weight: 500;
    }

    td {
      border-top: 1px solid var(--border);
    }
  }
</style>
