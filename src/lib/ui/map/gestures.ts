/** Turns pointers and the wheel into what they mean on a map. Points are in pixels from the element's corner. */
import type { Attachment } from 'svelte/attachments';
import type { Point } from '../../zwave/diagnostics/mesh-layout';

export interface Gestures {
  pan(x: number, y: number): void;
  zoom(factor: number, around: Point): void;
  /** On a node, or with undefined on the ground. */
  tap(nodeId: number | undefined): void;
  drag(nodeId: number, to: Point): void;
  /** With no point, the drag was broken off. */
  drop(nodeId: number, at: Point | undefined): void;
}

/** A finger that moves less than this has tapped. */
const SLOP_PX = 5;

const distance = (a: Point, b: Point): number => Math.hypot(a.x - b.x, a.y - b.y);

export function nodeIdAt({ target }: Event): number | undefined {
  const mark = target instanceof Element ? target.closest('[data-node]') : null;
  return mark ? Number(mark.getAttribute('data-node')) : undefined;
}

export function gestures(on: Gestures): Attachment<SVGSVGElement> {
  return (element) => {
    const pointers = new Map<number, Point>();
    let press: { start: Point; nodeId?: number; moved?: boolean } | undefined;

    function pointOf({ clientX, clientY }: MouseEvent): Point {
      const { left, top } = element.getBoundingClientRect();
      return { x: clientX - left, y: clientY - top };
    }

    function down(event: PointerEvent): void {
      if (event.button !== 0) return;
      element.setPointerCapture(event.pointerId);
      const start = pointOf(event);
      pointers.set(event.pointerId, start);
      if (press?.moved && press.nodeId !== undefined) on.drop(press.nodeId, undefined);
      press = pointers.size === 1 ? { start, nodeId: nodeIdAt(event) } : { start, moved: true };
    }

    function move(event: PointerEvent): void {
      const before = pointers.get(event.pointerId);
      if (!before || !press) return;
      const now = pointOf(event);
      press.moved ||= distance(now, press.start) > SLOP_PX;
      if (!press.moved) return;
      pointers.set(event.pointerId, now);
      const other = [...pointers].find(([id]) => id !== event.pointerId)?.[1];
      if (other) on.zoom(distance(now, other) / (distance(before, other) || 1), other);
      else if (press.nodeId === undefined) on.pan(now.x - before.x, now.y - before.y);
      else on.drag(press.nodeId, now);
    }

    function up(event: PointerEvent): void {
      if (!pointers.delete(event.pointerId) || pointers.size > 0 || !press) return;
      const { nodeId, moved } = press;
      const finished = event.type === 'pointerup';
      press = undefined;
      if (moved && nodeId !== undefined) on.drop(nodeId, finished ? pointOf(event) : undefined);
      else if (!moved && finished) on.tap(nodeId);
    }

    function wheel(event: WheelEvent): void {
      event.preventDefault();
      // A touchpad's pinch comes as small steps with Ctrl held.
      on.zoom(2 ** (-event.deltaY / (event.ctrlKey ? 100 : 400)), pointOf(event));
    }

    const ended = new AbortController();
    const options = { signal: ended.signal, passive: false };
    element.addEventListener('pointerdown', down, options);
    element.addEventListener('pointermove', move, options);
    element.addEventListener('pointerup', up, options);
    element.addEventListener('pointercancel', up, options);
    element.addEventListener('wheel', wheel, options);
    // A screen reader clicks with no pointer.
    element.addEventListener('click', (event) => event.detail === 0 && on.tap(nodeIdAt(event)), options);
    return () => ended.abort();
  };
}
