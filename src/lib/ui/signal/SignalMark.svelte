<!-- @component A signal as bars and a figure, so that its colour is never the only cue. -->
<script lang="ts">
  import { signalOf } from '../../zwave/diagnostics/mesh';
  import { dbmText, SIGNALS } from './words';

  let { rssi, nodeId }: { rssi: number | undefined; nodeId: number } = $props();
  const { label, tone, bars } = $derived(SIGNALS[signalOf(rssi, nodeId)]);
</script>

<span class="numeric tone-{tone}" title={label}>
  {dbmText(rssi)}
  {#if rssi !== undefined}
    <svg viewBox="0 0 14 12" role="img" aria-label={label}>
      {#each [1, 2, 3] as bar (bar)}
        <rect class:lit={bar <= bars} x={5 * bar - 5} y={12 - 4 * bar} width="3.5" height={4 * bar} rx="1" />
      {/each}
    </svg>
  {/if}
</span>

<style>
  span {
    white-space: nowrap;
  }

  svg {
    width: 0.95em;
    margin-left: 0.15em;
    fill: var(--border);
  }

  .lit {
    fill: var(--tone);
  }
</style>
