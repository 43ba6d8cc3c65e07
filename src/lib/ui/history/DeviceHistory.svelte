<script lang="ts">
  import ChartLine from '@lucide/svelte/icons/chart-line';
  import Download from '@lucide/svelte/icons/download';
  import type { Device, DeviceValue } from '../../home/model';
  import { HOUR } from '../../core/clock';
  import { waveport } from '../client';
  import { clock } from '../clock.svelte';
  import { download } from '../download';
  import { formatNumber } from '../format';
  import { Button, Card, EmptyState, Notice, Select } from '../kit';
  import { inPreferredUnit } from '../preferences.svelte';
  import { query } from '../query.svelte';
  import Chart from './Chart.svelte';
  import { historyCsv, pointsIn } from './series';

  let { device }: { device: Device } = $props();

  const PERIODS = [
    { value: HOUR, label: 'Last hour' },
    { value: 24 * HOUR, label: 'Last day' },
    { value: Infinity, label: 'All that is kept' },
  ];

  let chosen = $state<string>();
  let period = $state(Infinity);

  function nameOf({ label, part }: DeviceValue): string {
    const owner = device.parts?.find(({ id }) => id === part)?.label;
    return owner ? `${label} (${owner})` : label;
  }
  const isReading = ({ category }: DeviceValue): number => Number(category === 'reading');
  const readings = $derived(
    device.values
      .filter(({ type, category }) => type === 'number' && category !== 'setting')
      .sort((a, b) => isReading(b) - isReading(a)),
  );
  const reading = $derived(readings.find(({ id }) => id === chosen) ?? readings[0]);
  const deviceId = $derived(device.id);
  const valueId = $derived(reading?.id ?? '');
  const updated = $derived(reading?.updated);
  const name = $derived(reading ? nameOf(reading) : '');
  const unit = $derived(inPreferredUnit(0, reading?.unit).unit);

  const samples = query(
    async () => ({ valueId, readings: await waveport.history(deviceId, valueId) }),
    () => updated,
  );
  // The last reading's samples stand until this one's arrive.
  const own = $derived(samples.value?.valueId === valueId ? samples.value.readings : []);
  const points = $derived(pointsIn(own, unit, clock.now - period));
  const summary = $derived.by(() => {
    const values = points.map(({ value }) => value);
    const text = (value = 0): string => `${formatNumber(value, 3)} ${unit ?? ''}`.trim();
    return `Lowest ${text(Math.min(...values))}, highest ${text(Math.max(...values))}, latest ${text(values.at(-1))}.`;
  });

  function save(): void {
    const file = `${device.nodeId === undefined ? device.system : `node-${device.nodeId}`}-${valueId}.csv`;
    download(file, historyCsv(points, device.name, name, unit), 'text/csv');
  }
</script>

<Card>
  <div class="stack">
    <div class="row bottom">
      <Select
        label="Reading"
        options={readings.map((each) => ({ value: each.id, label: nameOf(each) }))}
        value={valueId}
        onchange={(id) => (chosen = id)}
      />
      <Select label="Period" options={PERIODS} bind:value={period} />
      <Button icon={Download} disabled={points.length === 0} onclick={save}>Export CSV</Button>
    </div>
    {#if samples.error}
      <Notice tone="danger" title="The history could not be read">{samples.error}</Notice>
    {:else if points.length > 0}
      <Chart {points} label={name} {unit} summary="Chart of {name}. {summary}" />
      <p class="small muted">{summary} Readings are recorded only while it is connected here.</p>
    {:else if samples.value}
      <EmptyState icon={ChartLine} title="No readings in this period">
        Choose a longer period, or wait for the device to report.
      </EmptyState>
    {/if}
  </div>
</Card>
