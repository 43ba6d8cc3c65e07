<script lang="ts">
  import TriangleAlert from '@lucide/svelte/icons/triangle-alert';
  import type { DeviceValue } from '../../home/model';
  import { clock } from '../clock.svelte';
  import { formatRelative } from '../format';
  import HintMark from './HintMark.svelte';
  import { withoutRepeats } from './line';
  import { valueParts, valueText } from './value-text';

  let { values }: { values: DeviceValue[] } = $props();
</script>

<dl>
  {#each withoutRepeats(values) as value (value.id)}
    {@const { text, unit } = valueParts(value)}
    <div class:alert={value.alert}>
      <dt class="small muted">{value.label}</dt>
      <dd class="reading numeric" class:words={value.type !== 'number'} class:muted={value.value === null}>
        {#if value.alert}<TriangleAlert size={16} aria-label="Needs attention" />{/if}
        {text}{#if unit}&nbsp;<span class="small">{unit}</span>{/if}
      </dd>
      {#if value.impossible !== undefined}
        <dd class="age impossible">
          It reports {valueText({ ...value, value: value.impossible })}, which can’t be true.
        </dd>
      {/if}
      {#if value.hint}<dd><HintMark hint={value.hint} /></dd>{:else if value.updated}<dd class="age muted">
          {formatRelative(value.updated, clock.now)}
        </dd>{/if}
    </div>
  {/each}
</dl>

<style>
  dl {
    display: grid;
    grid-template-columns: repeat(auto-fill, minmax(8.5rem, 1fr));
    gap: var(--space-2);
  }

  div {
    padding: var(--space-3);
    border-radius: var(--radius);
    background: color-mix(in srgb, var(--sunken) 65%, transparent);
  }

  .alert {
    background: var(--danger-tint);
    color: var(--danger);
  }

  .reading {
    font-size: 1.125rem;
    font-weight: 600;
    letter-spacing: -0.01em;
  }

  .words {
    padding-block: 0.15rem;
    font-size: 1rem;
    line-height: 1.4;
  }

  .impossible {
    color: var(--warning);
  }

  .age {
    font-size: 0.75rem;
  }
</style>
