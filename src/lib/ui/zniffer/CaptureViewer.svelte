<!-- @component The open capture: its conversations, what is wrong, and who uses the air. -->
<script lang="ts">
  import CircleCheck from '@lucide/svelte/icons/circle-check';
  import type { Finding } from '../../zwave/diagnostics/finding';
  import FindingList from '../check-up/FindingList.svelte';
  import { api } from '../client';
  import { plural } from '../format';
  import { Button, Card, EmptyState, Notice, Select, Tabs, type Choice } from '../kit';
  import { network } from '../network.svelte';
  import { query } from '../query.svelte';
  import AirTime from './AirTime.svelte';
  import Conversations from './Conversations.svelte';
  import { networkName } from './words';

  let tab = $state<'conversations' | 'findings' | 'air'>('conversations');
  let homeId = $state<number>();

  const asked = query(
    () => api.captureReport(homeId),
    () => [homeId, network.live.capture, network.live.keysRevision, network.info?.homeId],
  );
  const report = $derived(asked.value);
  const unread = $derived(report ? report.counts.encrypted - report.counts.decrypted : 0);
  // The list is drawn anew for each new object, which would take the focus from its buttons at every frame.
  const findingsText = $derived(JSON.stringify(report?.findings ?? []));
  const findings: Finding[] = $derived(JSON.parse(findingsText));
  const tabs = $derived([
    { id: 'conversations', label: 'Conversations' },
    { id: 'findings', label: 'Findings', count: findings.length },
    { id: 'air', label: 'Air time' },
  ] as const);
  const networks: Choice<number | undefined>[] = $derived([
    { value: undefined, label: 'All networks' },
    ...(report?.networks ?? []).map((heard) => ({ value: heard.homeId, label: networkName(heard) })),
  ]);
</script>

{#if asked.error}<Notice tone="danger">{asked.error}</Notice>{/if}
{#if report}
  {#each report.notes as note, at (at)}<Notice tone="warning">{note}</Notice>{/each}
  {#if report.networks.length > 1}
    <div class="row"><Select label="Network" hideLabel options={networks} bind:value={homeId} /></div>
  {/if}

  <Tabs label="Views of the capture" {tabs} bind:selected={tab}>
    {#if tab === 'conversations'}
      {#key homeId}<Conversations {report} {homeId} />{/key}
    {:else if tab === 'air'}
      <AirTime {report} {homeId} />
    {:else if findings.length}
      <Card>
        <FindingList {findings}>
          {#snippet actions({ fix }: Finding)}
            {#if fix?.kind === 'open'}<Button small href="#{fix.page}">{fix.label}</Button>{/if}
          {/snippet}
        </FindingList>
      </Card>
    {:else}
      <EmptyState icon={CircleCheck} title="The capture shows nothing wrong">
        A Zniffer hears only its own surroundings, and some faults take ten minutes to show.
      </EmptyState>
    {/if}
  </Tabs>

  {#if unread}
    <Notice title="{plural(unread, 'encrypted command')} could not be read">
      Reading one takes its key, and the exchange of nonces before it. A device that agreed on its nonce before the
      capture began stays unreadable until it agrees on another.
      {#snippet actions()}<Button href="#/keys">Enter keys</Button>{/snippet}
    </Notice>
  {/if}
{/if}
