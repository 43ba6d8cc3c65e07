<script lang="ts">
  import { compare, type CheckUp, type CheckUpSummary, type LinkChange } from '../../zwave/diagnostics/check-up';
  import { sceneOf, type Finding } from '../../zwave/diagnostics/finding';
  import { linkText } from '../../zwave/diagnostics/link';
  import { api } from '../client';
  import { formatDateTime, plural } from '../format';
  import { Badge, Card, Select, Table, type Column, type Tone } from '../kit';
  import { query } from '../query.svelte';

  interface Props {
    checkUp: CheckUp;
    /** Newest first; at least one. */
    earlier: CheckUpSummary[];
  }

  let { checkUp, earlier }: Props = $props();
  let chosen = $state<string>();
  const otherId = $derived((earlier.find(({ id }) => id === chosen) ?? earlier[0])?.id);
  const other = query(async () => (otherId ? api.storedCheckUp(otherId) : undefined));
  const comparison = $derived(other.value && compare(other.value, checkUp));
  const scene = $derived(sceneOf(checkUp.observations));

  const columns: Column<LinkChange>[] = [
    { label: 'Link to', text: ({ nodeId }) => scene.label(nodeId) },
    { label: 'Before', text: ({ before }) => linkText(before) },
    { label: 'After', text: ({ after }) => linkText(after) },
    { label: 'Change', cell: change },
  ];
</script>

{#snippet change({ verdict }: LinkChange)}
  <Badge tone={verdict === 'better' ? 'good' : 'warning'}>{verdict === 'better' ? 'Better' : 'Worse'}</Badge>
{/snippet}

{#snippet lines(findings: Finding[], tone: Tone, word: string)}
  {#each findings as finding (finding)}
    <li><Badge {tone}>{word}</Badge> {finding.title}</li>
  {/each}
{/snippet}

<Card title="Before and after">
  {#snippet actions()}
    <Select
      label="Compare with"
      hideLabel
      value={otherId}
      options={earlier.map(({ id, at }) => ({ value: id, label: `Since ${formatDateTime(at)}` }))}
      onchange={(id) => (chosen = id)}
    />
  {/snippet}
  {#if comparison}
    {@const { mended, added, remaining, links } = comparison}
    <p>{mended.length} gone, {added.length} new, {plural(remaining.length, 'finding')} as before.</p>
    {#if mended.length + added.length > 0}
      {#if checkUp.observations.quick || other.value?.observations.quick}
        <p class="muted small">
          A quick check-up measures less, so a finding may be gone or new for that reason alone.
        </p>
      {/if}
      <ul class="stack tight" aria-label="Changed findings">
        {@render lines(mended, 'good', 'Gone')}
        {@render lines(added, 'warning', 'New')}
      </ul>
    {/if}
    {#if links.length > 0}
      <Table label="Changed links" rows={links} {columns} key={({ nodeId }) => nodeId} />
    {/if}
  {:else if other.error}
    <p>{other.error}</p>
  {/if}
</Card>

<style>
  ul {
    margin: 0;
    padding: 0;
    list-style: none;
  }
</style>
