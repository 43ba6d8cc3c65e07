<!-- @component The part of a card that few need. -->
<script lang="ts">
  import type { Snippet } from 'svelte';

  let { title, children }: { title: string; children: Snippet } = $props();
</script>

<details>
  <summary>{title}</summary>
  <div class="stack">{@render children()}</div>
</details>

<style>
  div {
    margin-top: var(--space-3);
  }
</style>
