<script lang="ts">
  import Moon from '@lucide/svelte/icons/moon';
  import { api } from '../client';
  import { attempt, Card, Select } from '../kit';
  import { network } from '../network.svelte';

  const HOURS = [
    { value: undefined, label: 'Never' },
    ...Array.from({ length: 24 }, (_, hour) => ({ value: hour, label: `At ${String(hour).padStart(2, '0')}:00` })),
  ];

  const settings = $derived(network.info?.settings);
</script>

<Card title="Nightly heal" icon={Moon}>
  <div class="row bottom">
    <Select
      label="Heal every night"
      options={HOURS}
      value={settings?.healHour}
      onchange={(healHour) => attempt(() => api.setSettings({ healHour }))}
    />
    <p class="muted small">
      It runs in <a href="#/settings">master mode</a>, while Waveport is open and connected.
      {#if settings?.healHour !== undefined && settings.mode !== 'master'}<strong>
          This network is in visitor mode, so it won't run.
        </strong>{/if}
    </p>
  </div>
</Card>
