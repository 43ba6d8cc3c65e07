<!-- @component Up, stop and down, for anything that travels. -->
<script lang="ts">
  import ArrowDown from '@lucide/svelte/icons/arrow-down';
  import ArrowUp from '@lucide/svelte/icons/arrow-up';
  import Square from '@lucide/svelte/icons/square';
  import { Button } from '../kit';

  interface Props {
    /** What moves. */
    label: string;
    disabled: boolean;
    up?: string;
    down?: string;
    onmove: (direction: 'up' | 'down') => unknown;
    onstop?: () => unknown;
  }

  let { label, disabled, up = 'Open', down = 'Close', onmove, onstop }: Props = $props();
</script>

<div class="row tight" role="group" aria-label="Move {label}">
  <Button icon={ArrowUp} {disabled} onclick={() => onmove('up')}>{up}</Button>
  {#if onstop}<Button icon={Square} {disabled} onclick={onstop}>Stop</Button>{/if}
  <Button icon={ArrowDown} {disabled} onclick={() => onmove('down')}>{down}</Button>
</div>
