<script lang="ts">
  import Faults from '$lib/ui/associations/Faults.svelte';
  import { linksFrom } from '$lib/ui/associations/links';
  import { isFaulty } from '$lib/ui/associations/layout';
  import Picture from '$lib/ui/associations/Picture.svelte';
  import { endpointText, groupName } from '$lib/ui/associations/words';
  import { plural } from '$lib/ui/format';
  import { Card, EmptyState, NodeLink, Notice, PageHeader, Table, Toggle } from '$lib/ui/kit';
  import { network } from '$lib/ui/network.svelte';
  import type { NetworkLink } from '$lib/zwave/network/workflows/associations/links';

  let showController = $state(false);

  const devices = $derived(network.devices);
  const all = $derived(devices.flatMap(linksFrom));
  const shown = $derived(
    all.filter((link) => showController || isFaulty(link) || link.target.nodeId !== network.ownNodeId),
  );
  const unread = $derived(devices.filter(({ stage }) => stage !== 'complete').length);
</script>

{#snippet source({ sourceId }: NetworkLink)}<NodeLink id={sourceId} tab="associations" />{/snippet}
{#snippet target(link: NetworkLink)}<NodeLink id={link.target.nodeId} />{endpointText(link.target)}{/snippet}

<PageHeader title="Associations" description="Which device controls which, with no hub between." />
{#if unread > 0}
  <Notice tone="info">
    The groups of {plural(unread, 'device')} have not been read yet, so the picture may lack some links.
  </Notice>
{/if}
<Card title="Who controls whom" description="A dashed arrow is a link that is missing or may not work.">
  {#snippet actions()}<Toggle label="Show working lifelines" bind:checked={showController} />{/snippet}
  {#if shown.length > 0}
    <Picture links={shown} />
  {:else}
    <EmptyState title="No device controls another">
      To make one do so, open its Associations tab and add a device to a group.
    </EmptyState>
  {/if}
</Card>
<Faults links={all} />
{#if shown.length > 0}
  <Card title="As a list" flush>
    <Table
      label="Associations"
      rows={shown.filter(({ state }) => state !== 'absent')}
      key={(link) => link.key}
      columns={[
        { label: 'Device', value: (link) => network.label(link.sourceId), cell: source },
        { label: 'Group', value: (link) => groupName(link.group) },
        { label: 'Sends to', value: (link) => network.label(link.target.nodeId), cell: target },
      ]}
    />
  </Card>
{/if}
