<script lang="ts">
  import SearchIcon from '@lucide/svelte/icons/search';

  let { label, value = $bindable('') }: { label: string; value?: string } = $props();
</script>

<div>
  <SearchIcon size={16} />
  <input type="search" aria-label={label} placeholder={label} bind:value />
</div>

<style>
  div {
    position: relative;
    display: flex;
    flex: 1 1 auto;
    align-items: center;
    color: var(--muted);
  }

  div > :global(svg) {
    position: absolute;
    left: 0.625rem;
    pointer-events: none;
  }

  input {
    flex: 1;
    padding-left: 2rem;
    color: var(--text);
  }
</style>
