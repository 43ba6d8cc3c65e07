<!-- @component Says where a fact came from and how old it is, where the device has not told it itself. -->
<script lang="ts">
  import type { Hint } from '../../home/model';
  import { clock } from '../clock.svelte';
  import { formatDateTime, formatRelative } from '../format';

  /** `brief` leaves the source to the tooltip, for a table's cell. */
  let { hint, brief = false }: { hint: Hint | undefined; brief?: boolean } = $props();
</script>

{#if hint}
  <span class="muted" title="From {hint.source}, {formatDateTime(hint.at)}">
    {brief ? 'Hub' : `From ${hint.source}`}, {formatRelative(hint.at, clock.now)}
  </span>
{/if}

<style>
  span {
    font-size: 0.75rem;
    font-weight: 400;
  }
</style>
