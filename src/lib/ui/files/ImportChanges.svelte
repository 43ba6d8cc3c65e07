<!-- @component The keys, names and settings of a file, each beside what it replaces. No key is shown. -->
<script lang="ts">
  import type { ImportPreview, NameChange } from '../../api/files/types';
  import { KEY_LABELS } from '../../formats/keys';
  import { MODES, POLICIES } from '../inclusion/words';
  import { Badge, Facts, Table, type Tone } from '../kit';
  import { network } from '../network.svelte';

  let { preview }: { preview: ImportPreview } = $props();

  const KEY_CHANGES: Record<ImportPreview['keys'][number]['change'], [string, Tone]> = {
    new: ['New', 'good'],
    same: ['Already stored', 'neutral'],
    replaces: ['Replaces another key', 'warning'],
  };
  const SETTINGS: Record<string, string> = {
    defaultWakeUpInterval: 'Default wake-up interval (s)',
    longestAwake: 'Longest awake time (s)',
    healHour: 'Hour of the nightly heal',
    inclusionMode: 'Range for adding devices',
    inclusionTimeout: 'Time-out for adding devices (s)',
    securityPolicy: 'Security for new devices',
  };
  const inWords = (setting: unknown): string =>
    [...MODES, ...POLICIES].find(({ value }) => value === setting)?.label ?? String(setting ?? 'off');
  const DESTINATIONS = {
    open: 'They go to the open network.',
    other: 'They are kept until their network is opened or its stick is connected.',
    next: 'They are kept for the next stick that you connect.',
  };

  const isNow = $derived(preview.target === 'open');
  const destination = (target: ImportPreview['target']): string =>
    preview.hub?.opens && preview.homeId ? 'They go to this network.' : DESTINATIONS[target];
  const settings = $derived(
    preview.settings.map(({ name, before, after }): [string, string] => [
      SETTINGS[name] ?? name,
      `${inWords(after)}${isNow ? ` (was ${inWords(before)})` : ''}`,
    ]),
  );
</script>

{#snippet changed(after: string | undefined, before: string | undefined)}
  {after ?? before ?? ''}
  {#if after && before && after !== before}<span class="muted small">(was {before})</span>{/if}
{/snippet}
{#snippet name(row: NameChange)}
  {@render changed(row.name, row.before?.name)}
  {#if isNow && !row.before && (network.connected || !preview.hub)}<Badge tone="warning">No such node</Badge>{/if}
{/snippet}
{#snippet room(row: NameChange)}{@render changed(row.room, row.before?.room)}{/snippet}

{#if preview.keys.length}
  <section class="stack">
    <h3>Keys</h3>
    {#each preview.keys as key (key.name)}
      {@const [words, tone] = KEY_CHANGES[key.change]}
      <div class="row spread">{KEY_LABELS[key.name]}<Badge {tone}>{words}</Badge></div>
    {/each}
    <p class="muted small">
      {destination(
        (isNow && (!network.connected || network.info?.demo)) || (preview.hub && !preview.homeId)
          ? 'next'
          : preview.target,
      )}
    </p>
  </section>
{/if}
{#if preview.names.length}
  <section class="stack">
    <h3>Names and rooms</h3>
    <p class="muted small">{preview.hub?.opens ? 'They go to this network.' : destination(preview.target)}</p>
    <Table
      label="Names and rooms"
      rows={preview.names}
      key={(row) => `${row.homeId}/${row.nodeId}`}
      columns={[
        { label: 'Node', value: (row) => row.nodeId, width: '5rem' },
        { label: 'Name', value: (row) => row.name, cell: name },
        { label: 'Room', value: (row) => row.room, cell: room },
      ]}
    />
  </section>
{/if}
{#if settings.length}
  <section class="stack">
    <h3>Settings</h3>
    <Facts facts={settings} />
  </section>
{/if}
{#if preview.definitions}
  <p class="muted">They are used for devices that the shipped database lacks, and for exact openHAB exports.</p>
{/if}

<style>
  section {
    gap: var(--space-2);
  }
</style>
