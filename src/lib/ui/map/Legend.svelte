<script lang="ts">
  import type { Signal } from '../../zwave/diagnostics/mesh';
  import { MARKS, SILENT_MARK, STROKES } from '../../formats/mesh-symbols';
  import { network } from '../network.svelte';
  import { SIGNALS } from '../signal/words';
</script>

<ul class="row small muted" aria-label="Legend">
  {#each Object.values(MARKS) as { label, path } (label)}
    <li><svg viewBox="-21 -21 42 42" aria-hidden="true"><path class="shape" d={path} /></svg>{label}</li>
  {/each}
  <li><svg viewBox="4 -25 21 21" aria-hidden="true"><path class="cross" d={SILENT_MARK} /></svg>Not answering</li>
  {#each Object.entries(STROKES) as [signal, { label, width, dash }] (signal)}
    <li>
      <svg class="line tone-{SIGNALS[signal as Signal].tone}" viewBox="0 -3 28 6" aria-hidden="true">
        <path d="M0 0h28" stroke-width={width} stroke-dasharray={dash} />
      </svg>
      {label}
    </li>
  {/each}
  <li><svg class="line" viewBox="0 -3 28 6" aria-hidden="true"><path d="M0 0h28" opacity="0.6" /></svg>Neighbours</li>
  {#if network.live.capture}
    <li>
      <svg class="line" viewBox="0 -3 28 6" aria-hidden="true"><path class="heard" d="M0 0h28" /></svg>Heard by the
      Zniffer
    </li>
  {/if}
</ul>

<style>
  ul {
    gap: var(--space-1) var(--space-4);
    padding: var(--space-2) var(--space-4);
    border-top: 1px solid var(--border);
    list-style: none;
  }

  li {
    display: flex;
    gap: 0.375rem;
    align-items: center;
  }

  svg {
    width: 1.125rem;
    fill: none;
    stroke: var(--tone, var(--muted));
  }

  .line {
    width: 1.75rem;
  }

  .heard {
    stroke: var(--accent);
    stroke-opacity: 0.2;
    stroke-width: 6;
  }

  .shape {
    stroke-width: 3;
  }

  .cross {
    stroke: var(--danger);
    stroke-width: 3;
  }
</style>
