<script lang="ts">
  import type { NetworkLink } from '../../zwave/network/workflows/associations/links';
  import { network } from '../network.svelte';
  import { layOut, type Arrow } from './layout';

  let { links }: { links: NetworkLink[] } = $props();

  const ROW = 48;
  const HEAD = 8;
  /** Narrower than this, the space between the columns has no room for words. */
  const LABELLED_GAP = 260;

  let width = $state(0);
  let focused = $state<number>();

  const picture = $derived(layOut(links));
  const box = $derived(Math.min(240, width * 0.38));
  const middle = (row: number): number => row * ROW + ROW / 2;

  function curve({ from, to }: Arrow): string {
    const [left, right] = [box, width - box - HEAD];
    const bend = left + (right - left) * 0.7;
    return `M${left} ${middle(from)} C${bend} ${middle(from)} ${bend} ${middle(to)} ${right} ${middle(to)}`;
  }

  function caption(sourceId: number): string {
    const own = links.filter((link) => link.sourceId === sourceId);
    const text = [
      ...new Set(own.map(({ group, state }) => (state === 'absent' ? 'Lifeline missing' : group.label))),
    ].join(', ');
    return text.length > 36 ? `${text.slice(0, 35)}…` : text;
  }
</script>

{#snippet device(nodeId: number, row: number, left: number)}
  {@const gone = !network.node(nodeId) && nodeId !== network.ownNodeId}
  <svelte:element
    this={gone ? 'span' : 'a'}
    href={gone ? undefined : `#/devices/${nodeId}${left === 0 ? '/associations' : ''}`}
    role={gone ? 'note' : undefined}
    class={['device small', { gone }]}
    style:top="{row * ROW + 4}px"
    style:left="{left}px"
    style:width="{box}px"
    onpointerenter={() => (focused = nodeId)}
    onpointerleave={() => (focused = undefined)}
    onfocus={() => (focused = nodeId)}
    onblur={() => (focused = undefined)}
  >
    <span>{network.label(nodeId)}{gone ? ' (gone)' : ''}</span>
  </svelte:element>
{/snippet}

<div class="row spread muted small" aria-hidden="true"><span>Sends</span><span>Receives</span></div>
<div class="picture" bind:clientWidth={width} style:height="{picture.rows * ROW}px">
  {#if width > 0}
    <svg {width} height={picture.rows * ROW} aria-hidden="true">
      {#each picture.arrows as arrow (`${arrow.sourceId}/${arrow.targetId}`)}
        <g
          class={{
            faulty: arrow.faulty,
            faded: focused !== undefined && focused !== arrow.sourceId && focused !== arrow.targetId,
          }}
        >
          <path class="line" d={curve(arrow)} />
          <path d="M{width - box} {middle(arrow.to)} l-{HEAD} -4 v8 z" />
        </g>
      {/each}
      {#if width - 2 * box > LABELLED_GAP}
        {#each picture.sources as nodeId, row (nodeId)}<text x={box + 8} y={middle(row) - 7}>
            {caption(nodeId)}
          </text>{/each}
      {/if}
    </svg>
    {#each picture.sources as nodeId, row (nodeId)}{@render device(nodeId, row, 0)}{/each}
    {#each picture.targets as { nodeId, row } (nodeId)}{@render device(nodeId, row, width - box)}{/each}
  {/if}
</div>

<style>
  .picture {
    position: relative;
  }

  svg {
    position: absolute;
  }

  g {
    color: var(--accent);
    fill: currentColor;
  }

  .line {
    fill: none;
    stroke: currentColor;
    stroke-width: 1.5;
  }

  .faulty {
    color: var(--danger);
    stroke-dasharray: 5 4;
  }

  .faded {
    opacity: 0.15;
  }

  text {
    fill: var(--muted);
    font-size: 0.75rem;
    paint-order: stroke;
    stroke: var(--surface);
    stroke-width: 3;
  }

  .device {
    position: absolute;
    display: flex;
    align-items: center;
    height: 40px;
    padding: 0 var(--space-2);
    border: 1px solid var(--border-strong);
    border-radius: var(--radius);
    background: var(--sunken);
    color: var(--text);
    line-height: 1.2;
    text-decoration: none;
  }

  .device span {
    max-height: 2.4em;
    overflow: hidden;
    overflow-wrap: anywhere;
  }

  .gone {
    border: 1px dashed var(--danger);
    background: var(--danger-tint);
  }
</style>
