<script lang="ts">
  /** `value` runs from 0 to 1; without it the bar only shows that work goes on. */
  let { label, value }: { label: string; value?: number } = $props();
  const percent = $derived(value === undefined ? undefined : Math.round(Math.min(1, Math.max(0, value)) * 100));
</script>

<div class="track" role="progressbar" aria-label={label} aria-valuenow={percent}>
  <div class="fill" class:endless={percent === undefined} style:width="{percent ?? 30}%"></div>
</div>

<style>
  .track {
    width: 100%;
    min-width: 3rem;
    height: 6px;
    overflow: hidden;
    border-radius: 3px;
    background: var(--border);
  }

  .fill {
    height: 100%;
    border-radius: inherit;
    background: var(--accent);
  }

  .endless {
    animation: slide 1.4s ease-in-out infinite;
  }

  @keyframes slide {
    from {
      translate: -100%;
    }
    to {
      translate: 340%;
    }
  }
</style>
