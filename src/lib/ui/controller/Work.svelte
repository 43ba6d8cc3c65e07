<!-- @component Long work where it was started: its progress while it runs, and then how it ended. -->
<script lang="ts">
  import type { JobState } from '../../session/types';
  import { api } from '../client';
  import { Button, JobProgress, Notice } from '../kit';
  import { network } from '../network.svelte';
  import { outcomes } from './outcomes.svelte';

  let { topic, job }: { topic: string; job: JobState | undefined } = $props();

  const outcome = $derived(outcomes.get(topic));
</script>

{#if job}
  {@const { id, title, cancellable } = job}
  <div class="stack tight">
    <JobProgress {title} progress={job} oncancel={cancellable ? () => api.cancelJob(id) : undefined} />
    {#if network.connection.kind === 'demo'}
      <div><Button small variant="quiet" onclick={() => api.demo('unplug')}>Pull the simulated stick out</Button></div>
    {/if}
  </div>
{:else if outcome && outcome.homeId === network.info?.homeId}
  <Notice tone={outcome.tone} title={outcome.title}>
    {outcome.text}
    {#snippet actions()}<Button small onclick={() => outcomes.delete(topic)}>Dismiss</Button>{/snippet}
  </Notice>
{/if}
