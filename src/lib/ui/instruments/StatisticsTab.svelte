<script lang="ts">
  import RotateCcw from '@lucide/svelte/icons/rotate-ccw';
  import { routeInUse, weakestOf } from '../../zwave/diagnostics/mesh';
  import { percent } from '../../zwave/diagnostics/words';
  import type { NodeState } from '../../zwave/network/state';
  import { api } from '../client';
  import { matches } from '../devices/summary';
  import { formatDateTime, formatNumber } from '../format';
  import { Button, Card, NodeLink, Notice, Search, Table } from '../kit';
  import type { Column, Sort } from '../kit/types';
  import SignalMark from '../signal/SignalMark.svelte';
  import { lacksTransmitReports } from '../signal/stick';
  import { msText, routeText } from '../signal/words';
  import { network } from '../network.svelte';

  let search = $state('');
  let sort = $state<Sort>();

  const framesOf = ({ statistics }: NodeState): number => statistics.sent + statistics.received;
  const rssiOf = (node: NodeState): number | undefined => weakestOf(routeInUse(node));

  const devices = $derived(network.devices);
  const total = $derived(devices.reduce((sum, node) => sum + framesOf(node), 0));
  const most = $derived(Math.max(0, ...devices.map(framesOf)));
  const since = $derived(Math.min(...devices.map(({ statistics }) => statistics.since)));

  function counted(label: string, name: 'sent' | 'received'): Column<NodeState> {
    const value = ({ statistics }: NodeState): number => statistics[name];
    return { label, value, text: (node) => formatNumber(value(node)), numeric: true };
  }
</script>

{#snippet device({ id }: NodeState)}<NodeLink {id} tab="connection" />{/snippet}
{#snippet signal(node: NodeState)}<SignalMark rssi={rssiOf(node)} nodeId={node.id} />{/snippet}
{#snippet failed({ statistics: { failed, sent } }: NodeState)}
  {#if failed > 0}<strong>{formatNumber(failed)} ({percent(failed, sent)})</strong>{:else}0{/if}
{/snippet}
{#snippet share(node: NodeState)}
  <span class="share">
    {percent(framesOf(node), total)}
    <span class="track"><span style:width={percent(framesOf(node), most)}></span></span>
  </span>
{/snippet}

{#if lacksTransmitReports()}
  <Notice title="This stick gives no transmit reports">
    It can't tell signal strength, or the route that a frame really took. Round trips are timed by the computer.
  </Notice>
{/if}

<Card
  title="Statistics"
  description={devices.length > 0 ? `${formatNumber(total)} frames since ${formatDateTime(since)}` : undefined}
  flush
>
  {#snippet actions()}
    <Search label="Find a device or room" bind:value={search} />
    <Button icon={RotateCcw} disabled={!network.connected} onclick={() => api.resetStatistics()}>
      Reset the counts
    </Button>
  {/snippet}
  <Table
    label="Statistics"
    rows={devices.filter((node) => matches(node, search))}
    key={({ id }) => id}
    bind:sort
    columns={[
      { label: 'Device', value: ({ id }) => network.label(id), cell: device },
      counted('Sent', 'sent'),
      counted('Received', 'received'),
      { label: 'Share', value: framesOf, cell: share, numeric: true },
      { label: 'Failed', value: ({ statistics }) => statistics.failed, cell: failed, numeric: true },
      {
        label: 'Round trip',
        value: ({ statistics }) => statistics.roundTripMs,
        text: ({ statistics }) => msText(statistics.roundTripMs),
        numeric: true,
      },
      { label: 'Signal', value: rssiOf, cell: signal, numeric: true },
      {
        label: 'Route',
        value: (node) => routeInUse(node)?.repeaters.length,
        text: (node) => routeText(routeInUse(node)),
      },
    ]}
  >
    {#snippet empty()}<p class="muted none">
        {search ? 'No device matches.' : 'This network has no devices.'}
      </p>{/snippet}
  </Table>
</Card>

<style>
  strong {
    color: var(--danger);
    white-space: nowrap;
  }

  .share {
    display: inline-flex;
    gap: var(--space-2);
    align-items: center;
  }

  .track {
    display: flex;
    width: 2.5rem;
    height: 0.375rem;
    overflow: hidden;
    border-radius: 3px;
    background: var(--border);
  }

  .track span {
    background: var(--accent);
  }

  .none {
    padding: 0 var(--padding) var(--padding);
  }
</style>
