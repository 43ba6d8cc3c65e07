<!-- @component A `Problem`, whose advice is loaded when there is one. Where that fails too, the cause is still told. -->
<script lang="ts">
  import type { ComponentProps } from 'svelte';
  import { Notice } from '../kit';
  import type Problem from './Problem.svelte';

  let props: ComponentProps<typeof Problem> = $props();
</script>

{#await import('./Problem.svelte') then { default: Loaded }}
  <Loaded {...props} />
{:catch}
  <Notice tone="danger" title="Something went wrong">{props.message ?? ''} Reload the page to see what to do.</Notice>
{/await}
