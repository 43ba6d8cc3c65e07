<!-- @component A remote's buttons, each with what was last done to it. -->
<script lang="ts">
  import Pointer from '@lucide/svelte/icons/pointer';
  import { api } from '../client';
  import { clock } from '../clock.svelte';
  import type { ClassCardProps } from '../node/cards';
  import { valueText } from '../node/values';
  import { formatRelative } from '../format';
  import { Badge, Button, Card } from '../kit';
  import { network } from '../network.svelte';

  const HELD = 2;

  let { node, values }: ClassCardProps = $props();

  const buttons = $derived(values.toSorted((a, b) => Number(a.key) - Number(b.key)));
  const latest = $derived(Math.max(...values.map(({ updated = 0 }) => updated)));
</script>

{#if buttons.length > 0}
  <Card title="Buttons" icon={Pointer} description="Press one on the device to see it here. Events has every press.">
    <div class="divided" aria-live="polite">
      {#each buttons as button (button.id)}
        <div class="row spread" role="group" aria-label={button.label}>
          <strong>{button.label}</strong>
          <div class="row tight">
            {#if button.updated}
              <span class="muted small" aria-hidden="true">{formatRelative(button.updated, clock.now)}</span>
              <Badge tone={button.value === HELD ? 'good' : button.updated === latest ? 'info' : 'neutral'}>
                {valueText(button)}
              </Badge>
            {:else}
              <span class="muted">Not pressed yet</span>
            {/if}
            {#if network.info?.demo && network.connected}
              <Button small variant="quiet" onclick={() => api.demo('press', node.id, Number(button.key))}>
                Simulate
              </Button>
            {/if}
          </div>
        </div>
      {/each}
    </div>
  </Card>
{/if}
