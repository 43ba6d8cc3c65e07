<!-- @component Window Covering, Basic Window Covering and Fibaro's venetian blinds: one row for each part that moves. -->
<script lang="ts">
  import Blinds from '@lucide/svelte/icons/blinds';
  import { hasClass, isOfClass } from '../../zwave/command-classes/framework/named';
  import type { Value } from '../../zwave/command-classes/framework/model';
  import {
    hasPosition,
    isSlats,
    openAt,
    partName,
    type WindowCoveringFacts,
  } from '../../zwave/command-classes/window-covering';
  import type { ClassCardProps } from '../node/cards';
  import ValueControl from '../node/ValueControl.svelte';
  import { setValue } from '../node/values';
  import { Card } from '../kit';
  import { network } from '../network.svelte';
  import { agreed } from '../devices/commands';
  import { beforeInvoking } from '../devices/second-step';
  import { act, factsOf, valueIn } from './card';
  import CoverPicture from '../devices/CoverPicture.svelte';
  import MoveButtons from '../devices/MoveButtons.svelte';

  const WINDOW_COVERING = 'WindowCovering';
  const BASIC_WINDOW_COVERING = 'BasicWindowCovering';
  const PROPRIETARY = 'ManufacturerProprietary';

  interface Part {
    label: string;
    /** Left out for a part that doesn't know where it is. */
    position?: Value;
    slats?: boolean;
    /** How to start and stop it, where the class can. */
    motor?: { className: typeof WINDOW_COVERING | typeof BASIC_WINDOW_COVERING; parameter?: number };
  }

  let card: ClassCardProps = $props();

  const parts = $derived.by((): Part[] => {
    const { endpoint, values } = card;
    const { parameters = [] } = factsOf<WindowCoveringFacts>(endpoint, WINDOW_COVERING);
    return [
      ...parameters
        .filter((parameter) => hasPosition(parameter) || !parameters.includes(parameter + 1))
        .map((parameter): Part => ({
          label: partName(parameter),
          position: valueIn(values, WINDOW_COVERING, String(parameter)),
          slats: isSlats(parameter),
          motor: { className: WINDOW_COVERING, parameter },
        })),
      ...(hasClass(endpoint, BASIC_WINDOW_COVERING)
        ? [{ label: 'Cover', motor: { className: BASIC_WINDOW_COVERING } } as const]
        : []),
      ...values
        .filter((value) => isOfClass(value, PROPRIETARY))
        .map((position) => ({ label: position.label, position })),
    ];
  });

  async function move({ position, slats, motor }: Part, direction: 'up' | 'down'): Promise<unknown> {
    if (position) return void setValue(card.node, position, direction === 'down' ? 0 : openAt(slats));
    const asked = { id: '', label: direction === 'up' ? 'Open' : 'Close' };
    if (!(await agreed(beforeInvoking(network.label(card.node.id), card.endpoint.kind ?? 'other', asked)))) return;
    return motor && act(card, motor.className, 'startChange', { parameter: motor.parameter, direction });
  }
</script>

{#if parts.length > 0}
  <Card title={parts.some(({ motor }) => motor) ? 'Cover' : 'Venetian blind'} icon={Blinds}>
    <div class="divided">
      {#each parts as part (part.label)}
        {@const { label, position, slats, motor } = part}
        <div class="stack tight">
          {#if position}<ValueControl node={card.node} value={position} />{:else if parts.length > 1}<strong>
              {label}
            </strong>{/if}
          {#if slats && position}<p class="small muted">Open at {openAt(slats)}, and closed at either end.</p>{/if}
          {#if motor}
            <div class="row">
              {#if position && !slats}
                <CoverPicture open={typeof position.value === 'number' ? position.value / openAt(false) : undefined} />
              {/if}
              <MoveButtons
                disabled={!network.connected}
                {label}
                onmove={(direction) => move(part, direction)}
                onstop={() => act(card, motor.className, 'stopChange', { parameter: motor.parameter })}
              />
            </div>
          {/if}
        </div>
      {/each}
    </div>
  </Card>
{/if}
