<script lang="ts">
  import '$lib/ui/styles/base.css';
  import { questions } from '$lib/ui/kit/confirm.svelte';
  import Confirmation from '$lib/ui/kit/Confirmation.svelte';
  import Toasts from '$lib/ui/kit/Toasts.svelte';
  import type { Snippet } from 'svelte';

  let { children }: { children: Snippet } = $props();
</script>

<main class="stack">{@render children()}</main>
{#each questions.open.slice(0, 1) as question (question)}<Confirmation {...question} />{/each}
<Toasts />
