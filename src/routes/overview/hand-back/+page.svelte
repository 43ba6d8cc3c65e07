<script lang="ts">
  import Unplug from '@lucide/svelte/icons/unplug';
  import type { HandBack } from '$lib/api/visit/types';
  import { api } from '$lib/ui/client';
  import { plural } from '$lib/ui/format';
  import { Button, Card, confirm, Notice, PageHeader } from '$lib/ui/kit';
  import { network } from '$lib/ui/network.svelte';
  import Duties from '$lib/ui/overview/Duties.svelte';
  import { followVisit } from '$lib/ui/overview/visit.svelte';

  const visit = followVisit();
  let ended = $state.raw<HandBack & { added: number[] }>();

  async function handBack(): Promise<void> {
    const { open, added } = await api.visit();
    const message = 'Not everything on the list is done. The stick is disconnected all the same.';
    if (open.length && !(await confirm({ title: 'Hand back anyway?', message, action: 'Hand back' }))) return;
    ended = { ...(await api.handBack({ confirmed: open.length > 0 })), added };
  }
</script>

<PageHeader
  title="Hand back"
  description="The last look before the stick goes back into its hub."
  back={{ href: '#/overview', label: 'Overview' }}
/>

{#if ended && !network.connected}
  {@const apart = ended.changes ? `, apart from the ${plural(ended.changes, 'change')} in the journal` : ''}
  <Notice
    tone={ended.asFound ? 'good' : 'warning'}
    title={ended.asFound
      ? `The stick is as it was found${apart}`
      : 'The stick did not confirm that its settings were put back'}
  >
    {#if !ended.asFound}<p>Leave it unplugged for ten seconds, so that it starts afresh.</p>{/if}
    <p>It is disconnected. Plug it into the hub, and start the hub.</p>
    {#if ended.added.length}<p>Have the hub interview {ended.added.map((id) => network.label(id)).join(', ')}.</p>{/if}
    {#if ended.open.includes('queue')}<p>The changes that wait for sleepers were not sent.</p>{/if}
    <p>The network stays in this browser with its keys. If it is not yours, forget it on the start page.</p>
    {#snippet actions()}
      <Button small href="#/journal">Open the journal</Button>
      <Button small href="#/">Go to the start page</Button>
    {/snippet}
  </Notice>
{:else if visit.value}
  <Card title="Before the stick goes back"><Duties visit={visit.value} /></Card>
  <div>
    <Button
      variant={visit.value.open.length ? undefined : 'primary'}
      icon={Unplug}
      disabled={!network.connected}
      onclick={handBack}
    >
      Disconnect and hand back
    </Button>
  </div>
{:else if visit.error}
  <Notice tone="danger" title="The visit could not be read">{visit.error}</Notice>
{/if}
