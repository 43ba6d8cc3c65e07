<script lang="ts">
  /** Pairs of a name and its value. A pair without a value is left out. */
  let { facts }: { facts: [string, string | number | undefined][] } = $props();
</script>

<dl>
  {#each facts as [name, value], index (index)}
    {#if value !== undefined}
      <dt class="muted">{name}</dt>
      <dd>{value}</dd>
    {/if}
  {/each}
</dl>

<style>
  dl {
    display: grid;
    grid-template-columns: fit-content(45%) 1fr;
    gap: var(--space-2) var(--space-5);
  }

  dd {
    font-variant-numeric: tabular-nums;
    overflow-wrap: anywhere;
  }
</style>
