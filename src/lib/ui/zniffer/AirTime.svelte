<!-- @component Who uses the air: each device of each network, with its share of the time listened. -->
<script lang="ts">
  import type { CaptureReport, HeardNetwork, HeardNode } from '../../api/zniffer/types';
  import { formatNumber, plural } from '../format';
  import { Card, Table, type Column } from '../kit';
  import { networkName } from './words';

  let { report, homeId }: { report: CaptureReport; homeId?: number } = $props();

  const share = ({ airMs }: HeardNode | HeardNetwork): string =>
    `${formatNumber((100 * airMs) / Math.max(airMs, report.listenedMs, 1))}%`;

  const COLUMNS: Column<HeardNode>[] = [
    { label: 'Device', value: (node) => node.label },
    { label: 'Commands', value: (node) => node.commands, numeric: true },
    { label: 'Air time', value: (node) => node.airMs, text: share, numeric: true },
  ];
</script>

<div class="stack">
  {#each report.networks.filter((each) => each.homeId === (homeId ?? each.homeId)) as heard (heard.homeId)}
    <Card flush title={networkName(heard)} description="{plural(heard.frames, 'frame')}, {share(heard)} of the time">
      <Table
        label="Air time in {networkName(heard)}"
        rows={heard.nodes}
        columns={COLUMNS}
        key={(node) => node.id}
        sort={{ by: 'Air time', descending: true }}
      />
    </Card>
  {:else}
    <p class="muted">No network has been heard.</p>
  {/each}
</div>
