<!-- @component Runs, each with its trigger, its output and its commands. -->
<script lang="ts">
  import type { Run } from '../../../automation/rules/model';
  import { formatDateTime, plural } from '../../format';
  import { Badge } from '../../kit';
  import { OUTCOMES } from './outcomes';

  interface Props {
    runs: Run[];
    /** They are a trial's, so they are of several rules and nothing was sent. */
    tried?: boolean;
  }

  let { runs, tried = false }: Props = $props();
</script>

<ol>
  {#each runs as run (run.id)}
    <li>
      <div class="row tight">
        <Badge tone={OUTCOMES[run.outcome].tone}>{OUTCOMES[run.outcome].label}</Badge>
        <span class="muted small numeric">{formatDateTime(run.at)}</span>
        <span>{tried && run.rule ? `${run.rule}: ` : ''}{run.trigger}</span>
      </div>
      {#if run.dropped}<p class="muted small">{plural(run.dropped, 'earlier line')} not kept</p>{/if}
      {#each run.lines as { kind, text, outcome, error }, index (index)}
        <p class="small mono" class:bad={kind === 'error' || error}>
          {kind === 'command' ? '→' : `${kind}:`}
          {text}
          {#if kind === 'command' && !tried}({error ?? outcome ?? 'waiting'}){/if}
        </p>
      {/each}
      {#if run.why}<p class="small" class:bad={run.outcome !== 'skipped'}>{run.why}</p>{/if}
    </li>
  {/each}
</ol>

<style>
  ol {
    display: grid;
    gap: var(--space-3);
    margin: 0;
    padding: var(--space-3);
    border-radius: var(--radius);
    background: var(--sunken);
    list-style: none;
    overflow-wrap: anywhere;
  }

  .bad {
    color: var(--danger);
  }
</style>
