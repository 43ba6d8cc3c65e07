<script lang="ts">
  import CircleCheck from '@lucide/svelte/icons/circle-check';
  import FileText from '@lucide/svelte/icons/file-text';
  import Trash from '@lucide/svelte/icons/trash-2';
  import { countsOf, type CheckUp, type CheckUpSummary } from '../../zwave/diagnostics/check-up';
  import { sceneOf } from '../../zwave/diagnostics/finding';
  import { listOf } from '../../zwave/diagnostics/words';
  import { api } from '../client';
  import { formatDateTime, plural } from '../format';
  import { Button, Card, confirm, EmptyState } from '../kit';
  import { network } from '../network.svelte';
  import ComparisonCard from './ComparisonCard.svelte';
  import FindingList from './FindingList.svelte';
  import FixButton from './FixButton.svelte';
  import ReportDialog from './ReportDialog.svelte';
  import { countsText } from './severity';

  interface Props {
    checkUp: CheckUp;
    /** All that are stored, newest first. */
    stored: CheckUpSummary[];
  }

  let { checkUp, stored }: Props = $props();
  let reporting = $state(false);
  const { findings, gaps, at } = $derived(checkUp);
  const scene = $derived(sceneOf(checkUp.observations));
  const earlier = $derived(stored.filter((other) => other.at < at));
  const current = $derived(
    network.connected && at >= (network.connection.since ?? Infinity) && stored.every((other) => other.at <= at),
  );

  async function remove(): Promise<void> {
    const message = `The check-up of ${formatDateTime(at)} will be gone, and can't be compared with any more.`;
    if (await confirm({ title: 'Delete this check-up?', message, action: 'Delete', danger: true })) {
      await api.deleteCheckUp(checkUp.id);
    }
  }
</script>

{#if earlier.length > 0}<ComparisonCard {checkUp} {earlier} />{/if}

<Card
  title="Findings"
  description="{formatDateTime(at)} · {plural(scene.nodes.length, 'device')} · {countsText(countsOf(findings))}"
>
  {#snippet actions()}
    <Button small icon={FileText} onclick={() => (reporting = true)}>Report</Button>
    <Button small variant="quiet" icon={Trash} label="Delete this check-up" onclick={remove} />
  {/snippet}
  {#if findings.length === 0}
    <EmptyState icon={CircleCheck} title="Nothing is wrong">At least in what could be measured.</EmptyState>
  {:else}
    {#if checkUp.observations.hub}
      <p class="muted small">Waveport changes nothing through a hub. Each fix says where it can be made.</p>
    {:else if !current}<p class="muted small">
        This is an earlier state of the network. Run a new check-up to apply fixes.
      </p>{/if}
    <FindingList {findings}>
      {#snippet actions(finding)}<FixButton {finding} {current} viaHub={checkUp.observations.hub} />{/snippet}
    </FindingList>
  {/if}
</Card>

{#if gaps.length > 0}
  <Card title="Not measured">
    <ul class="divided">
      {#each gaps as { text, nodeIds }, at (at)}
        <li>
          {text}
          {#if nodeIds.length > 0}<p class="muted small">{listOf(nodeIds.map(scene.label))}</p>{/if}
        </li>
      {/each}
    </ul>
  </Card>
{/if}

<ReportDialog {checkUp} bind:open={reporting} />
