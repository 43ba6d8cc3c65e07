<script lang="ts">
  import NotebookText from '@lucide/svelte/icons/notebook-text';
  import Undo2 from '@lucide/svelte/icons/undo-2';
  import { api, waveport } from '$lib/ui/client';
  import { announce } from '$lib/ui/node/outcome';
  import { undoQuestion } from '$lib/ui/node/undo';
  import { formatDateTime } from '$lib/ui/format';
  import {
    Badge,
    Button,
    Card,
    confirm,
    EmptyState,
    NodeLink,
    NodePicker,
    Notice,
    PageHeader,
    Search,
    Table,
    WriteMark,
    type Column,
  } from '$lib/ui/kit';
  import { network } from '$lib/ui/network.svelte';
  import { preferences } from '$lib/ui/preferences.svelte';
  import { changeIn } from '$lib/ui/temperature-text';
  import { query } from '$lib/ui/query.svelte';
  import type { Entry as JournalEntry } from '$lib/home/journal';
  import { home, pageOf } from '$lib/ui/home.svelte';

  const AUTHORS: Record<JournalEntry['by'], string> = {
    user: 'by you',
    master: 'by master mode',
    inclusion: 'on inclusion',
    rule: 'by a rule',
    calendar: 'by a calendar',
    mqtt: 'over MQTT',
  };

  let search = $state('');
  let nodeId = $state<number>();

  const journal = query(
    async (): Promise<JournalEntry[]> => {
      const journals = await Promise.all([api.journal(), waveport.journal()]);
      return journals.flat().sort((a, b) => b.at - a.at);
    },
    () => [network.live.journalRevision, network.live.homeJournalRevision],
  );
  const entries = $derived((journal.value ?? []).map((entry) => changeIn(preferences.temperature, entry)));
  const rows = $derived(
    entries.filter((entry) => {
      const text = [entry.what, entry.before, entry.after, entry.deviceName, entry.byName].join(' ').toLowerCase();
      return (nodeId === undefined || entry.nodeId === nodeId) && text.includes(search.trim().toLowerCase());
    }),
  );

  const columns: Column<JournalEntry>[] = [
    { label: 'Change', cell: change },
    { label: 'Device', value: (entry) => entry.nodeId, cell: device, obvious: true },
    { label: 'Outcome', value: (entry) => entry.outcome, cell: outcome, obvious: true },
    { label: 'When', value: (entry) => entry.at, cell: when, obvious: true },
    { label: 'Undo', hideLabel: true, cell: undoButton },
  ];

  async function undo(entry: JournalEntry): Promise<void> {
    const { id, nodeId, device } = entry;
    const name = nodeId ? network.label(nodeId) : entry.deviceName;
    const node = nodeId === undefined ? undefined : network.node(nodeId);
    const queue = node?.queue.map((change) => changeIn(preferences.temperature, change));
    const question = undoQuestion(entry, entries, queue);
    // The old value may be "unlocked", so it is spelt out before it is sent.
    const sure = await confirm({
      title: 'Undo this change?',
      message: `${name ? `${name}: ` : ''}${question}`,
      action: 'Undo',
    });
    if (sure) announce(await (device ? waveport : api).undo(id), 'Undo');
  }
</script>

{#snippet change({ what, before, after }: JournalEntry)}
  <strong>{what}</strong>
  <p class="muted small values">
    {[before, after].filter((text) => text !== undefined).join(' → ')}
  </p>
{/snippet}

{#snippet device({ nodeId, device: id, deviceName }: JournalEntry)}
  {#if id}{#if home.device(id)}<a href={pageOf({ id })}>
        {home.device(id)?.name}
      </a>{:else}{deviceName}{/if}{:else if nodeId === undefined}Network{:else}<NodeLink id={nodeId} />{/if}
{/snippet}

{#snippet when({ at, by, byName }: JournalEntry)}
  <span class="time">{formatDateTime(at)}</span>
  <p class="muted small">{AUTHORS[by]}{byName ? `: ${byName}` : ''}</p>
{/snippet}

{#snippet outcome({ outcome, error }: JournalEntry)}<WriteMark write={{ state: outcome, error }} />{/snippet}

{#snippet undoButton(entry: JournalEntry)}
  {#if entry.undone}
    <Badge>Undone</Badge>
  {:else if entry.undo}
    <Button
      small
      icon={Undo2}
      disabled={entry.device ? !home.device(entry.device) : !network.connected}
      aria-label="Undo {entry.what}"
      onclick={() => undo(entry)}
    >
      Undo
    </Button>
  {/if}
{/snippet}

<PageHeader title="Journal" description="Every change that Waveport has made to a device or the stick, newest first." />

{#if journal.error}
  <Notice tone="danger" title="The journal could not be read">{journal.error}</Notice>
{:else if journal.value?.length === 0}
  <Card>
    <EmptyState icon={NotebookText} title="Nothing has been changed">
      The network is as Waveport found it. Whatever you change appears here, with a way back.
    </EmptyState>
  </Card>
{:else if journal.value}
  <div class="row tight">
    <Search label="Search changes" bind:value={search} />
    <NodePicker label="Device" hideLabel none="All devices" bind:value={nodeId} />
  </div>
  <Card flush>
    <Table label="Journal" {rows} {columns} key={({ id, device }) => `${id} ${device}`}>
      {#snippet empty()}<EmptyState title="No change matches">
          Clear the search, or choose all devices.
        </EmptyState>{/snippet}
    </Table>
  </Card>
{/if}

<style>
  .time {
    white-space: nowrap;
  }

  .values {
    overflow-wrap: anywhere;
  }
</style>
