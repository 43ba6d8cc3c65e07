<!-- @component A device that has just joined: the security that it reached, its name, and its interview. -->
<script lang="ts">
  import ShieldCheck from '@lucide/svelte/icons/shield-check';
  import ShieldOff from '@lucide/svelte/icons/shield-off';
  import type { InclusionStatus } from '../../zwave/network/workflows/inclusion/status';
  import { isSilent, type NodeState } from '../../zwave/network/state';
  import { api } from '../client';
  import RoomSuggestions from '../devices/RoomSuggestions.svelte';
  import { productName, SECURITY_NAMES, STAGE_WORK } from '../devices/summary';
  import { attempt, Badge, Button, Field, Notice, ProgressBar } from '../kit';
  import { flow } from './flow.svelte';
  import { FAILURE_TITLES } from './words';

  let { node, status }: { node: NodeState; status: InclusionStatus } = $props();

  // svelte-ignore state_referenced_locally
  let names = $state({ name: node.name ?? '', room: node.room ?? '' });
  const failure = $derived(status.securityFailure);
  const secure = $derived(node.security !== undefined && node.security !== 'none');

  const rename = (): Promise<void> => api.rename(node.id, { ...names });

  function save(event: SubmitEvent): void {
    event.preventDefault();
    void attempt(rename, 'Saved the name and room.');
  }
</script>

<div class="row tight">
  <strong>{productName(node) ?? 'Unknown device'}</strong>
  <Badge>Node {node.id}</Badge>
  {#if node.security}
    <Badge tone={secure ? 'good' : failure ? 'warning' : 'neutral'} icon={secure ? ShieldCheck : ShieldOff}>
      {SECURITY_NAMES[node.security]}
    </Badge>
  {:else}
    <Badge>Security not known yet</Badge>
  {/if}
</div>

{#if failure && !secure}
  <Notice tone="warning" title={FAILURE_TITLES[failure.cause]}>
    {failure.cause === 'wrong-pin' ? '' : failure.message}
    A device takes keys only as it joins, so it has to be removed and added again.
    {#snippet actions()}
      {#if failure.cause === 'missing-key'}<Button small href="#/keys">Enter keys</Button>{/if}
      <Button small variant="primary" onclick={() => flow.remove(true)}>Remove it and try again</Button>
    {/snippet}
  </Notice>
{/if}

{#if status.newKeys && secure}
  <Notice tone="warning" title="This network has new keys. Back them up now.">
    They exist only in this browser. Without them no hub can talk to this device.
    {#snippet actions()}<Button small href="#/keys">Go to the keys</Button>{/snippet}
  </Notice>
{/if}

<!-- Saved on leaving a field too, so that a name is not lost to “Add another”. -->
<form class="row bottom" onsubmit={save} onchange={() => attempt(rename)}>
  <Field label="Name"><input bind:value={names.name} /></Field>
  <Field label="Room"><input list="rooms" bind:value={names.room} /></Field>
  <Button type="submit">Save</Button>
  <RoomSuggestions />
</form>

<div class="stack tight small" role="status">
  {#if node.setUpProblem}
    <p>
      It is interviewed, but not fully set up. {node.setUpProblem} The <a href="#/journal">journal</a> shows what was set.
    </p>
  {:else if node.stage === 'complete' && !node.awaitsSetUp}
    <p>It is interviewed and set up.</p>
  {:else if node.status === 'asleep'}
    <p>It fell asleep before its set-up was done. <a href="#/devices/{node.id}/wake-up">Wake it</a> to finish.</p>
  {:else if isSilent(node)}
    <p>It has stopped answering. Its set-up goes on when it answers again.</p>
  {:else if node.keyProblem}
    <p>None of our keys opens it. <a href="#/keys">Check the keys</a>, or remove it and add it again.</p>
  {:else}
    <p>{node.stage === 'complete' ? 'Setting it up' : STAGE_WORK[node.stage]}…</p>
    <ProgressBar label="Interview" value={node.interview.progress} />
  {/if}
</div>
