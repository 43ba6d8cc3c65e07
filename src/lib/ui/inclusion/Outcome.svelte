<!-- @component How a run ended, and what to do next. -->
<script lang="ts">
  import type { InclusionStatus } from '../../zwave/network/workflows/inclusion/status';
  import { SECURITY_NAMES } from '../devices/summary';
  import { Button, Notice } from '../kit';
  import { network } from '../network.svelte';
  import { flow } from './flow.svelte';
  import NewDevice from './NewDevice.svelte';

  let { status }: { status: InclusionStatus } = $props();

  const { kind, step, nodeId, security, securityFailure } = $derived(status);
  const ownRun = $derived(kind === 'join' || kind === 'leave');
  const node = $derived(step !== 'done' || ownRun || kind === 'remove' || !nodeId ? undefined : network.node(nodeId));
  const disabled = $derived(!network.connected);
</script>

{#if step === 'failed'}
  <Notice tone="danger">
    {status.error}
    {#if kind === 'add'}A device that was in a network before, even only in the factory’s, has to be removed first.{/if}
  </Notice>
{:else if node && status.alreadyIncluded}
  <p>That was {network.label(node.id)}. Nothing has changed.</p>
{:else if node}
  <NewDevice {node} {status} />
{:else if step === 'done' && kind === 'remove'}
  <p>
    {status.label
      ? `${status.label} has left the network.`
      : 'The device was not in this network. It is now free to join any.'}
  </p>
{:else if step === 'done' && kind === 'join'}
  <p>The stick is node {nodeId} of the other network. Security: {SECURITY_NAMES[security ?? 'none']}.</p>
  {#if securityFailure}<Notice tone="warning">
      {securityFailure.message} Leave the network and join it again.
    </Notice>{/if}
{:else if step === 'done' && kind === 'leave'}
  <p>The stick now has an empty network of its own.</p>
{/if}

<div class="row tight">
  {#if node}
    <Button variant={securityFailure ? 'default' : 'primary'} href="#/devices/{node.id}" onclick={() => flow.dismiss()}>
      Open the device
    </Button>
  {:else if kind === 'remove' && step === 'done' && flow.retrying}
    <Button variant="primary" {disabled} onclick={() => flow.add()}>Add it again</Button>
  {:else if kind === 'add' && step === 'failed'}
    <Button variant="primary" {disabled} onclick={() => flow.add()}>Try again</Button>
    <Button {disabled} onclick={() => flow.remove(true)}>Remove it first</Button>
  {:else if kind === 'remove' && step === 'failed'}
    <Button variant="primary" {disabled} onclick={() => flow.remove(flow.retrying)}>Try again</Button>
  {/if}
  <Button onclick={() => flow.dismiss()}>{node && kind === 'add' ? 'Add another' : 'Close'}</Button>
</div>
