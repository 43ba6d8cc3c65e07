<!-- @component Builds a priority route hop by hop, and sets it. From the controller it is the stick's own route. -->
<script lang="ts">
  import Plus from '@lucide/svelte/icons/plus';
  import X from '@lucide/svelte/icons/x';
  import { untrack } from 'svelte';
  import {
    areNeighbours,
    canRepeat,
    doubtsAbout,
    MOST_REPEATERS,
    SPEEDS_KBPS,
  } from '../../zwave/network/workflows/heal/route-rules';
  import { isSilent, type NodeState, type Route } from '../../zwave/network/state';
  import { api } from '../client';
  import BackupOffer from '../controller/BackupOffer.svelte';
  import { announce } from '../node/outcome';
  import { Button, Dialog, Notice, Select } from '../kit';
  import type { Choice } from '../kit/types';
  import { speedText } from '../signal/words';
  import { network } from '../network.svelte';

  interface Props {
    from: NodeState;
    to: NodeState;
    /** What the editor starts with. */
    route: Route | undefined;
    onclose: () => void;
  }

  let { from, to, route, onclose }: Props = $props();

  let repeaters = $state<(number | undefined)[]>(untrack(() => [...(route?.repeaters ?? [])]));
  let wantedKbps = $state(untrack(() => route?.speedKbps) ?? 100);

  const label = ({ id }: NodeState): string => network.label(id);
  const chosen = $derived(repeaters.flatMap((id) => network.node(id ?? 0) ?? []));
  const complete = $derived(chosen.length === repeaters.length);
  const path = $derived([from, ...chosen, to]);
  const doubts = $derived(complete ? doubtsAbout(path, label) : []);
  const fastestKbps = $derived(Math.min(...path.map(({ protocol }) => protocol?.maxSpeedKbps ?? 100)));
  const speedKbps = $derived(Math.min(wantedKbps, fastestKbps));

  /** The neighbours of the hop before come first, and of those the ones that reach the far end. */
  function candidates(at: number): Choice<number>[] {
    const previous = network.node(repeaters[at - 1] ?? from.id) ?? from;
    const taken = path.map(({ id }) => id).filter((id) => id !== repeaters[at]);
    return network.nodes
      .filter((node) => canRepeat(node, network.ownNodeId) && !taken.includes(node.id))
      .map((node) => ({ node, ...standing(previous, node) }))
      .sort((a, b) => a.rank - b.rank)
      .map(({ node, note }) => ({ value: node.id, label: label(node) + (note ? ` (${note})` : '') }));
  }

  function standing(previous: NodeState, node: NodeState): { rank: number; note?: string } {
    if (isSilent(node)) return { rank: 3, note: 'not answering' };
    const near = areNeighbours(previous, node);
    if (near === false) return { rank: 2, note: 'not a neighbour' };
    if (near && areNeighbours(node, to)) return { rank: 0, note: `neighbour, reaches ${label(to)}` };
    return { rank: 1, note: near && 'neighbour' };
  }

  async function save(): Promise<void> {
    const wanted = { repeaters: chosen.map(({ id }) => id), speedKbps };
    // Only doubts that the user has seen are overruled; the driver reads the tables again for the rest.
    const options = { force: doubts.length > 0 };
    const result = await (from.id === network.ownNodeId
      ? api.setPriorityRoute(to.id, wanted, options)
      : api.setPriorityReturnRoute(from.id, to.id, wanted, options));
    announce(result, 'Priority route');
    onclose();
  }
</script>

<Dialog title="Priority route from {label(from)} to {label(to)}" {onclose}>
  <BackupOffer before="you change routes" />
  <div class="stack tight">
    {#each repeaters, at (at)}
      <div class="row tight bottom">
        <div class="grow"><Select label="Repeater {at + 1}" options={candidates(at)} bind:value={repeaters[at]} /></div>
        <Button variant="quiet" icon={X} label="Remove repeater {at + 1}" onclick={() => repeaters.splice(at, 1)} />
      </div>
    {:else}
      <p>Direct, with no repeater.</p>
    {/each}
    <div>
      <Button
        small
        icon={Plus}
        disabled={repeaters.length >= MOST_REPEATERS || !complete}
        onclick={() => repeaters.push(undefined)}
      >
        Add a repeater
      </Button>
    </div>
  </div>
  <Select
    label="Speed"
    hint="A slower one reaches a little further."
    options={SPEEDS_KBPS.map((value) => ({ value, label: speedText(value), disabled: value > fastestKbps }))}
    bind:value={() => speedKbps, (value) => (wantedKbps = value)}
  />
  {#if doubts.length > 0}
    <Notice tone="warning" title="This route may not work">
      {doubts.join(' ')} It is tried first every time, so a bad one slows each frame down.
    </Notice>
  {:else if complete && path.every(({ neighbours }) => neighbours)}
    <Notice tone="good">The neighbour tables have every hop.</Notice>
  {/if}
  {#snippet actions()}
    <Button onclick={onclose}>Cancel</Button>
    <Button variant="primary" disabled={!complete} onclick={save}>
      {doubts.length > 0 ? 'Set it anyway' : 'Set the route'}
    </Button>
  {/snippet}
</Dialog>
