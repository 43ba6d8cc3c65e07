<script lang="ts">
  import type { Snippet } from 'svelte';
  import type { Finding } from '../../zwave/diagnostics/finding';
  import { Badge } from '../kit';
  import { TONE_ICONS } from '../kit/tones';
  import { SEVERITY_LOOKS } from './severity';

  interface Props {
    findings: Finding[];
    /** The buttons of one finding. */
    actions?: Snippet<[Finding]>;
  }

  let { findings, actions }: Props = $props();
</script>

<ol class="divided" aria-label="Findings">
  {#each findings as finding (finding)}
    {@const { tone, label } = SEVERITY_LOOKS[finding.severity]}
    <li class="row spread">
      <div class="stack tight words">
        <div class="row tight">
          <Badge {tone} icon={TONE_ICONS[tone]}>{label}</Badge>
          <h3>{finding.title}</h3>
        </div>
        <p>{finding.advice}</p>
        <ul class="muted small" aria-label="Evidence">
          {#each finding.evidence as line, at (at)}<li>{line}</li>{/each}
          <li>Confidence: {finding.confidence}.</li>
        </ul>
      </div>
      {#if actions}<div class="row tight">{@render actions(finding)}</div>{/if}
    </li>
  {/each}
</ol>

<style>
  ol,
  ul {
    margin: 0;
  }

  ol > li {
    align-items: start;
  }

  .words {
    flex: 1 1 24rem;
    min-width: 0;
    overflow-wrap: anywhere;
  }

  ul {
    padding-left: var(--space-4);
    list-style: disc;
  }
</style>
