<!-- @component The ordinary row for a value inside a class's card, counted as its class counts. -->
<script lang="ts">
  import type { Value } from '../../zwave/command-classes/framework/model';
  import type { NodeState } from '../../zwave/network/state';
  import ValueRow from '../devices/ValueRow.svelte';
  import { network } from '../network.svelte';
  import { setValue } from './values';

  let { node, value }: { node: NodeState; value: Value } = $props();
</script>

<ValueRow {value} disabled={!network.connected} onchange={(target) => setValue(node, value, target)} />
