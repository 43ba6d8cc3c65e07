<!-- @component Draws nodes at given places, and lets the user pan, zoom, select and move them. -->
<script lang="ts">
  import Maximize from '@lucide/svelte/icons/maximize';
  import Minus from '@lucide/svelte/icons/minus';
  import Plus from '@lucide/svelte/icons/plus';
  import { untrack, type ComponentProps, type Snippet } from 'svelte';
  import type { Mesh } from '../../zwave/diagnostics/mesh';
  import type { Box, Places, Point } from '../../zwave/diagnostics/mesh-layout';
  import { Button } from '../kit';
  import type { Emphasis } from './emphasis';
  import { gestures, nodeIdAt } from './gestures';
  import Links from './Links.svelte';
  import Mark from './Mark.svelte';
  import { fitted, nextInDirection, panned, showing, toMap, zoomed, type View } from './view';

  interface Props {
    mesh: Mesh;
    places: Places;
    /** What "fit" brings into sight. */
    bounds: Box;
    emphasis: Emphasis;
    neighbourLinks: [number, number][];
    /** Whether lines are drawn to a node where it stands. */
    linked?: (place: Point) => boolean;
    onselect: (id: number | undefined) => void;
    onmove: (id: number, to: Point) => void;
    /** Drawn under the mesh, in its coordinates. */
    children?: Snippet;
  }

  let { mesh, places: given, bounds, emphasis, neighbourLinks, linked, onselect, onmove, children }: Props = $props();

  const MARKS_A_FRAME = 24;
  const ZOOM_STEP = 1.5;
  const KEY_STEP_PX = 24;
  /** The scales from which names fit between the nodes, and their figures too. */
  const SCALE_FOR = { names: 0.62, figures: 1.05 };
  const DIRECTIONS: Record<string, Point> = {
    ArrowLeft: { x: -1, y: 0 },
    ArrowRight: { x: 1, y: 0 },
    ArrowUp: { x: 0, y: -1 },
    ArrowDown: { x: 0, y: 1 },
  };
  const hintId = $props.id();

  let svg: SVGSVGElement;
  let width = $state(0);
  let height = $state(0);
  /** Until the user pans or zooms, the view follows the bounds. */
  let chosenView = $state.raw<View>();
  let dragged = $state.raw<[number, Point]>();
  let focusedId = $state<number>();
  let drawn = $state(0);
  /** The first `marks` have `detail`, and the rest still have the one before. */
  let shown = $state.raw({ marks: 0, detail: 0, detailBefore: 0 });

  const view = $derived(chosenView ?? fitted(bounds, { width, height }));
  const places = $derived(dragged ? new Map([...given, dragged]) : given);
  const linkedPlaces = $derived(linked ? new Map([...places].filter(([, place]) => linked(place))) : places);
  const selectedId = $derived(emphasis.selected?.id);
  const selectedPlace = $derived(places.get(selectedId ?? 0));
  const tabbableId = $derived([focusedId, selectedId].find((id) => id && given.has(id)) ?? mesh.stickId);
  const count = $derived(mesh.nodes.length);

  // In steps, so that a zoom seldom restyles every mark.
  const step = $derived(1.15 ** Math.round(Math.log(view.scale) / Math.log(1.15)));
  const detail = $derived(Number(view.scale >= SCALE_FOR.names) + Number(view.scale >= SCALE_FOR.figures));
  /** Marks keep their size on screen for as long as there is room between them. */
  const size = $derived(Math.min(1 / step, detail > 0 ? 1.2 : 2));

  // Marks, and their words after a zoom, come a few to a frame, so that none of it is a long task.
  $effect(() => {
    if (shown.detail !== detail) shown = { marks: 0, detail, detailBefore: shown.detail };
    if (shown.marks >= count || given.size === 0) return;
    const frame = requestAnimationFrame(() => {
      shown = { ...shown, marks: shown.marks + MARKS_A_FRAME };
      drawn = Math.max(drawn, shown.marks);
    });
    return () => cancelAnimationFrame(frame);
  });

  $effect(() => {
    const id = selectedId;
    untrack(() => reveal(id));
  });

  function reveal(id: number | undefined): void {
    const place = given.get(id ?? 0);
    if (place && chosenView) chosenView = showing(chosenView, place, { width, height });
  }

  function zoom(factor: number, around = { x: width / 2, y: height / 2 }): void {
    chosenView = zoomed(view, factor, around);
  }

  function detailOf(id: number, at: number): number {
    const level = at < shown.marks ? shown.detail : shown.detailBefore;
    return Math.max(level, Number(emphasis.named.has(id) || id === focusedId));
  }

  function fateOf(id: number): ComponentProps<typeof Mark>['fate'] {
    const { outage } = emphasis;
    if (!outage) return undefined;
    if (id === selectedId) return 'Fails';
    if (outage.cutOff?.includes(id)) return 'Cut off';
    return outage.rerouted.includes(id) ? 'Needs a new route' : undefined;
  }

  const pointing = gestures({
    zoom,
    pan: (x, y) => (chosenView = panned(view, x, y)),
    tap: (id) => onselect(id),
    drag: (id, to) => (dragged = [id, toMap(view, to)]),
    drop(id, at) {
      chosenView = view;
      dragged = undefined;
      if (at) onmove(id, toMap(view, at));
    },
  });

  function arrow(id: number, { x, y }: Point, moving: boolean): void {
    const from = given.get(id);
    if (!from) return;
    const length = KEY_STEP_PX / view.scale;
    if (moving) return onmove(id, { x: from.x + x * length, y: from.y + y * length });
    svg
      .querySelector<SVGElement>(`[data-node="${nextInDirection(given, from, { x, y })}"]`)
      ?.focus({ preventScroll: true });
  }

  function onkeydown(event: KeyboardEvent): void {
    const id = nodeIdAt(event);
    if (id === undefined || event.ctrlKey || event.metaKey || event.altKey) return;
    const { key, shiftKey } = event;
    const direction = DIRECTIONS[key];
    if (direction) arrow(id, direction, shiftKey);
    else if (key === 'Enter' || key === ' ') onselect(id === selectedId ? undefined : id);
    else if (key === 'Escape') onselect(undefined);
    else if (key === '+' || key === '=') zoom(ZOOM_STEP);
    else if (key === '-') zoom(1 / ZOOM_STEP);
    else if (key === '0') chosenView = undefined;
    else return;
    event.preventDefault();
    reveal(focusedId);
  }

  function onfocusin(event: FocusEvent): void {
    focusedId = nodeIdAt(event);
    reveal(focusedId);
  }
