<script lang="ts">
  import Plus from '@lucide/svelte/icons/plus';
  import type { AssociationTarget } from '../../zwave/command-classes/framework/model';
  import type { GroupView } from '../../zwave/network/workflows/associations/groups';
  import { isFull, memberKey, queuedMembers, withoutLeaving } from '../../zwave/network/workflows/associations/members';
  import type { NodeState } from '../../zwave/network/state';
  import HintMark from '../devices/HintMark.svelte';
  import { api } from '../client';
  import { Badge, Button, Card, confirm, NodeLink, WriteMark } from '../kit';
  import { network } from '../network.svelte';
  import Description from '../parameters/Description.svelte';
  import AddMember from './AddMember.svelte';
  import { commandsText, endpointText, groupName, removeMember } from './words';

  let { node, group }: { node: NodeState; group: GroupView } = $props();

  let adding = $state(false);
  let sends = $state('');

  const queued = $derived(queuedMembers(node, group));
  const full = $derived(isFull(withoutLeaving(node, group)));
  const rows = $derived([
    ...new Map(
      [...(group.members ?? []), ...queued.map(({ target }) => target)].map((target) => [
        memberKey(group, target),
        target,
      ]),
    ),
  ]);

  $effect(() => void commandsText(group.commands ?? []).then((text) => (sends = text)));

  async function remove(target: AssociationTarget): Promise<void> {
    const message = 'The device will stop reporting to the controller, so your hub will no longer see its changes.';
    const isLifeline = group.lifeline && target.nodeId === network.ownNodeId;
    if (isLifeline && !(await confirm({ title: 'Remove the lifeline?', message, action: 'Remove', danger: true })))
      return;
    await removeMember(node.id, group, target);
  }
</script>

<Card title={groupName(group)}>
  {#snippet actions()}
    {#if group.lifeline && !/^lifeline$/i.test(group.label)}<Badge tone="info">Lifeline</Badge>{/if}
    {#if group.members && group.capacity !== undefined}
      <Badge>{group.members.length} of {group.capacity}{full ? ', full' : ''}</Badge>
    {/if}
  {/snippet}
  <div class="stack tight">
    <Description text={group.description} />
    <HintMark hint={group.hint} />
    {#if sends}<p class="muted small">Sends {sends}.</p>{/if}
    <ul class="divided" aria-label="Members of {groupName(group)}">
      {#each rows as [key, target] (key)}
        {@const waiting = queued.find((change) => change.key === key)}
        {@const name = `${network.label(target.nodeId)}${endpointText(target)}`}
        <li class="row tight">
          <span class="grow">
            {#if waiting}{waiting.member ? 'Add' : 'Remove'}{/if}
            <NodeLink id={target.nodeId} />{endpointText(target)}
            {#if !network.node(target.nodeId) && target.nodeId !== network.ownNodeId}<Badge tone="danger">
                No longer exists
              </Badge>{/if}
          </span>
          {#if waiting}
            <WriteMark write={{ state: 'queued' }} />
            <Button small aria-label="Cancel the change to {name}" onclick={() => api.cancelQueued(node.id, key)}>
              Cancel
            </Button>
          {:else}
            <Button
              small
              variant="quiet"
              aria-label="Remove {name}"
              disabled={!network.connected}
              onclick={() => remove(target)}
            >
              Remove
            </Button>
          {/if}
        </li>
      {:else}
        <li class="muted">{group.members ? 'No members.' : 'Not read yet.'}</li>
      {/each}
    </ul>
    <div>
      <Button
        small
        icon={Plus}
        aria-label="Add a device to {groupName(group)}"
        disabled={!network.connected || full}
        onclick={() => (adding = true)}
      >
        Add a device
      </Button>
    </div>
  </div>
</Card>

{#if adding}<AddMember {node} {group} onclose={() => (adding = false)} />{/if}
