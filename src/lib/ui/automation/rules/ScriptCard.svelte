<script lang="ts">
  import Pencil from '@lucide/svelte/icons/pencil';
  import Trash from '@lucide/svelte/icons/trash-2';
  import type { ScriptSummary } from '../../../automation/rules/model';
  import { waveport } from '../../client';
  import { attempt, Badge, Button, Card, confirm, Notice, Toggle } from '../../kit';
  import { editing } from './draft.svelte';
  import RuleRow from './RuleRow.svelte';
  import Runs from './Runs.svelte';

  let { script }: { script: ScriptSummary } = $props();

  const FIRST_SHOWN = 20;
  let showsAll = $state(false);
  let showsOutput = $state(false);
  const { name, source, rules } = $derived(script);

  async function remove(): Promise<void> {
    const message = 'Its rules and their runs go with it. This can’t be undone.';
    if (await confirm({ title: `Delete “${name}”?`, message, action: 'Delete', danger: true }))
      await waveport.removeRules(name);
  }
</script>

<Card title={name}>
  {#snippet actions()}
    {#if script.demo}<Badge>Demo</Badge>{/if}
    <Button small icon={Pencil} onclick={() => (editing.draft = { name, source, saved: source })}>Edit</Button>
    <Button small variant="quiet" icon={Trash} label="Delete {name}" onclick={remove} />
    <!-- A script of one rule needs only that rule's switch. -->
    {#if rules.length !== 1}
      <Toggle
        hideLabel
        label="Load {name}"
        checked={script.enabled && !script.stopped}
        onchange={(on) => attempt(() => waveport.enableRules(name, on))}
      />
    {/if}
  {/snippet}
  {#if script.stopped}
    <Notice tone="warning" title="Waveport stopped this script">{script.stopped}</Notice>
  {:else if script.error}
    <Notice tone="danger" title="This script could not be loaded">{script.error}</Notice>
  {:else if !script.enabled}
    <p class="muted">This script is disabled. Read it before you turn it on.</p>
  {:else if rules.length === 0}
    <p class="muted">It has no rules. Other scripts can import what it exports.</p>
  {/if}
  {#each showsAll ? rules : rules.slice(0, FIRST_SHOWN) as rule (rule.name)}
    <RuleRow script={name} {rule} />
  {/each}
  {#if !showsAll && rules.length > FIRST_SHOWN}
    <div><Button small onclick={() => (showsAll = true)}>Show all {rules.length} rules</Button></div>
  {/if}
  {#if script.hasOutput}
    <div>
      <Button small variant="quiet" aria-expanded={showsOutput} onclick={() => (showsOutput = !showsOutput)}>
        Output outside its rules
      </Button>
    </div>
    {#if showsOutput}<Runs script={name} />{/if}
  {/if}
</Card>