</script>

<div class="canvas" bind:clientWidth={width} bind:clientHeight={height}>
  <!-- The keys are those of the focused mark, which is a button. -->
  <!-- svelte-ignore a11y_no_noninteractive_element_interactions -->
  <svg
    bind:this={svg}
    role="application"
    aria-label="Map"
    aria-describedby={hintId}
    {onkeydown}
    {onfocusin}
    {@attach pointing}
  >
    <g transform="translate({view.x} {view.y}) scale({view.scale})">
      {@render children?.()}
      <Links {mesh} places={linkedPlaces} {emphasis} {neighbourLinks} />
      <g style:--size={size} style:--words={Math.max(1, 0.85 / (size * step))}>
        {#each mesh.nodes.slice(0, drawn) as node, at (node.id)}
          {@const place = places.get(node.id)}
          {#if place}
            <Mark
              {node}
              x={place.x}
              y={place.y}
              selected={node.id === selectedId}
              tabbable={node.id === tabbableId}
              dim={emphasis.lit?.has(node.id) === false}
              detail={detailOf(node.id, at)}
              fate={fateOf(node.id)}
            />
          {/if}
        {/each}
        {#if emphasis.selected && selectedPlace && detail === 0}
          {@const node = emphasis.selected}
          <Mark
            {node}
            {...selectedPlace}
            selected
            tabbable={false}
            dim={false}
            detail={1}
            fate={fateOf(node.id)}
            wordsOnly
          />
        {/if}
      </g>
    </g>
  </svg>
  <div class="zoom">
    <Button small icon={Plus} label="Zoom in" onclick={() => zoom(ZOOM_STEP)} />
    <Button small icon={Minus} label="Zoom out" onclick={() => zoom(1 / ZOOM_STEP)} />
    <Button small icon={Maximize} label="Fit the map" onclick={() => (chosenView = undefined)} />
  </div>
  <p id={hintId} class="hint muted small">
    Arrows go from device to device, Enter selects, Shift with an arrow moves, + and − zoom, 0 fits.
  </p>
</div>

<style>
  .canvas {
    position: relative;
    height: clamp(20rem, min(100dvh - 19rem, 100vw), 52rem);
  }

  svg {
    position: absolute;
    width: 100%;
    height: 100%;
    cursor: grab;
    touch-action: none;
    user-select: none;
  }

  .zoom {
    position: absolute;
    top: var(--space-2);
    right: var(--space-2);
    display: grid;
    gap: var(--space-1);
  }

  .hint {
    position: absolute;
    bottom: 0;
    display: none;
    padding: var(--space-1) var(--space-3);
    background: var(--surface);
  }

  .canvas:has(svg :global(:focus-visible)) .hint {
    display: block;
  }
</style>
