<script lang="ts">
  import { goto } from '$app/navigation';
  import { page } from '$app/state';
  import { AUTOMATION_TABS } from '$lib/ui/automation/tabs';
  import { waveport } from '$lib/ui/client';
  import { attempt, Card, PageHeader, Tabs, Toggle } from '$lib/ui/kit';
  import Lazy from '$lib/ui/kit/Lazy.svelte';
  import { network } from '$lib/ui/network.svelte';

  const tab = $derived(AUTOMATION_TABS.find(({ id }) => id === page.params.tab) ?? AUTOMATION_TABS[0]);

  function show(id: string): Promise<void> {
    return goto(`#/automation/${id}`, { replaceState: true, keepFocus: true, noScroll: true });
  }
</script>

<PageHeader title="Automation" description="Let devices follow each other, the clock and your calendars." />

<Card>
  <Toggle
    label="Automation"
    hint="Rules and calendars run only while this is on and Waveport is open in this tab. The screen is kept awake meanwhile. Locks, garage doors and alarms are out of their reach until you allow each one on its page."
    checked={network.live.automation === 'on'}
    onchange={(on) => attempt(() => waveport.setAutomation(on))}
  />
</Card>

<Tabs label="Kinds of automation" tabs={AUTOMATION_TABS} selected={tab.id} onchange={show}>
  <Lazy load={tab.load} props={{}} />
</Tabs>
