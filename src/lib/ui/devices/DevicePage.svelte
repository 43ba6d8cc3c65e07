<!-- @component The page of a device of any system but Z-Wave, whose nodes have more to show. -->
<script lang="ts">
  import Pencil from '@lucide/svelte/icons/pencil';
  import type { Component } from 'svelte';
  import { KINDS, type Device } from '../../home/model';
  import { systemName } from '../connections/registry';
  import { attempt, Badge, Button, PageHeader, Select, Tabs } from '../kit';
  import Lazy from '../kit/Lazy.svelte';
  import { network } from '../network.svelte';
  import { waveport } from '../client';
  import { KIND_NAMES } from './kinds';
  import RenameDialog from './RenameDialog.svelte';
  import StatusBadge from './StatusBadge.svelte';

  let { device, tab, ontab }: { device: Device; tab: string | undefined; ontab: (tab: string) => unknown } = $props();

  const TABS: { id: string; label: string; load(): Promise<{ default: Component<{ device: Device }> }> }[] = [
    { id: 'controls', label: 'Controls', load: () => import('./BasicControls.svelte') },
    { id: 'history', label: 'History', load: () => import('../history/DeviceHistory.svelte') },
    { id: 'events', label: 'Events', load: () => import('../history/DeviceEvents.svelte') },
    { id: 'items', label: 'Items', load: () => import('./ItemsTab.svelte') },
  ];

  let renaming = $state(false);

  const selected = $derived(TABS.find(({ id }) => id === tab) ?? TABS[0]);
  const system = $derived(network.live.systems?.find(({ id }) => id === device.system));
</script>

<PageHeader title={device.name} description={device.product} back={{ href: '#/devices', label: 'Devices' }}>
  {#snippet actions()}<Select
      label="Show as"
      hideLabel
      options={KINDS.map((value) => ({ value, label: `Show as: ${KIND_NAMES[value]}` }))}
      value={device.kind}
      onchange={(kind) => attempt(() => waveport.showAs(device.id, kind))}
    /><Button icon={Pencil} label="Rename" onclick={() => (renaming = true)} />{/snippet}
  <div class="row tight small">
    <StatusBadge online={device.online} />
    {#if system}<Badge>{systemName(system)}</Badge>{/if}
    {#if device.room}<Badge>{device.room}</Badge>{/if}
  </div>
</PageHeader>

{#if selected}
  <Tabs label="About this device" tabs={TABS} selected={selected.id} onchange={ontab}>
    <Lazy load={selected.load} props={{ device }} />
  </Tabs>
{/if}

{#if renaming}<RenameDialog {device} name={device.name} onclose={() => (renaming = false)} />{/if}
