<script lang="ts">
  import { asset } from '$app/paths';
  import { formatSize } from '$lib/ui/format';
  import { attempt, Card, PageHeader, Select, type Choice } from '$lib/ui/kit';
  import { network } from '$lib/ui/network.svelte';
  import ReportProblem from '$lib/ui/overview/ReportProblem.svelte';
  import { prefer, preferences } from '$lib/ui/preferences.svelte';
  import { query } from '$lib/ui/query.svelte';
  import NetworkSettings from '$lib/ui/settings/NetworkSettings.svelte';
  import Polling from '$lib/ui/settings/Polling.svelte';

  const THEMES: Choice<typeof preferences.theme>[] = [
    { value: 'system', label: 'As the system' },
    { value: 'light', label: 'Light' },
    { value: 'dark', label: 'Dark' },
  ];
  const TEMPERATURES: Choice<typeof preferences.temperature>[] = [
    { value: 'device', label: 'As each device reports' },
    { value: '°C', label: 'Celsius (°C)' },
    { value: '°F', label: 'Fahrenheit (°F)' },
  ];

  const storage = query(async () => ({
    ...(await navigator.storage.estimate()),
    kept: await navigator.storage.persisted(),
  }));
</script>

<PageHeader title="Settings">
  {#snippet actions()}<ReportProblem />{/snippet}
</PageHeader>

<div class="grid">
  {#if network.info}
    <div class="stack"><NetworkSettings info={network.info} /></div>
  {/if}
  <div class="stack">
    <Card title="Appearance">
      <Select
        label="Theme"
        options={THEMES}
        value={preferences.theme}
        onchange={(theme) => attempt(() => prefer({ theme }))}
      />
      <Select
        label="Temperatures"
        options={TEMPERATURES}
        value={preferences.temperature}
        onchange={(temperature) => attempt(() => prefer({ temperature }))}
      />
    </Card>
    {#if network.info}<Polling />{/if}
    <Card title="Your data">
      <p class="muted">
        Everything stays in this browser{storage.value?.usage
          ? `, where it takes ${formatSize(storage.value.usage)}`
          : ''}.
        {#if storage.value?.kept}
          The browser has agreed to keep it.
        {:else}
          The browser may erase it when the disk runs low, so install the app or export the network from the
          <a href="#/files">Files page</a>.
        {/if}
      </p>
      <p><a href={asset('/licenses.txt')} target="_blank" rel="external">Licences and credits</a></p>
    </Card>
  </div>
</div>
