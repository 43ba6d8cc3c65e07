<!-- @component The running jobs, which stay in sight on every page. -->
<script lang="ts">
  import { api } from '../client';
  import { JobProgress } from '../kit';
  import { network } from '../network.svelte';
  import { stayAwake } from './stay-awake';

  const critical = $derived(network.jobs.some((job) => job.critical));

  $effect(() => (critical ? stayAwake() : undefined));
</script>

{#if network.jobs.length > 0}
  <section class="stack small" aria-label="Running jobs">
    {#each network.jobs as job (job.id)}
      <JobProgress
        title={job.title}
        progress={job}
        oncancel={job.cancellable ? () => api.cancelJob(job.id) : undefined}
      />
    {/each}
    {#if critical}<p class="muted">Keep this tab open and the stick plugged in.</p>{/if}
  </section>
{/if}

<style>
  section {
    position: sticky;
    bottom: 0;
    gap: var(--space-3);
    margin-top: auto;
    padding: var(--space-3) var(--space-4);
    border-top: 1px solid var(--border);
    background: var(--surface);
  }
</style>
