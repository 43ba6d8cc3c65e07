<!-- @component One node's commands over the length of a log. Problems hang below the line. -->
<script lang="ts">
  import type { Lane } from '../../formats/log/timeline';

  interface Props {
    lane: Lane;
    /** The busiest slice of any lane. */
    most: number;
    label: string;
    onpick: (frameId: number) => void;
  }

  let { lane, most, label, onpick }: Props = $props();

  const BASE = 18;
  // A square root keeps a quiet node visible beside a chatty one.
  const height = (count: number): number => Math.max(2, BASE * Math.sqrt(count / most));
  const bars = $derived(
    lane.commands.map((count, at) => (count ? `M${at} ${BASE}v-${height(count)}h.8V${BASE}z` : '')).join(''),
  );
  const marks = $derived(lane.problems.map((count, at) => (count ? `M${at} ${BASE + 2}v4h.8v-4z` : '')).join(''));

  /** A click takes the nearest slice with a command; the keyboard takes the first problem, or the first command. */
  function pick({ currentTarget, clientX, detail }: MouseEvent & { currentTarget: HTMLElement }): void {
    const { left, width } = currentTarget.getBoundingClientRect();
    const aimed = detail ? ((clientX - left) / width) * lane.commands.length - 0.5 : lane.problems.findIndex(Boolean);
    const slices = lane.firstFrames.flatMap((id, at) => (id < 0 ? [] : { id, distance: Math.abs(at - aimed) }));
    const [nearest] = slices.sort((a, b) => a.distance - b.distance);
    if (nearest) onpick(nearest.id);
  }
</script>

<button type="button" aria-label={label} onclick={pick}>
  <svg viewBox="0 0 {lane.commands.length} 24" preserveAspectRatio="none" aria-hidden="true">
    <path class="line" d="M0 {BASE}h{lane.commands.length}v.6H0z" />
    <path class="commands" d={bars} />
    <path class="problems" d={marks} />
  </svg>
</button>

<style>
  button {
    display: block;
    width: 100%;
    min-width: min(18rem, 75vw);
    padding: 0;
    border: 0;
    background: none;
    cursor: pointer;
  }

  button:hover {
    background: var(--accent-tint);
  }

  svg {
    display: block;
    width: 100%;
    height: 1.75rem;
  }

  .line {
    fill: var(--border-strong);
  }

  .commands {
    fill: var(--accent);
  }

  .problems {
    fill: var(--danger);
  }
</style>
