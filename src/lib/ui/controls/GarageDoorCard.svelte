<script lang="ts">
  import Warehouse from '@lucide/svelte/icons/warehouse';
  import { barrierState } from '../../zwave/command-classes/shared/targets';
  import type { ClassCardProps } from '../node/cards';
  import { setValue, valueText } from '../node/values';
  import { Card, WriteMark } from '../kit';
  import { network } from '../network.svelte';
  import { valueIn } from './card';
  import CoverPicture from '../devices/CoverPicture.svelte';
  import MoveButtons from '../devices/MoveButtons.svelte';

  const CLASS = 'BarrierOperator';

  let { node, values }: ClassCardProps = $props();

  const door = $derived(valueIn(values, CLASS, 'state'));
  const position = $derived(valueIn(values, CLASS, 'position')?.value);
  const percent = $derived(typeof position === 'number' ? position : undefined);

  function move(direction: 'up' | 'down'): void {
    if (door) void setValue(node, door, barrierState(direction === 'up'));
  }
</script>

{#if door}
  <Card title="Garage door" icon={Warehouse}>
    <div class="row">
      <CoverPicture open={percent === undefined ? undefined : percent / 100} />
      <div class="stack tight">
        <strong role="status">
          {valueText(door)}{percent && percent < 100 ? `, ${percent} % open` : ''}
        </strong>
        <MoveButtons label="the door" disabled={!network.connected} onmove={move} />
        <WriteMark write={door.write} />
      </div>
    </div>
  </Card>
{/if}
