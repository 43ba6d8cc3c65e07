<script lang="ts">
  import Usb from '@lucide/svelte/icons/usb';
  import { NOT_LISTENING, sdkTrouble, stopsListening } from '../../zwave/diagnostics/rules/stick-firmware';
  import { functionName, libraryName } from '../../zwave/serial-api/names';
  import type { StickInfo } from '../../zwave/serial-api/types';
  import { formatId, plural } from '../format';
  import { Card, Facts, Notice } from '../kit';
  import { network } from '../network.svelte';
  import SerialCounters from './SerialCounters.svelte';
  import { regionOf, roleOf } from './words';

  let { stick }: { stick: StickInfo } = $props();

  const own = $derived(network.node(stick.ownNodeId));
  const ids = $derived([stick.manufacturerId, stick.productType, stick.productId].map((id) => formatId(id)).join(' '));
  const trouble = $derived(stick.sdkVersion ? sdkTrouble(stick.sdkVersion, stick.series) : undefined);
  const counters = $derived(network.connected ? network.live.counters : undefined);
</script>

<Card title="Stick" icon={Usb}>
  <div class="stack">
    {#if stopsListening(stick.sdkVersion, own?.protocol?.listening)}
      <Notice tone="warning" title={NOT_LISTENING.title}>{NOT_LISTENING.cause} {NOT_LISTENING.advice}</Notice>
    {/if}
    {#if trouble}
      <Notice tone={trouble.severity === 'note' ? 'info' : 'warning'} title="Known problems with this firmware">
        {trouble.text}
      </Notice>
    {/if}
    <Facts
      facts={[
        ['Model', [own?.manufacturer, own?.product].filter(Boolean).join(' ') || 'Not in the database'],
        ['Product ids', ids],
        ['Chip', stick.series && `${stick.series} series (${stick.chip})`],
        ['Firmware', stick.firmware],
        ['SDK', stick.sdkVersion],
        ['Library', [stick.library, libraryName(stick.libraryType)?.toLowerCase()].filter(Boolean).join(', ')],
        ['Home id', formatId(stick.homeId, 8)],
        ['Node id', stick.ownNodeId],
        ['Role', roleOf(stick)],
        ['Region', regionOf(stick.region)],
        ['Long Range', stick.longRange ? 'Yes' : 'No'],
      ]}
    />
    {#if counters}
      <details>
        <summary>Serial counters since connecting</summary>
        <SerialCounters {counters} />
      </details>
    {/if}
    <details>
      <summary>{plural(stick.functions.length, 'function')}</summary>
      <Facts facts={stick.functions.map((id) => [formatId(id, 2), functionName(id)])} />
    </details>
  </div>
</Card>
