<script lang="ts">
  import type { Progress } from '../../core/job';
  import { formatDuration } from '../format';
  import Button from './Button.svelte';
  import ProgressBar from './ProgressBar.svelte';

  interface Props {
    title: string;
    progress?: Progress;
    oncancel?: () => unknown;
  }

  let { title, progress, oncancel }: Props = $props();
  const fraction = $derived(progress?.total ? (progress.done ?? 0) / progress.total : undefined);
</script>

<div class="stack tight">
  <div class="row spread">
    <div class="grow">
      <strong>{title}</strong>
      <p class="muted small numeric">
        <span role="status">{progress?.step ?? 'Starting'}</span>
        {#if fraction !== undefined}· {Math.floor(fraction * 100)}%{/if}
        {#if progress?.secondsLeft !== undefined}· {formatDuration(progress.secondsLeft)} left{/if}
      </p>
    </div>
    {#if oncancel}<Button small onclick={oncancel}>Cancel</Button>{/if}
  </div>
  <ProgressBar label={title} value={fraction} />
</div>
