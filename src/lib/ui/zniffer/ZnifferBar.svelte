<!-- @component The connected Zniffer: its state, its region and channels, and the buttons that work it. -->
<script lang="ts">
  import Pause from '@lucide/svelte/icons/pause';
  import Play from '@lucide/svelte/icons/play';
  import type { ZnifferState } from '../../api/zniffer/types';
  import { api } from '../client';
  import { attempt, Badge, Button, Card, Select } from '../kit';

  let { zniffer }: { zniffer: ZnifferState } = $props();

  const { address, series, firmware, baudRate, listening, region, regions, channels, channelChoices } =
    $derived(zniffer);
  const hasChannels = $derived(regions.some(({ value, longRange }) => longRange && value === region));
  const tune = (settings: { region?: number; channels?: number }): Promise<unknown> =>
    attempt(() => api.tuneZniffer(settings));
</script>

<Card>
  <div class="row spread">
    <div class="row tight">
      <div role="status"><Badge tone={listening ? 'good' : 'neutral'}>{listening ? 'Listening' : 'Paused'}</Badge></div>
      <span class="muted small">
        {address === 'demo' ? 'Simulated, ' : ''}{series} series, firmware {firmware}, {baudRate} baud
      </span>
    </div>
    <div class="row tight">
      <Select label="Region" hideLabel options={regions} value={region} onchange={(value) => tune({ region: value })} />
      {#if hasChannels}
        <Select
          label="Long Range channels"
          hideLabel
          options={channelChoices}
          value={channels}
          onchange={(value) => tune({ channels: value })}
        />
      {/if}
      <Button icon={listening ? Pause : Play} onclick={() => (listening ? api.pauseCapture() : api.startCapture())}>
        {listening ? 'Pause' : 'Start'}
      </Button>
      <Button onclick={() => api.disconnectZniffer()}>Stop and disconnect</Button>
    </div>
  </div>
</Card>
