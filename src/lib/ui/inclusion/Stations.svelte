<!-- @component Where a run has got to. `at` may be one past the end. -->
<script lang="ts">
  import Check from '@lucide/svelte/icons/check';
  import TriangleAlert from '@lucide/svelte/icons/triangle-alert';

  let { names, at, failed }: { names: string[]; at: number; failed?: number } = $props();
</script>

<ol aria-label="Steps">
  {#each names as name, index (name)}
    {@const tone = index === failed ? 'warning' : index < at ? 'good' : index === at ? 'info' : 'neutral'}
    <li class="tone-{tone} small" aria-current={index === at ? 'step' : undefined}>
      <span class="mark" aria-hidden="true">
        {#if index === failed}<TriangleAlert size={14} />{:else if index < at}<Check size={14} />{:else}{index + 1}{/if}
      </span>
      {name}
      {#if index < at}<span class="visually-hidden">({index === failed ? 'failed' : 'done'})</span>{/if}
    </li>
  {/each}
</ol>

<style>
  ol {
    display: flex;
    flex-wrap: wrap;
    padding: 0;
    gap: var(--space-2) var(--space-5);
  }

  li {
    display: flex;
    align-items: center;
    gap: var(--space-2);
    color: var(--muted);
  }

  li[aria-current] {
    color: var(--text);
    font-weight: 600;
  }

  .mark {
    display: grid;
    place-items: center;
    width: 1.5rem;
    height: 1.5rem;
    border-radius: 50%;
    color: var(--tone);
    background: var(--tone-tint);
  }
</style>
