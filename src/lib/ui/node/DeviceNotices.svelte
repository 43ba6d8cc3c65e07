<!-- @component What stands between the user and this device, and what to do about it. -->
<script lang="ts">
  import { isSilent, isSleeper, provenSecurity, type NodeState } from '../../zwave/network/state';
  import { clock } from '../clock.svelte';
  import { SECURITY_NAMES } from '../devices/summary';
  import { formatRelative, plural } from '../format';
  import KeyDoubt from '../keys/KeyDoubt.svelte';
  import { Button, Notice } from '../kit';
  import { network } from '../network.svelte';

  let { node }: { node: NodeState } = $props();

  const name = $derived(network.label(node.id));
  const keys = $derived(node.keyProblem?.classes.map((key) => SECURITY_NAMES[key]).join(' or '));
</script>

{#if node.id === network.ownNodeId}
  <Notice tone="neutral" title="This is the stick">
    Its settings, backups and firmware have a page of their own.
    {#snippet actions()}<Button small href="#/controller">Open Controller</Button>{/snippet}
  </Notice>
{:else if isSilent(node)}
  <Notice tone="danger" title="{name} is not answering">
    {node.lastSeen ? `It was last heard ${formatRelative(node.lastSeen, clock.now)}.` : 'It has not been heard yet.'}
    Check that it has power, then ping it. If it is gone for good, remove or replace it.
    {#snippet actions()}<Button small href="#/inclusion/remove">Remove or replace</Button>{/snippet}
  </Notice>
{:else if node.keyProblem}
  <Notice
    tone="warning"
    title={node.keyProblem.kind === 'missing' ? 'Its security key is missing' : 'The security key is wrong'}
  >
    It was added securely, and shows only part of itself without the right {keys} key. Your hub’s settings hold that key.
    {#snippet actions()}<Button small href="#/keys">Enter keys</Button>{/snippet}
  </Notice>
{:else if node.stage !== 'complete' && node.status === 'asleep'}
  <Notice title="Its interview goes on when it wakes">
    Wake it by hand to finish now.
    {#snippet actions()}<Button small href="#/devices/{node.id}/wake-up">How to wake it</Button>{/snippet}
  </Notice>
{:else if node.stage === 'complete' && node.interview.missing.length > 0}
  <p class="muted small">
    Its interview left <a href="#/devices/{node.id}/details">
      {plural(node.interview.missing.length, 'question')} unanswered
    </a>.
  </p>
{/if}
{#if node.hint && !network.viaHub}
  <Notice title="From {node.hint.source}, {formatRelative(node.hint.at, clock.now)}">
    {#if node.hint.confirming && !node.keyProblem}
      It is being asked to confirm this. What is not marked is its own word already.
    {:else}
      Its product, security, values, routes and counts are the hub’s word, and the device has not confirmed them.
      {#if isSleeper(node) && network.connected}It is asked when it wakes.{/if}
    {/if}
  </Notice>
{/if}
{#if provenSecurity(node) === 'none'}<KeyDoubt nodeId={node.id} />{/if}
