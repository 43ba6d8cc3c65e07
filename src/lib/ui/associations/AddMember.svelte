<script lang="ts">
  import type { GroupView } from '../../zwave/network/workflows/associations/groups';
  import { sameTarget, withoutLeaving } from '../../zwave/network/workflows/associations/members';
  import { problemsOf } from '../../zwave/network/workflows/associations/problems';
  import type { NodeState } from '../../zwave/network/state';
  import { api } from '../client';
  import { Button, Dialog, NodePicker, Notice, Select, toast } from '../kit';
  import { network } from '../network.svelte';
  import { groupName } from './words';

  let { node, group, onclose }: { node: NodeState; group: GroupView; onclose: () => void } = $props();

  const WHOLE = -1;
  let nodeId = $state<number>();
  let endpoint = $state(WHOLE);

  const targetNode = $derived(nodeId === undefined ? undefined : network.node(nodeId));
  const endpoints = $derived.by(() => {
    const indexes = Object.keys(targetNode?.endpoints ?? {}).map(Number);
    if (nodeId === network.ownNodeId) return [{ value: 0, label: 'Multi Channel, so that endpoints are told apart' }];
    return indexes.filter((index) => index > 0).map((index) => ({ value: index, label: `Endpoint ${index}` }));
  });
  const target = $derived(
    nodeId === undefined ? undefined : { nodeId, endpoint: endpoint === WHOLE ? undefined : endpoint },
  );
  const room = $derived(withoutLeaving(node, group));
  const present = $derived(target && room.members?.some((member) => sameTarget(member, target)));
  const problems = $derived(
    target ? problemsOf({ source: node, group: room, target, targetNode, ownNodeId: network.ownNodeId ?? 0 }) : [],
  );

  async function add(): Promise<void> {
    if (!target) return;
    const { state } = await api.addAssociation(node.id, group.group, target.nodeId, {
      sourceEndpoint: group.endpoint,
      targetEndpoint: target.endpoint,
    });
    onclose();
    if (state === 'confirmed') toast('Added, and confirmed by the device.');
    if (state === 'unconfirmed') toast('Sent, but the device did not confirm it.', 'warning');
  }
</script>

<Dialog title="Add to {groupName(group)}" open {onclose}>
  <div class="stack">
    <NodePicker
      label="Device to control"
      bind:value={() => nodeId, (id) => ((nodeId = id), (endpoint = WHOLE))}
      filter={({ id, endpoints }) => id !== node.id || Object.keys(endpoints).length > 1}
    />
    {#if group.takesEndpoints && endpoints.length > 0}
      <Select
        label="Part"
        options={[{ value: WHOLE, label: 'The whole device' }, ...endpoints]}
        bind:value={endpoint}
      />
    {/if}
    {#if present}<Notice tone="info">It is in this group already.</Notice>{/if}
    {#each problems as problem (problem.kind)}
      <Notice tone={problem.refused ? 'danger' : 'warning'}>{problem.text}</Notice>
    {/each}
  </div>
  {#snippet actions()}
    <Button onclick={onclose}>Cancel</Button>
    <Button variant="primary" disabled={!target || present || problems.some(({ refused }) => refused)} onclick={add}>
      {problems.some(({ refused }) => !refused) ? 'Add anyway' : 'Add'}
    </Button>
  {/snippet}
</Dialog>
