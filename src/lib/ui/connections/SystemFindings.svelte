<!-- @component What the other systems know to be wrong with themselves. It needs no run, and sends nothing. -->
<script lang="ts">
  import { waveport } from '../client';
  import { SEVERITY_LOOKS } from '../check-up/severity';
  import { clock } from '../clock.svelte';
  import { home, pageOf } from '../home.svelte';
  import { Badge, Button, Card } from '../kit';
  import { TONE_ICONS } from '../kit/tones';
  import { network } from '../network.svelte';
  import { query } from '../query.svelte';
  import { systemName } from './registry';

  const ORDER = ['critical', 'warning', 'note'];

  const systems = $derived(network.live.systems ?? []);
  const found = query(
    () => waveport.systemFindings(),
    () => [systems, clock.now],
  );
  const findings = $derived(found.value?.toSorted((a, b) => ORDER.indexOf(a.severity) - ORDER.indexOf(b.severity)));
</script>

<Card title="Other systems" description={systems.map(systemName).join(', ')}>
  {#if findings?.length}
    <ol class="divided" aria-label="Findings of other systems">
      {#each findings as finding (finding)}
        {@const { tone, label } = SEVERITY_LOOKS[finding.severity]}
        {@const device = finding.device ? home.device(finding.device) : undefined}
        <li class="stack tight">
          <div class="row tight">
            <Badge {tone} icon={TONE_ICONS[tone]}>{label}</Badge>
            <h3>{finding.title}</h3>
          </div>
          <p>{finding.advice}</p>
          <p class="muted small">{finding.evidence}</p>
          <div>
            <Button small href={device ? pageOf(device) : '#/connections'}>
              {device ? 'Open the device' : 'Open the connection'}
            </Button>
          </div>
        </li>
      {/each}
    </ol>
  {:else if findings || found.error}
    <p class="muted">{found.error ?? 'Nothing wrong has been seen on these connections.'}</p>
  {/if}
</Card>

<style>
  ol {
    margin: 0;
    overflow-wrap: anywhere;
  }
</style>
