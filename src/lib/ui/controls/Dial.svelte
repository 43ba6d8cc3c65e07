<!-- @component A setpoint as a dial, in the user's unit. Drag its ring, or use the arrow keys or the two buttons. -->
<script lang="ts">
  import Minus from '@lucide/svelte/icons/minus';
  import Plus from '@lucide/svelte/icons/plus';
  import type { Value } from '../../zwave/command-classes/framework/model';
  import { convertTemperature } from '../../zwave/command-classes/shared/temperature';
  import type { NodeState } from '../../zwave/network/state';
  import { setValue } from '../node/values';
  import { formatNumber } from '../format';
  import { Button, WriteMark } from '../kit';
  import { network } from '../network.svelte';
  import { inPreferredUnit } from '../preferences.svelte';
  import { shownNumber } from './card';
  import { fractionOf, nudged, pointAt, rangeOf, snap, toDevice, valueAt } from './dial';

  /** `measured` is the reading that the setpoint is a target for. */
  let { node, setpoint, measured }: { node: NodeState; setpoint: Value; measured?: Value } = $props();

  const RADIUS = 42;
  /** Several presses in a row become one command. */
  const PAUSE_MS = 700;
  const KEY_STEPS: Record<string, number> = {
    ArrowUp: 1,
    ArrowRight: 1,
    ArrowDown: -1,
    ArrowLeft: -1,
    PageUp: 4,
    PageDown: -4,
  };
  const [start, end] = [pointAt(0, RADIUS), pointAt(1, RADIUS)];
  const ARC = `M ${start.x} ${start.y} A ${RADIUS} ${RADIUS} 0 1 1 ${end.x} ${end.y}`;

  let draft = $state<number>();
  let dragging = false;
  let timer: ReturnType<typeof setTimeout> | undefined;

  const disabled = $derived(!network.connected);
  const unit = $derived(inPreferredUnit(0, setpoint.unit).unit);
  const inUnit = (raw: unknown, from: string | undefined): number | undefined =>
    typeof raw === 'number' ? convertTemperature(raw, from, unit) : undefined;
  const known = $derived(inUnit(shownNumber(setpoint), setpoint.unit));
  const now = $derived(inUnit(measured?.value, measured?.unit));
  const range = $derived(rangeOf(setpoint, unit, known));
  const shown = $derived(draft ?? known);
  const text = $derived(shown === undefined ? 'Unknown' : `${formatNumber(shown, 1)} ${unit ?? ''}`);
  const fraction = $derived(fractionOf(shown ?? range.min, range));

  /** The device and the unit are taken now, since the page may show others by the time that it is sent. */
  function choose(wanted: number): void {
    const target = (draft = snap(wanted, range));
    const write = [node, setpoint, toDevice(target, unit, setpoint)] as const;
    clearTimeout(timer);
    timer = setTimeout(async () => {
      await setValue(...write);
      if (draft === target && !dragging) draft = undefined;
    }, PAUSE_MS);
  }

  const nudge = (steps: number): void => choose(nudged(shown ?? range.min, steps, range, unit, setpoint));

  function onkeydown(event: KeyboardEvent): void {
    const steps = KEY_STEPS[event.key];
    const limit = { Home: range.min, End: range.max }[event.key];
    if (disabled || (steps ?? limit) === undefined) return;
    event.preventDefault();
    if (limit === undefined) nudge(steps ?? 0);
    else choose(limit);
  }

  function follow({ currentTarget, clientX, clientY }: PointerEvent & { currentTarget: Element }): void {
    const { left, top, width, height } = currentTarget.getBoundingClientRect();
    if (dragging) draft = valueAt(clientX - left - width / 2, clientY - top - height / 2, range);
  }

  function grab(event: PointerEvent & { currentTarget: Element }): void {
    // Only the ring turns it, so that a tap on the number or a scroll across it changes nothing.
    if (disabled || event.button !== 0 || !(event.target instanceof Element) || !event.target.matches('.grip')) return;
    dragging = true;
    clearTimeout(timer);
    event.currentTarget.setPointerCapture(event.pointerId);
    follow(event);
  }

  function release(keep: boolean): void {
    if (!dragging) return;
    dragging = false;
    if (keep && draft !== undefined) choose(draft);
    else draft = undefined;
  }
</script>

<div class="dial">
  <div
    class="face"
    role="slider"
    tabindex="0"
    aria-label={setpoint.label}
    aria-valuemin={range.min}
    aria-valuemax={range.max}
    aria-valuenow={shown ?? range.min}
    aria-valuetext={text}
    aria-disabled={disabled}
    {onkeydown}
    onpointerdown={grab}
    onpointermove={follow}
    onpointerup={() => release(true)}
    onpointercancel={() => release(false)}
  >
    <svg viewBox="-50 -50 100 100" aria-hidden="true">
      <path class="track" d={ARC} />
      <path class="fill" d={ARC} pathLength="1" stroke-dasharray="{fraction} 2" />
      {#if now !== undefined}
        {@const mark = pointAt(fractionOf(now, range), RADIUS - 8)}
        <circle class="now" cx={mark.x} cy={mark.y} r="1.5" />
      {/if}
      <circle class="thumb" cx={pointAt(fraction, RADIUS).x} cy={pointAt(fraction, RADIUS).y} r="5" />
      <path class="grip" d={ARC} />
    </svg>
    <div class="middle">
      <span class="small muted">{setpoint.label.replace(' setpoint', '')}</span>
      <strong class="numeric">{text}</strong>
      {#if now !== undefined}<span class="small muted">now {formatNumber(now, 1)} {unit}</span>{/if}
    </div>
  </div>
  <div class="buttons row tight">
    <Button icon={Minus} label="Lower {setpoint.label}" {disabled} onclick={() => nudge(-1)} />
    <Button icon={Plus} label="Raise {setpoint.label}" {disabled} onclick={() => nudge(1)} />
  </div>
  <div class="mark"><WriteMark write={setpoint.write} /></div>
</div>

<style>
  .dial {
    display: grid;
    justify-items: center;
  }

  .face {
    display: grid;
    width: 13rem;
    border-radius: 50%;
    place-items: center;
    user-select: none;
  }

  .face > * {
    grid-area: 1 / 1;
  }

  svg {
    width: 100%;
    touch-action: pinch-zoom;
  }

  path {
    fill: none;
    stroke-linecap: round;
    stroke-width: 6;
  }

  .track {
    stroke: var(--border);
  }

  .fill {
    stroke: var(--accent);
  }

  .grip {
    stroke: transparent;
    stroke-width: 16;
    cursor: pointer;
  }

  .thumb {
    fill: var(--surface);
    stroke: var(--accent);
    stroke-width: 2;
  }

  [aria-disabled='true'] svg {
    opacity: 0.5;
  }

  .now {
    fill: var(--muted);
  }

  .middle {
    display: grid;
    max-width: 8rem;
    text-align: center;
    pointer-events: none;
  }

  strong {
    font-size: 1.75rem;
    line-height: 1.2;
  }

  .buttons {
    z-index: 1;
    margin-top: -2.5rem;
  }

  .mark {
    min-height: 1.5rem;
  }
</style>
