<script lang="ts">
  import { goodNoiseFloor, noiseOf, NOISE_EXCESS_DB } from '../../zwave/diagnostics/rules/noise';
  import { messageOf } from '../../core/errors';
  import { api } from '../client';
  import { Card, Notice } from '../kit';
  import { stickHas } from '../signal/stick';
  import { dbmText } from '../signal/words';
  import { network } from '../network.svelte';
  import LiveChart, { LINES } from './LiveChart.svelte';

  const SECONDS = 60;
  /** The verdict follows a moved stick within this many readings, and no single frame on the air sways it. */
  const JUDGED = 9;

  let samples = $state.raw<{ at: number; values: (number | undefined)[] }[]>([]);
  let error = $state<string>();

  const measures = $derived(stickHas('noise'));
  const good = $derived(goodNoiseFloor({ series: network.info?.stick.series }));
  const latest = $derived(samples.at(-1)?.values ?? []);
  const channels = $derived(
    [...LINES.entries()].filter(([channel]) => samples.some(({ values }) => values[channel] !== undefined)),
  );
  const worst = $derived(
    noiseOf({
      noise: channels.map(([channel]) => samples.slice(-JUDGED).flatMap(({ values }) => values[channel] ?? [])),
    }),
  );

  $effect(() => {
    if (!network.connected || !measures) return;
    let timer: ReturnType<typeof setTimeout> | undefined;
    let shown = true;
    async function sample(): Promise<void> {
      try {
        const values = (await api.noise()) ?? [];
        samples = [...samples.slice(-SECONDS), { at: Date.now(), values }];
        error = undefined;
      } catch (cause) {
        error = messageOf(cause);
      }
      if (shown) timer = setTimeout(sample, 1000);
    }
    void sample();
    return () => {
      shown = false;
      clearTimeout(timer);
    };
  });
</script>

<Card title="Noise at the stick" description="Lower is better. A good level for this stick is about {dbmText(good)}.">
  {#if !measures}
    <Notice title="This stick doesn't measure noise">It has no function for the background signal.</Notice>
  {:else if !network.connected}
    <p class="muted">Connect this network's stick to measure it.</p>
  {:else}
    <dl class="row">
      {#each channels as [channel, { token, dash }] (channel)}
        <div>
          <dt class="muted small">
            <svg viewBox="0 0 24 4" aria-hidden="true">
              <path d="M0 2h24" style:stroke="var({token})" stroke-dasharray={dash.join(' ') || undefined} />
            </svg>
            Channel {channel}
          </dt>
          <dd class="numeric">{dbmText(latest[channel])}</dd>
        </div>
      {/each}
    </dl>
    <LiveChart
      {samples}
      seconds={SECONDS}
      range={[good - 5, good + 25]}
      unit="dBm"
      summary="Noise by channel over the last minute"
    />
    {#if error}
      <Notice tone="warning" title="The stick gave no reading">{error}</Notice>
    {:else if worst !== undefined && worst - good >= NOISE_EXCESS_DB.note}
      <Notice tone="warning" title="It is noisy here">
        Put the stick on a USB 2 extension cable, away from USB 3 ports and power supplies, and watch the lines fall.
      </Notice>
    {:else if worst !== undefined}
      <Notice tone="good">It is quiet here.</Notice>
    {/if}
  {/if}
</Card>

<style>
  dl {
    gap: var(--space-2) var(--space-5);
    min-height: 3.25rem;
  }

  dd {
    font-size: 1.375rem;
    font-weight: 600;
  }

  svg {
    width: 1.5rem;
    stroke-width: 2;
    vertical-align: middle;
  }
</style>
