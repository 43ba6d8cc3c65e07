<!-- @component Runs a health test from the controller to a node, or between two, and shows its rating. -->
<script lang="ts">
  import Gauge from '@lucide/svelte/icons/gauge';
  import type { Health } from '../../zwave/network/workflows/instruments/health-test';
  import { FRAMES_A_ROUND } from '../../zwave/network/workflows/instruments/rating';
  import { isSleeper } from '../../zwave/network/state';
  import { api } from '../client';
  import { Button, JobProgress, Table } from '../kit';
  import { msText } from '../signal/words';
  import { network } from '../network.svelte';
  import { healthResults, unmeasured, verdictOf } from './health.svelte';

  type Round = Health['rounds'][number] & { number: number };

  let { nodeId, otherNodeId, rounds }: { nodeId: number; otherNodeId?: number; rounds?: number } = $props();

  const key = $derived([network.info?.homeId, nodeId, otherNodeId].join());
  const health = $derived(healthResults.get(key));
  const job = $derived(network.jobs.find(({ kind }) => kind === 'health'));
  const node = $derived(network.node(nodeId));
  const dbText = (db: number | undefined): string => (db === undefined ? '–' : `${db} dB`);

  async function run(): Promise<void> {
    const tested = key;
    healthResults.set(tested, await api.healthTest(nodeId, { otherNodeId, rounds }));
  }
</script>

<div class="contents" role="status">
  {#if health && !job}
    {@const { word, tone } = verdictOf(health.rating)}
    <div class="row tone-{tone}">
      <p class="rating numeric"><strong>{health.rating}</strong> of 10</p>
      <div class="grow stack tight">
        <p><strong>{word}.</strong> {health.reason}</p>
        <div class="scale" aria-hidden="true">
          {#each { length: 10 }, step (step)}<span class:lit={step < health.rating}></span>{/each}
        </div>
      </div>
    </div>
  {/if}
</div>

{#if job}
  <JobProgress title={job.title} progress={job} oncancel={() => api.cancelJob('health')} />
{:else if health}
  {#each unmeasured(health, otherNodeId !== undefined) as gap (gap)}<p class="muted small">{gap}</p>{/each}
  <details>
    <summary>Each round</summary>
    <Table
      label="Rounds"
      rows={health.rounds.map((round, at): Round => ({ ...round, number: at + 1 }))}
      key={({ number }) => number}
      columns={[
        { label: 'Round', text: ({ number }) => `Round ${number}` },
        { label: 'Rating', text: ({ rating }) => `${rating}`, numeric: true },
        { label: 'Lost', text: ({ lost }) => `${lost} of ${FRAMES_A_ROUND}`, numeric: true },
        { label: 'Slowest', text: ({ latencyMs }) => msText(latencyMs), numeric: true },
        { label: 'Spare power', text: ({ powerMarginDb }) => dbText(powerMarginDb), numeric: true },
        { label: 'Over the noise', text: ({ noiseMarginDb }) => dbText(noiseMarginDb), numeric: true },
        { label: 'Repeaters in reach', text: (round) => `${round.repeatingNeighbours ?? '–'}`, numeric: true },
      ]}
    />
  </details>
{/if}

<div class="row">
  <Button icon={Gauge} disabled={!network.connected} busy={job !== undefined} onclick={run}>
    {health ? 'Test again' : 'Start the test'}
  </Button>
  {#if node && isSleeper(node)}<p class="muted small">Wake it first: it can be tested only while it is awake.</p>{/if}
</div>

<style>
  .rating {
    color: var(--muted);
  }

  .rating strong {
    color: var(--tone);
    font-size: 3rem;
    line-height: 1;
  }

  .scale {
    display: flex;
    gap: 3px;
    max-width: 24rem;
  }

  .scale span {
    flex: 1;
    height: 0.5rem;
    border-radius: 2px;
    background: var(--border);
  }

  .scale .lit {
    background: var(--tone);
  }
</style>
