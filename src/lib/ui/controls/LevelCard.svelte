<!-- @component A Multilevel Switch: a dimmer, or a motor that opens and closes something. -->
<script lang="ts">
  import Blinds from '@lucide/svelte/icons/blinds';
  import Lightbulb from '@lucide/svelte/icons/lightbulb';
  import { versionOf } from '../../zwave/command-classes/framework/named';
  import { isMotor } from '../../zwave/command-classes/shared/motor';
  import type { MultilevelSwitchFacts } from '../../zwave/command-classes/multilevel-switch';
  import { api } from '../client';
  import type { ClassCardProps } from '../node/cards';
  import { formatDuration } from '../format';
  import { attempt, Button, Card, Select, Slider, Toggle, WriteMark } from '../kit';
  import { network } from '../network.svelte';
  import { act, factsOf, shownNumber } from './card';
  import CoverPicture from './CoverPicture.svelte';
  import Folded from './Folded.svelte';
  import MoveButtons from './MoveButtons.svelte';

  const CLASS = 'MultilevelSwitch';
  const DURATIONS = [
    { value: 'default' as const, label: "The device's own" },
    { value: 0, label: 'Instant' },
    ...[1, 3, 10, 30, 60, 300, 1800].map((value) => ({ value, label: formatDuration(value) })),
  ];
  const STEP_SIZE = 10;

  let card: ClassCardProps = $props();
  let seconds = $state<number | 'default'>('default');

  const level = $derived(card.values[0]);
  const full = $derived(level?.max ?? 0);
  const motor = $derived(isMotor(card.endpoint));
  const disabled = $derived(!network.connected);
  const {
    inverted = false,
    restoreLastLevel = true,
    secondaryType,
  } = $derived(factsOf<MultilevelSwitchFacts>(card.endpoint, CLASS));
  const duration = $derived(seconds === 'default' ? undefined : seconds);

  /** Between the device's levels and the user's, either way. */
  const flip = (raw: number): number => (inverted ? full - raw : raw);
  const flipKnown = (raw: unknown): number | undefined => (typeof raw === 'number' ? flip(raw) : undefined);
  const shown = $derived(flipKnown(shownNumber(level)));
  const actual = $derived(flipKnown(level?.value));

  async function go(target: number): Promise<void> {
    if (level) await attempt(() => api.setValue(card.node.id, level.id, flip(target), { duration }));
  }

  function turn(on: boolean): Promise<unknown> {
    // The device's "last level" is never 0, which is what full means when inverted.
    return on && !inverted ? attempt(() => act(card, CLASS, 'turnOn', { duration })) : go(on ? full : 0);
  }

  function start(direction: 'up' | 'down'): Promise<unknown> {
    return act(card, CLASS, 'startChange', { direction: (direction === 'up') === inverted ? 'down' : 'up', duration });
  }

  const stop = (): Promise<unknown> => act(card, CLASS, 'stopChange');
  const prefer = (change: Partial<MultilevelSwitchFacts>): Promise<unknown> =>
    attempt(() => act(card, CLASS, 'prefer', change));
  const step = (direction: string): Promise<unknown> => act(card, CLASS, 'step', { direction, size: STEP_SIZE });
</script>

{#if level}
  <Card title={motor ? 'Cover' : 'Dimmer'} icon={motor ? Blinds : Lightbulb}>
    {#snippet actions()}
      {#if !motor}<Toggle label="On" hideLabel checked={Boolean(shown)} {disabled} onchange={turn} />{/if}
    {/snippet}
    <div class="stack">
      <!-- The mark comes and goes, so it stands where it moves no switch away from under a finger. -->
      <div>
        <Slider label={level.label} value={shown} max={full} {disabled} onchange={go} />
        <WriteMark write={level.write} />
      </div>
      {#if motor}
        <div class="row">
          <CoverPicture open={actual === undefined ? undefined : actual / full} />
          <MoveButtons label="the cover" onmove={(direction) => void go(direction === 'up' ? full : 0)} onstop={stop} />
        </div>
      {/if}
      <Folded title="More controls">
        {#if !motor}<MoveButtons label="the level" up="Brighter" down="Dimmer" onmove={start} onstop={stop} />{/if}
        {#if secondaryType}
          <div class="row tight">
            <Button {disabled} onclick={() => step('increment')}>Step slats up</Button>
            <Button {disabled} onclick={() => step('decrement')}>Step slats down</Button>
          </div>
        {/if}
        {#if versionOf(card.endpoint, CLASS) >= 2}
          <Select label="Time to get there" options={DURATIONS} bind:value={seconds} />
        {/if}
        {#if !motor}
          <Toggle
            label="Turn on at the last level"
            hint="Otherwise it turns on at full."
            checked={restoreLastLevel}
            {disabled}
            onchange={(restoreLastLevel) => prefer({ restoreLastLevel })}
          />
        {/if}
        <Toggle
          label="Invert"
          hint="For a device that is wired the other way round. Only this card changes; nothing is sent."
          checked={inverted}
          {disabled}
          onchange={(inverted) => prefer({ inverted })}
        />
      </Folded>
    </div>
  </Card>
{/if}
