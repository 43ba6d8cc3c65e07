<script lang="ts">
  import type { ScriptSummary } from '../../../automation/rules/model';
  import { waveport } from '../../client';
  import { clock } from '../../clock.svelte';
  import { formatDateTime, formatRelative } from '../../format';
  import { attempt, Badge, Button, Notice, Toggle } from '../../kit';
  import { OUTCOMES } from './outcomes';
  import Runs from './Runs.svelte';

  let { script, rule }: { script: string; rule: ScriptSummary['rules'][number] } = $props();

  let open = $state(false);
  const facts = $derived([
    rule.when.join('; ') || 'Runs only when asked',
    rule.last && `Last run ${formatRelative(rule.last.at, clock.now)}`,
    rule.next && `Next run ${formatDateTime(rule.next)}`,
  ]);

  async function run(): Promise<void> {
    await waveport.runRule(script, rule.name);
    open = true;
  }
</script>

<div class="stack" role="group" aria-label={rule.name}>
  <div class="row spread">
    <div class="words">
      <Toggle
        label={rule.name}
        hint={[rule.description, ...facts].filter(Boolean).join(' · ')}
        checked={rule.enabled}
        onchange={(on) => attempt(() => waveport.enableRule(script, rule.name, on))}
      />
    </div>
    <div class="row tight">
      {#if rule.last?.outcome === 'failed' || rule.last?.outcome === 'running'}
        <Badge tone={OUTCOMES[rule.last.outcome].tone}>{OUTCOMES[rule.last.outcome].label}</Badge>
      {/if}
      <Button small variant="quiet" onclick={run}>Run now</Button>
      <Button small variant="quiet" aria-expanded={open} onclick={() => (open = !open)}>Runs</Button>
    </div>
  </div>
  {#if rule.stopped}
    <Notice tone="warning" title="Waveport stopped this rule">{rule.stopped} Change it, or turn it on again.</Notice>
  {/if}
  {#if open}<Runs {script} rule={rule.name} />{/if}
</div>

<style>
  .words {
    flex: 1 1 16rem;
    min-width: 0;
    overflow-wrap: anywhere;
  }
</style>
