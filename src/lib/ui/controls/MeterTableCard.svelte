<!-- @component What a utility meter has stored itself: its readings by date, and its log of faults. -->
<script lang="ts">
  import Gauge from '@lucide/svelte/icons/gauge';
  import type { TableReading } from '../../zwave/command-classes/meter-table-monitor';
  import { clock } from '../clock.svelte';
  import type { ClassCardProps } from '../node/cards';
  import { formatNumber } from '../format';
  import { Button, Card, Field, Table } from '../kit';
  import { network } from '../network.svelte';
  import { act, factsOf } from './card';

  const CLASS = 'MeterTableMonitor';
  const WEEK_MS = 7 * 86_400_000;

  interface Line {
    time: string;
    what: string;
    state: string;
  }

  let card: ClassCardProps = $props();

  const dateOf = (at: number): string => new Date(at).toISOString().slice(0, 10);
  let from = $state(dateOf(clock.now - WEEK_MS));
  let to = $state(dateOf(clock.now));
  let lines = $state.raw<(Line & { id: number })[]>();

  const { historyDatasets = [], logDepth } = $derived(
    factsOf<{ historyDatasets: number[]; logDepth: number }>(card.endpoint, CLASS),
  );
  const disabled = $derived(!network.connected);

  const show = (all: Line[]): void => void (lines = all.map((line, id) => ({ ...line, id })));

  async function readHistory(): Promise<void> {
    const { result } = await act(card, CLASS, 'readHistory', { from, to: `${to}T23:59:59` });
    const readings = (result ?? []) as TableReading[];
    show(
      readings.map(({ time, label, value, unit = '' }) => ({
        time,
        what: label,
        state: `${formatNumber(value, 3)} ${unit}`,
      })),
    );
  }

  async function readLog(): Promise<void> {
    const { result } = await act(card, CLASS, 'readLog');
    const log = (result ?? []) as { time: string; status: string; ended: boolean }[];
    show(log.map(({ time, status, ended }) => ({ time, what: status, state: ended ? 'Ended' : 'Began' })));
  }
</script>

{#if historyDatasets.length > 0 || logDepth}
  <Card title="Stored in the meter" icon={Gauge}>
    <div class="stack">
      <div class="row tight bottom">
        {#if historyDatasets.length > 0}
          <Field label="From"><input type="date" bind:value={from} /></Field>
          <Field label="To"><input type="date" bind:value={to} /></Field>
          <Button {disabled} onclick={readHistory}>Read history</Button>
        {/if}
        {#if logDepth}<Button {disabled} onclick={readLog}>Read event log</Button>{/if}
      </div>
      {#if lines}
        <Table
          label="Stored in the meter"
          rows={lines}
          key={({ id }) => id}
          columns={[
            { label: "Meter's time", value: ({ time }) => time.replace('T', ' ') },
            { label: 'What', value: ({ what }) => what },
            { label: 'Value', text: ({ state }) => state, numeric: true },
          ]}
        >
          {#snippet empty()}<p class="muted">The meter sent nothing. Try other dates.</p>{/snippet}
        </Table>
      {/if}
    </div>
  </Card>
{/if}
