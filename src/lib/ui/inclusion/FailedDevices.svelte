<!-- @component Checks, removes and replaces devices whose button can't be pressed any more. -->
<script lang="ts">
  import { isSilent, isSleeper, type NodeState } from '../../zwave/network/state';
  import { isLongRange } from '../../zwave/codec/node-ids';
  import { api } from '../client';
  import { clock } from '../clock.svelte';
  import StatusBadge from '../devices/StatusBadge.svelte';
  import { formatRelative } from '../format';
  import { Button, Card, confirm, NodeLink, NodePicker, toast } from '../kit';
  import { network } from '../network.svelte';
  import ReplaceByCode from './ReplaceByCode.svelte';

  let pickedId = $state<number>();
  let byCode = $state.raw<NodeState>();
  const nodes = $derived(network.nodes.filter((node) => isSilent(node) || node.id === pickedId));
  const disabled = $derived(!network.connected);

  async function check(node: NodeState): Promise<void> {
    const name = network.label(node.id);
    const { answers, failed } = await api.checkFailed(node.id);
    if (answers) toast(`${name} answers.`);
    else if (isSleeper(node)) toast(`${name} does not answer, which is normal while it sleeps.`, 'warning');
    else toast(`${name} does not answer${failed ? ', and the stick lists it as failed' : ''}.`, 'warning');
  }

  function warningFor(node: NodeState): string {
    const asleep = isSleeper(node)
      ? ' It runs on a battery, so it would be just as silent if it were only asleep.'
      : '';
    return `This can’t be undone: if the device turns up again, it has to be reset and added anew.${asleep}`;
  }

  function isSure(node: NodeState, action: 'Remove' | 'Replace', consequence: string): Promise<boolean> {
    const message = `${consequence} ${warningFor(node)}`;
    return confirm({ title: `${action} ${network.label(node.id)}?`, message, action, danger: true });
  }

  async function remove(node: NodeState): Promise<void> {
    const name = network.label(node.id);
    if (!(await isSure(node, 'Remove', 'The stick forgets it.'))) return;
    await api.removeFailed(node.id);
    toast(`Removed ${name}.`);
  }

  async function replace(node: NodeState): Promise<void> {
    if (isLongRange(node.id)) return void (byCode = node);
    if (!(await isSure(node, 'Replace', 'The next device whose button you press takes its id, name and room.'))) return;
    await api.replaceFailed(node.id);
  }
</script>

<Card
  title="Devices that are gone"
  description="For a device that is broken, lost or was reset. One that still answers is left alone."
>
  <div class="stack">
    <ul class="divided">
      {#each nodes as node (node.id)}
        <li class="row spread" aria-label={network.label(node.id)}>
          <div class="row tight">
            <NodeLink id={node.id} />
            <StatusBadge status={node.status} />
            <span class="muted small">
              {node.lastSeen ? `Last heard ${formatRelative(node.lastSeen, clock.now)}` : 'Never heard'}
            </span>
          </div>
          <div class="row tight">
            <Button small {disabled} onclick={() => check(node)}>Check</Button>
            <Button small {disabled} onclick={() => replace(node)}>Replace</Button>
            <Button small variant="danger" {disabled} onclick={() => remove(node)}>Remove</Button>
          </div>
        </li>
      {:else}
        <li class="muted">No device has stopped answering.</li>
      {/each}
    </ul>
    <NodePicker
      label="A battery device that is gone"
      filter={(node) => isSleeper(node) && !isSilent(node)}
      bind:value={pickedId}
    />
  </div>
</Card>

{#if byCode}<ReplaceByCode nodeId={byCode.id} warning={warningFor(byCode)} onclose={() => (byCode = undefined)} />{/if}
