<script lang="ts">
  import Usb from '@lucide/svelte/icons/usb';
  import { api } from '$lib/ui/client';
  import BackupsCard from '$lib/ui/controller/BackupsCard.svelte';
  import ResetCard from '$lib/ui/controller/ResetCard.svelte';
  import SettingsCard from '$lib/ui/controller/SettingsCard.svelte';
  import StickCard from '$lib/ui/controller/StickCard.svelte';
  import StickFirmwareCard from '$lib/ui/firmware/StickFirmwareCard.svelte';
  import { Button, EmptyState, Notice, PageHeader } from '$lib/ui/kit';
  import { network } from '$lib/ui/network.svelte';
  import { query } from '$lib/ui/query.svelte';

  const stick = $derived(network.info?.stick);
  const busy = $derived(network.jobs.some(({ critical }) => critical));
  const rescue = $derived(
    network.connection.error?.code === 'bootloader' || network.connection.health === 'bootloader',
  );
  const flashing = $derived(network.jobs.some(({ kind }) => kind === 'stick-firmware'));
  const idle = $derived(network.connection.state === 'idle' && !rescue && !flashing);

  // Every change of a setting, an undo included, ends in the journal.
  const abilities = query(
    async () => (network.connected ? api.stickSettings() : undefined),
    () => [network.live.journalRevision, network.connection.since],
  );
</script>

<PageHeader title="Controller" description="The stick: what it is, its settings, its backups and its firmware." />

{#if stick && idle}
  <Notice tone="neutral">
    This is the stick as it was last seen. Connect it to back it up or change it.
    {#snippet actions()}<Button small href="#/">Connect a stick</Button>{/snippet}
  </Notice>
{:else if abilities.error && network.connected}
  <Notice tone="warning" title="The stick’s settings could not be read">{abilities.error}</Notice>
{/if}

{#if stick || rescue || flashing}
  <div class="grid">
    {#if stick && !rescue}
      <div class="stack">
        <StickCard {stick} />
        {#if abilities.value}<SettingsCard abilities={abilities.value} {busy} />{/if}
      </div>
    {/if}
    <div class="stack">
      {#if stick && !rescue}<BackupsCard {stick} canBackUp={abilities.value?.canBackUp} {busy} />{/if}
      <!-- The demo's sample image must not stay chosen for a real stick. -->
      {#key network.connection.kind}<StickFirmwareCard {rescue} {busy} />{/key}
      {#if stick && !rescue}<ResetCard abilities={abilities.value} {busy} />{/if}
    </div>
  </div>
{:else if network.ready}
  <EmptyState icon={Usb} title="No stick is connected">
    Connect one to back it up, restore it or update it. A stick that is stuck in its bootloader can then be rescued
    here.
    {#snippet actions()}<Button variant="primary" href="#/">Connect a stick</Button>{/snippet}
  </EmptyState>
{/if}
