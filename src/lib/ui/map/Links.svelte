<!-- @component The lines of the map. All of one style are one path, so that hundreds cost no more than a few. -->
<script lang="ts">
  import { hopsInUse, hopsTo, type Hop, type Mesh, type Signal } from '../../zwave/diagnostics/mesh';
  import type { Places } from '../../zwave/diagnostics/mesh-layout';
  import { linesBetween, STROKES } from '../../formats/mesh-symbols';
  import { SIGNALS } from '../signal/words';
  import type { Emphasis } from './emphasis';
  import { heardLinks } from './heard-links.svelte';

  interface Props {
    mesh: Mesh;
    places: Places;
    emphasis: Emphasis;
    neighbourLinks: [number, number][];
  }

  let { mesh, places, emphasis, neighbourLinks }: Props = $props();

  /** Past this many, lines are thinner, and good ones recede so that the poor ones stand out. */
  const CROWD = 60;
  const KINDS = Object.keys(STROKES) as Signal[];

  const { selected, neighbours, lit, outage } = $derived(emphasis);
  const heard = heardLinks();
  const hops = $derived(hopsInUse(mesh));
  const isLit = ({ from, to }: Hop): boolean => !lit || (lit.has(from) && lit.has(to));
  const litHops = $derived(hops.filter(isLit));
  const own = $derived(selected ? hopsTo(selected, mesh.stickId) : []);
  const around = $derived(selected && !outage ? neighbours.map((id) => [selected.id, id] as const) : []);

  const pathOf = (some: Hop[]): string =>
    linesBetween(
      some.map(({ from, to }) => [from, to]),
      places,
    );
</script>

{#snippet routes(some: Hop[], extraWidth: number)}
  {#each KINDS as kind (kind)}
    <path
      class={['route', `tone-${SIGNALS[kind].tone}`, kind, { crowded: some.length > CROWD }]}
      d={pathOf(some.filter(({ signal }) => signal === kind))}
      stroke-width={STROKES[kind].width + extraWidth}
      stroke-dasharray={STROKES[kind].dash}
    />
  {/each}
{/snippet}

{#if heard.current.length}<path class="heard" d={linesBetween(heard.current, places)} />{/if}
<path class="neighbours" d={linesBetween(neighbourLinks, places)} />
<path class="neighbours near" class:crowded={around.length > CROWD} d={linesBetween(around, places)} />
<path class="dim" d={pathOf(hops.filter((hop) => !isLit(hop)))} />
<g opacity={own.length > 0 && !outage ? 0.4 : 1}>{@render routes(litHops, 0)}</g>
<path class="halo" d={pathOf(own)} />
{@render routes(own, 1)}

<style>
  path {
    fill: none;
    vector-effect: non-scaling-stroke;
    pointer-events: none;
  }

  .route {
    stroke: var(--tone);
  }

  .neighbours,
  .dim {
    stroke: var(--border-strong);
    stroke-opacity: 0.25;
  }

  .heard {
    stroke: var(--accent);
    stroke-opacity: 0.2;
    stroke-width: 7;
  }

  .good {
    stroke-opacity: 0.6;
  }

  .fair.crowded {
    stroke-width: 1;
  }

  .near {
    stroke-opacity: 0.6;
  }

  .good.crowded,
  .near.crowded {
    stroke-opacity: 0.25;
    stroke-width: 1;
  }

  .halo {
    stroke: var(--accent-tint);
    stroke-width: 11;
  }
</style>
