<!-- @component Stands on every page while automation is on, keeps the screen awake, and speaks for the rules. -->
<script lang="ts">
  import { waveport } from '../client';
  import { Button, Notice } from '../kit';
  import { network } from '../network.svelte';
  import { keepScreenOn } from './stay-awake';

  const here = $derived(network.live.automation === 'on');

  $effect(() => (here ? keepScreenOn() : undefined));
  $effect(() => {
    const { announcements } = network.live;
    if (announcements)
      void import('../automation/rules/announce').then(({ announceNew }) => announceNew(announcements));
  });
</script>

{#if here}
  <Notice tone="info">
    <strong>Automation is on.</strong> Rules, calendars and MQTT can command devices for as long as this tab stays open.
    {#snippet actions()}<Button small onclick={() => waveport.setAutomation(false)}>
        Turn automation off
      </Button>{/snippet}
  </Notice>
{:else}
  <Notice tone="neutral">Automation is on in another Waveport tab.</Notice>
{/if}
