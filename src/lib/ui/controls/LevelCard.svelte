<!-- @component A Multilevel Switch: a dimmer, or whatever else its kind says that the level drives. -->
<script lang="ts">
  import SlidersHorizontal from '@lucide/svelte/icons/sliders-horizontal';
  import type { Kind } from '../../home/model';
  import { meaningIn, valueInHome } from '../../zwave/home/device';
  import { versionOf } from '../../zwave/command-classes/framework/named';
  import type { MultilevelSwitchFacts } from '../../zwave/command-classes/multilevel-switch';
  import type { ClassCardProps } from '../node/cards';
  import { formatDuration } from '../format';
  import { attempt, Button, Card, Select, Slider, Toggle, WriteMark } from '../kit';
  import { network } from '../network.svelte';
  import { ICONS } from '../devices/icons';
  import KindControl from '../devices/KindControl.svelte';
  import { KIND_NAMES } from '../devices/kinds';
  import { setValue } from '../node/values';
  import { act, factsOf, shownNumber } from './card';
  import Folded from './Folded.svelte';
  import MoveButtons from '../devices/MoveButtons.svelte';

  const CLASS = 'MultilevelSwitch';
  const DURATIONS = [
    { value: 'default' as const, label: "The device's own" },
    { value: 0, label: 'Instant' },
    ...[1, 3, 10, 30, 60, 300, 1800].map((value) => ({ value, label: formatDuration(value) })),
  ];
  const STEP_SIZE = 10;
  /** What the level is on each kind of endpoint. On any other it is just a level. */
  const DRIVES: Partial<Record<Kind, Kind>> = {
    light: 'light',
    fan: 'fan',
    cover: 'cover',
    garage: 'garage',
    siren: 'siren',
    valve: 'valve',
    thermostat: 'valve',
  };

  let card: ClassCardProps = $props();
  let seconds = $state<number | 'default'>('default');

  const level = $derived(card.values[0]);
  const full = $derived(level?.max ?? 0);
  const kind = $derived(card.endpoint.kind ?? 'other');
  const driven = $derived(DRIVES[kind]);
  const dims = $derived(kind === 'light');
  const switches = $derived(dims || kind === 'fan');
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

  async function go(target: number): Promise<void> {
    if (level) await setValue(card.node, level, flip(target), { duration });
  }

  async function goToPercent(percent: unknown): Promise<void> {
    if (level) await setValue(card.node, level, meaningIn(card.node, level).write?.(percent), { duration });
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
  <Card
    title={dims ? 'Dimmer' : driven ? KIND_NAMES[driven] : 'Level'}
    icon={driven ? ICONS[driven] : SlidersHorizontal}
  >
    {#snippet actions()}
      {#if switches}<Toggle label="On" hideLabel checked={Boolean(shown)} {disabled} onchange={turn} />{/if}
    {/snippet}
    <div class="stack">
      {#if dims}
        <!-- The mark comes and goes, so it stands where it moves no switch away from under a finger. -->
        <div>
          <Slider label={level.label} value={shown} max={full} {disabled} onchange={go} />
          <WriteMark write={level.write} />
        </div>
      {:else}
        <KindControl {kind} value={valueInHome(card.node, level)} {disabled} onchange={goToPercent} onstop={stop} />
      {/if}
      <Folded title="More controls">
        {#if dims}<MoveButtons
            label="the level"
            {disabled}
            up="Brighter"
            down="Dimmer"
            onmove={start}
            onstop={stop}
          />{/if}
        {#if secondaryType}
          <div class="row tight">
            <Button {disabled} onclick={() => step('increment')}>Step slats up</Button>
            <Button {disabled} onclick={() => step('decrement')}>Step slats down</Button>
          </div>
        {/if}
        {#if versionOf(card.endpoint, CLASS) >= 2}
          <Select label="Time to get there" options={DURATIONS} bind:value={seconds} />
        {/if}
        {#if switches}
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
          hint="For a device that is wired the other way round. Nothing is sent."
          checked={inverted}
          {disabled}
          onchange={(inverted) => prefer({ inverted })}
        />
      </Folded>
    </div>
  </Card>
{/if}
