<!-- @component One reading over time. A reading stands until the next, so the line is drawn in steps. -->
<script lang="ts">
  import UPlot from 'uplot';
  import 'uplot/dist/uPlot.min.css';
  import { MediaQuery } from 'svelte/reactivity';
  import { formatDateTime, formatNumber } from '../format';
  import { preferences } from '../preferences.svelte';
  import { tokenColor } from '../theme';
  import type { Point } from './series';

  interface Props {
    points: Point[];
    label: string;
    unit: string | undefined;
    /** What the picture shows, for those who can't see it. */
    summary: string;
  }

  let { points, label, unit = '', summary }: Props = $props();

  const HEIGHT = 280;
  /** Gives a single reading an axis to stand on. */
  const MARGIN_MS = 30_000;
  const dark = new MediaQuery('prefers-color-scheme: dark');

  let holder = $state<HTMLElement>();
  let width = $state(0);
  let plot = $state.raw<UPlot>();

  function options(): UPlot.Options {
    const [line, ink, grid] = ['--accent', '--muted', '--border'].map(tokenColor);
    const axis = { stroke: ink, grid: { stroke: grid, width: 1 }, ticks: { show: false } };
    return {
      width: 0,
      height: HEIGHT,
      ms: 1,
      scales: {
        x: { range: ({ data: [times] }) => [(times[0] ?? 0) - MARGIN_MS, (times[times.length - 1] ?? 0) + MARGIN_MS] },
      },
      cursor: { y: false, drag: { x: false } },
      axes: [
        { ...axis, space: 90 },
        { ...axis, size: 64 },
      ],
      series: [
        { label: 'Time', value: (_, at) => (at === null ? '–' : formatDateTime(at)) },
        {
          label,
          stroke: line,
          width: 2,
          points: { fill: line, size: 5 },
          paths: UPlot.paths.stepped?.({ align: 1 }),
          value: (_, value) => (value === null ? '–' : `${formatNumber(value, 3)} ${unit}`),
        },
      ],
    };
  }

  $effect(() => {
    // A canvas can't follow the theme by itself.
    void [dark.current, preferences.theme];
    const made = new UPlot(options(), [[], []], holder);
    plot = made;
    return () => made.destroy();
  });
  $effect(() => plot?.setSize({ width, height: HEIGHT }));
  $effect(() => plot?.setData([points.map(({ at }) => at), points.map(({ value }) => value)]));
</script>

<div role="img" aria-label={summary} bind:this={holder} bind:clientWidth={width}></div>

<style>
  div {
    /* Its width comes from the card alone, or the canvas would keep it from shrinking. */
    contain: inline-size;
  }

  div :global(.u-legend) {
    font-size: var(--text-small);
  }
</style>
