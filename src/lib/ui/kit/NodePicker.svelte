<script lang="ts">
  import type { NodeState } from '../../zwave/network/state';
  import { network } from '../network.svelte';
  import Select from './Select.svelte';

  interface Props {
    label: string;
    hideLabel?: boolean;
    hint?: string;
    value?: number;
    /** Which nodes to offer; by default, all but the controller. */
    filter?: (node: NodeState) => boolean;
    /** The label of a first choice that stands for no node, such as "All devices". */
    none?: string;
    disabled?: boolean;
    onchange?: (id: number | undefined) => unknown;
  }

  let { value = $bindable(), filter = (node) => node.id !== network.ownNodeId, none, ...rest }: Props = $props();

  const options = $derived([
    ...(none ? [{ value: undefined, label: none }] : []),
    ...network.nodes.filter(filter).map(({ id }) => ({ value: id, label: `${id} · ${network.label(id)}` })),
  ]);
</script>

<Select {options} placeholder="Choose a device…" bind:value {...rest} />
