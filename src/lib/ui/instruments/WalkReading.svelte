<!-- @component The last ping, large enough to read from across a room. Without RSSI it is the round trip. -->
<script lang="ts">
  import type { WalkPing } from '../../api/instruments';
  import { routeOfReport, signalOf, weakestOf } from '../../zwave/diagnostics/mesh';
  import { Facts, Notice } from '../kit';
  import RouteSteps from '../signal/RouteSteps.svelte';
  import { dbmText, msText, SIGNALS, speedText } from '../signal/words';
  import LiveChart from './LiveChart.svelte';

  let { nodeId, pings, running }: { nodeId: number; pings: WalkPing[]; running: boolean } = $props();

  const RECENT = 20;
  const rssiOf = (ping: WalkPing): number | undefined => weakestOf(routeOfReport(ping));
  const timeOf = (ping: WalkPing): number | undefined => (ping.acknowledged ? ping.roundTripMs : undefined);

  const last = $derived(pings.at(-1));
  const answered = $derived(pings.filter(({ acknowledged }) => acknowledged));
  const signals = $derived(answered.flatMap((ping) => rssiOf(ping) ?? []));
  const timed = $derived(answered.length > 0 && signals.length === 0);
  const route = $derived(routeOfReport(answered.at(-1)));
  const recent = $derived(pings.slice(-RECENT));

  const reading = $derived.by(() => {
    if (!last) return { figure: '…', word: 'Pinging', tone: 'neutral' };
    if (!last.acknowledged) return { figure: 'Lost', word: 'No answer', tone: 'danger' };
    const rssi = rssiOf(last);
    if (rssi === undefined) return { figure: msText(last.roundTripMs), word: 'Answering', tone: 'info' };
    const { label, tone } = SIGNALS[signalOf(rssi, nodeId)];
    return { figure: dbmText(rssi), word: route?.repeaters.length ? `${label}, on the weakest hop` : label, tone };
  });
</script>

<div class="reading tone-{running ? reading.tone : 'neutral'}">
  <p class="figure numeric">{reading.figure}</p>
  <p class="word" role="status">{running ? reading.word : 'Stopped'}</p>
</div>
{#if timed}
  <Notice title="This stick reports no signal strength">Go by lost pings and the round trip: shorter is better.</Notice>
{/if}
<LiveChart
  samples={pings.map((ping) => ({ at: ping.at, values: [timed ? timeOf(ping) : rssiOf(ping)] }))}
  seconds={60}
  range={timed ? [0, 100] : [-100, -40]}
  unit={timed ? 'ms' : 'dBm'}
  summary="{timed ? 'The round trip' : 'The signal'} over the last minute"
/>
<div class="grid">
  <Facts
    facts={[
      ['Lost', `${recent.filter(({ acknowledged }) => !acknowledged).length} of the last ${recent.length}`],
      ['Best', signals.length > 0 ? dbmText(Math.max(...signals)) : undefined],
      ['Round trip', msText(last && timeOf(last))],
      ['Speed', route && speedText(route.speedKbps)],
    ]}
  />
  {#if route}<RouteSteps {nodeId} {route} />{/if}
</div>

<style>
  .reading {
    container-type: inline-size;
    padding: var(--space-5) var(--space-3);
    border-radius: var(--radius-large);
    background: var(--tone-tint);
    color: var(--tone);
    font-weight: 600;
    text-align: center;
  }

  .figure {
    font-size: min(17cqi, 9rem);
    letter-spacing: -0.03em;
    line-height: 1.1;
    white-space: nowrap;
  }

  .word {
    font-size: clamp(1.125rem, 4cqi, 2rem);
  }
</style>
