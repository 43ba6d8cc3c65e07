<script lang="ts">
  import '$lib/ui/styles/base.css';
  import { page } from '$app/state';
  import Usb from '@lucide/svelte/icons/usb';
  import { startWorker } from '$lib/ui/client';
  import DropAnywhere from '$lib/ui/files/DropAnywhere.svelte';
  import { Button, EmptyState, PageHeader } from '$lib/ui/kit';
  import { questions } from '$lib/ui/kit/confirm.svelte';
  import Confirmation from '$lib/ui/kit/Confirmation.svelte';
  import Toasts from '$lib/ui/kit/Toasts.svelte';
  import { home } from '$lib/ui/home.svelte';
  import { network } from '$lib/ui/network.svelte';
  import { afterPaint } from '$lib/ui/paint';
  import { preferences } from '$lib/ui/preferences.svelte';
  import Alerts from '$lib/ui/shell/Alerts.svelte';
  import Contained from '$lib/ui/shell/Contained.svelte';
  import { DESTINATIONS, pagesOf } from '$lib/ui/shell/navigation';
  import { rememberToResume } from '$lib/ui/shell/resume';
  import Shell from '$lib/ui/shell/Shell.svelte';
  import { followTypedAddress } from '$lib/ui/shell/typed-address';
  import UpdatePrompt from '$lib/ui/shell/UpdatePrompt.svelte';
  import { startDemo } from '$lib/ui/welcome/connect';
  import type { Snippet } from 'svelte';
  import { on } from 'svelte/events';

  let { children }: { children: Snippet } = $props();

  const isUnder = (path: string): boolean => `${page.route.id}/`.startsWith(`${path}/`);
  const current = $derived(DESTINATIONS.flatMap(pagesOf).find(({ path }) => isUnder(path)));
  const entry = $derived(current && DESTINATIONS.find((each) => pagesOf(each).includes(current)));
  const showsNetwork = $derived(current !== undefined && !current.standalone);
  const homeId = $derived(network.info?.homeId);
  const worthKeeping = $derived(network.info !== undefined && !network.info.demo);

  $effect(() => {
    document.documentElement.dataset.theme = preferences.theme;
  });

  $effect(() => (homeId === undefined ? undefined : afterPaint(startWorker)));

  $effect(() => {
    if (network.ready) rememberToResume(worthKeeping);
  });

  $effect(() => on(window, 'popstate', followTypedAddress, { capture: true }));

  // Otherwise the browser may drop the database when the disk runs low. The Settings page shows its answer.
  $effect(() => (worthKeeping ? afterPaint(() => navigator.storage?.persist().catch(() => {})) : undefined));
</script>

<Shell current={entry}>
  <UpdatePrompt />
  <Alerts {showsNetwork} />
  {#if !showsNetwork}
    <Contained {children} />
  {:else if homeId !== undefined || (current?.anySystem && home.hasOtherSystems)}
    <!-- Nothing typed or fetched for one network may carry over to another. -->
    {#key homeId}<Contained {children} />{/key}
  {:else if network.ready}
    <PageHeader title={current?.label ?? ''} />
    <EmptyState icon={Usb} title="No network is open">
      Connect a stick to see its network here, or look around a simulated house.
      {#snippet actions()}
        <Button variant="primary" href="#/">Connect a stick</Button>
        <Button onclick={startDemo}>Try the demo</Button>
      {/snippet}
    </EmptyState>
  {/if}
</Shell>
{#each questions.open.slice(0, 1) as question (question)}<Confirmation {...question} />{/each}
<DropAnywhere />
<Toasts />
