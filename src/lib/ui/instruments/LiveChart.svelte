<!-- @component The last minutes of up to four readings, each with a line style of its own. A gap is a reading that was lost. -->
<script lang="ts" module>
  export const LINES = [
    { token: '--accent', dash: [] },
    { token: '--warning', dash: [8, 4] },
    { token: '--text', dash: [2, 4] },
    { token: '--good', dash: [10, 4, 2, 4] },
  ];
</script>

<script lang="ts">
  import UPlot from 'uplot';
  import 'uplot/dist/uPlot.min.css';
  import { MediaQuery } from 'svelte/reactivity';
  import { preferences } from '../preferences.svelte';
  import { tokenColor } from '../theme';

  interface Props {
    /** Oldest first, with a value for each line. */
    samples: { at: number; values: (number | undefined)[] }[];
    seconds: number;
    /** The axis covers at least this much, so that a steady reading looks steady. */
    range: [number, number];
    unit: string;
    /** What the picture shows, for those who can't see it. */
    summary: string;
  }

  let { samples, seconds, range, unit, summary }: Props = $props();

  const HEIGHT = 220;
  const dark = new MediaQuery('prefers-color-scheme: dark');

  let holder = $state<HTMLElement>();
  let width = $state(0);
  let plot = $state.raw<UPlot>();

  function options(): UPlot.Options {
    const axis = {
      stroke: tokenColor('--muted'),
      grid: { stroke: tokenColor('--border'), width: 1 },
      ticks: { show: false },
    };
    return {
      width: 0,
      height: HEIGHT,
      legend: { show: false },
      cursor: { show: false },
      scales: {
        x: { time: false, range: () => [-seconds, 0] },
        y: {
          range: (_, least, most) => [Math.min(range[0], least ?? Infinity), Math.max(range[1], most ?? -Infinity)],
        },
      },
      axes: [
        { ...axis, size: 28, space: 70, values: (_, marks) => marks.map((mark) => (mark ? `${-mark} s ago` : 'now')) },
        { ...axis, size: 72, values: (_, marks) => marks.map((mark) => `${mark} ${unit}`.replace('-', '−')) },
      ],
      series: [
        {},
        ...LINES.map(({ token, dash }) => ({
          stroke: tokenColor(token),
          width: 2,
          dash: dash.map((length) => length * devicePixelRatio),
          // A reading between two lost ones has no line to show it.
          points: { show: false, size: 4, fill: tokenColor(token), filter: alone },
        })),
      ],
    };
  }

  function alone({ data }: UPlot, line: number): number[] {
    const values = Array.from(data[line] ?? []);
    const missing = (at: number): boolean => typeof values[at] !== 'number';
    return [...values.keys()].filter((at) => !missing(at) && missing(at - 1) && missing(at + 1));
  }

  $effect(() => {
    // A canvas can't follow the theme by itself.
    void [dark.current, preferences.theme];
    const made = new UPlot(options(), [[], ...LINES.map(() => [])], holder);
    plot = made;
    return () => made.destroy();
  });
  $effect(() => plot?.setSize({ width, height: HEIGHT }));
  $effect(() => {
    const last = samples.at(-1)?.at ?? 0;
    const lines = LINES.map((_, line) => samples.map(({ values }) => values[line] ?? null));
    plot?.setData([samples.map(({ at }) => (at - last) / 1000), ...lines]);
  });
</script>

<div role="img" aria-label={summary} bind:this={holder} bind:clientWidth={width}></div>

<style>
  div {
    contain: inline-size;
  }
</style>
