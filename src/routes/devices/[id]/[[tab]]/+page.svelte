<script lang="ts">
  import { goto } from '$app/navigation';
  import { page } from '$app/state';
  import { api } from '$lib/ui/client';
  import DeviceHeader from '$lib/ui/node/DeviceHeader.svelte';
  import DeviceNotices from '$lib/ui/node/DeviceNotices.svelte';
  import Lazy from '$lib/ui/kit/Lazy.svelte';
  import { DEVICE_TABS } from '$lib/ui/node/tabs';
  import { attempt, PageHeader, Tabs } from '$lib/ui/kit';
  import { home } from '$lib/ui/home.svelte';
  import { network } from '$lib/ui/network.svelte';

  const id = $derived(Number(page.params.id));
  const node = $derived(network.node(id));

  /** Any other system's device has its id in the address. */
  const other = $derived(home.device(page.params.id ?? ''));

  const offered = $derived(
    DEVICE_TABS.filter(
      (tab) => node && (id === network.ownNodeId ? tab.id === 'details' : (tab.shown?.(node) ?? true)),
    ),
  );
  const selected = $derived(offered.find((tab) => tab.id === page.params.tab) ?? offered[0]);

  $effect(() => {
    if (!network.connected || Number.isNaN(id)) return;
    void attempt(() => api.setOnScreen(id));
    return () => void attempt(() => api.setOnScreen());
  });

  const loadOther = (): Promise<typeof import('$lib/ui/devices/DevicePage.svelte')> =>
    import('$lib/ui/devices/DevicePage.svelte');

  function show(tab: string): Promise<void> {
    return goto(`#/devices/${encodeURIComponent(page.params.id ?? '')}/${tab}`, {
      replaceState: true,
      keepFocus: true,
      noScroll: true,
    });
  }
</script>

{#if node && selected}
  <!-- Nothing typed for one device may be sent to the next, nor to one that takes over its id. -->
  {#key `${id} ${node.addedAt}`}
    <DeviceHeader {node} />
    <DeviceNotices {node} />
    <Tabs
      label="About this device"
      tabs={offered.map(({ id, label, count }) => ({ id, label, count: count?.(node) }))}
      selected={selected.id}
      onchange={show}
    >
      <Lazy load={selected.load} props={{ node }} />
    </Tabs>
  {/key}
{:else if other}
  {#key `${other.id} ${other.identity}`}
    <Lazy load={loadOther} props={{ device: other, tab: page.params.tab, ontab: show }} />
  {/key}
{:else}
  <PageHeader
    title="No such device"
    description={Number.isNaN(id)
      ? 'Its connection is not running, or it has been removed.'
      : `This network has no node ${id}. It may have been removed.`}
    back={{ href: '#/devices', label: 'Devices' }}
  />
{/if}
