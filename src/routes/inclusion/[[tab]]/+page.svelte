<script lang="ts">
  import { goto, onNavigate } from '$app/navigation';
  import { page } from '$app/state';
  import BackupOffer from '$lib/ui/controller/BackupOffer.svelte';
  import AddTab from '$lib/ui/inclusion/AddTab.svelte';
  import DemoShelf from '$lib/ui/inclusion/DemoShelf.svelte';
  import { flow } from '$lib/ui/inclusion/flow.svelte';
  import OtherNetworkTab from '$lib/ui/inclusion/OtherNetworkTab.svelte';
  import RemoveTab from '$lib/ui/inclusion/RemoveTab.svelte';
  import RunCard from '$lib/ui/inclusion/RunCard.svelte';
  import SmartStartTab from '$lib/ui/inclusion/SmartStartTab.svelte';
  import { PageHeader, Tabs } from '$lib/ui/kit';
  import { network } from '$lib/ui/network.svelte';

  const TABS = [
    { id: 'add', label: 'Add', Content: AddTab },
    { id: 'smart-start', label: 'SmartStart', Content: SmartStartTab },
    { id: 'remove', label: 'Remove', Content: RemoveTab },
    { id: 'other-network', label: 'Other network', Content: OtherNetworkTab },
  ] as const;

  const tab = $derived(TABS.find(({ id }) => id === page.params.tab) ?? TABS[0]);
  const running = $derived(network.live.inclusion !== undefined);
  const adding = $derived(tab.id === 'add' || tab.id === 'smart-start');

  function show(id: string): Promise<void> {
    return goto(`#/inclusion/${id}`, { replaceState: true, keepFocus: true, noScroll: true });
  }

  // A result that the user has walked away from is not shown again, unless it still has a remedy to offer.
  // Being unmounted is not that: joining and leaving change the network, and with it the page.
  onNavigate(({ from, to }) => {
    const { inclusion, lastInclusion } = network.live;
    if (to?.route.id !== from?.route.id && !inclusion && !lastInclusion?.securityFailure) flow.dismiss();
  });
</script>

<PageHeader title="Add or remove" description="Bring devices into the network, and take them out." />

{#if !flow.status}<BackupOffer before="you add or remove devices" />{/if}
{#if flow.status}
  {#key flow.status.id}<RunCard status={flow.status} />{/key}
{/if}
<!-- SmartStart runs begin by themselves, and must not take away what the user is typing. -->
{#if !flow.status || flow.status.kind === 'smart-start'}
  <Tabs label="What to do" tabs={TABS} selected={tab.id} onchange={show}>
    <div class="stack"><tab.Content /></div>
  </Tabs>
{/if}
{#if network.connected && network.connection.kind === 'demo' && (running || (adding && !flow.status))}<DemoShelf />{/if}
