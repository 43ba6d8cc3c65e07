<script lang="ts">
  import Warehouse from '@lucide/svelte/icons/warehouse';
  import { barrierState } from '../../zwave/command-classes/shared/targets';
  import type { ClassCardProps } from '../node/cards';
  import { setValue, valueText } from '../node/values';
  import { Card, confirm, WriteMark } from '../kit';
  import { valueIn } from './card';
  import CoverPicture from './CoverPicture.svelte';
  import MoveButtons from './MoveButtons.svelte';

  const CLASS = 'BarrierOperator';

  let { node, values }: ClassCardProps = $props();

  const door = $derived(valueIn(values, CLASS, 'state'));
  const position = $derived(valueIn(values, CLASS, 'position')?.value);
  const percent = $derived(typeof position === 'number' ? position : undefined);

  async function move(direction: 'up' | 'down'): Promise<void> {
    // The class has no command to stop the door, and the user may not be within sight of it.
    const message = 'Make sure that nothing is in its way. It cannot be stopped from here.';
    if (direction === 'down' && !(await confirm({ title: 'Close the door?', message, action: 'Close the door' })))
      return;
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
        <MoveButtons label="the door" onmove={move} />
        <WriteMark write={door.write} />
      </div>
    </div>
  </Card>
{/if}
