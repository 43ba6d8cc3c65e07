<!-- @component One node on the map. `--size` scales it against the zoom. -->
<script lang="ts">
  import { weakestOf, type MeshNode } from '../../zwave/diagnostics/mesh';
  import { MARKS, shortLabel, SILENT_MARK } from '../../formats/mesh-symbols';
  import { dbmText, speedText, wayText } from '../signal/words';

  interface Props {
    node: MeshNode;
    x: number;
    y: number;
    selected: boolean;
    tabbable: boolean;
    dim: boolean;
    /** 0: the mark alone; 1: its name too; 2: also its signal and speed. */
    detail: number;
    fate?: 'Fails' | 'Cut off' | 'Needs a new route';
    /** Draws only its words, to lie over the marks that would hide them. */
    wordsOnly?: boolean;
  }

  let { node, x, y, selected, tabbable, dim, detail, fate, wordsOnly = false }: Props = $props();

  const { id, label, role, silent, route } = $derived(node);
  const rssi = $derived(weakestOf(route));
  const way = $derived(silent ? 'Not answering' : route && wayText({ ...route, rssi }));
  const description = $derived([label, `node ${id}`, MARKS[role].label, way, fate].filter(Boolean).join(', '));
  const lost = $derived(silent || fate === 'Fails' || fate === 'Cut off');

  const caption = $derived.by(() => {
    if (fate || detail < 2) return fate;
    if (silent) return way;
    return [rssi && dbmText(rssi), route?.speedKbps && speedText(route.speedKbps)].filter(Boolean).join(' · ');
  });
</script>

{#snippet words()}
  <g class="words">
    {#if detail > 0}<text y="31">{selected ? label : shortLabel(label)}</text>{/if}
    {#if detail > 0 && caption}<text class="caption" y="44">{caption}</text>{/if}
  </g>
{/snippet}

{#if wordsOnly}
  <g transform="translate({x} {y})" class={{ selected, lost }} aria-hidden="true">
    <g class="sized">{@render words()}</g>
  </g>
{:else}
  <g
    data-node={id}
    transform="translate({x} {y})"
    role="button"
    tabindex={tabbable ? 0 : -1}
    aria-pressed={selected}
    aria-label={description}
    class={[role, { selected, dim, lost }]}
  >
    <title>{description}</title>
    <g class="sized">
      <circle r="23" />
      <path class="shape" d={MARKS[role].path} />
      {#if lost}<path class="cross" d={SILENT_MARK} />{/if}
      <text class="id" y="4">{id}</text>
      {@render words()}
    </g>
  </g>
{/if}

<style>
  [data-node] {
    outline: none;
    cursor: pointer;
  }

  .sized {
    scale: var(--size);
  }

  .words {
    scale: var(--words);
    pointer-events: none;
  }

  circle {
    fill: transparent;
    stroke-width: 2;
  }

  :focus-visible circle {
    stroke: var(--accent);
  }

  .shape {
    fill: var(--surface);
    stroke: var(--muted);
    stroke-width: 1.5;
  }

  [data-node]:hover .shape {
    stroke: var(--accent);
    stroke-width: 2.5;
  }

  .controller .shape {
    fill: var(--text);
    stroke: var(--text);
  }

  .selected .shape {
    fill: var(--accent);
    stroke: var(--accent);
  }

  .lost .shape {
    fill: var(--danger-tint);
    stroke: var(--danger);
  }

  .cross {
    stroke: var(--danger);
    stroke-linecap: round;
    stroke-width: 3;
  }

  text {
    fill: var(--text);
    font-size: 12px;
    text-anchor: middle;
    /* Otherwise each step of a zoom sets every word anew. */
    text-rendering: geometricPrecision;
  }

  .words text {
    stroke: var(--surface);
    stroke-linejoin: round;
    stroke-width: 4;
    paint-order: stroke;
  }

  .id {
    font-size: 11px;
  }

  .id,
  .selected text {
    font-weight: 600;
  }

  .controller .id,
  .selected:not(.lost) .id {
    fill: var(--surface);
  }

  .caption {
    fill: var(--muted);
    font-size: 10.5px;
  }

  .lost .caption {
    fill: var(--danger);
  }

  /* Not `opacity`, which would give each of hundreds of marks a layer of its own. */
  .dim:not(:hover, :focus) {
    fill-opacity: 0.5;
    stroke-opacity: 0.3;
  }

  .dim:not(:hover, :focus) text {
    fill-opacity: 0.35;
  }
</style>
