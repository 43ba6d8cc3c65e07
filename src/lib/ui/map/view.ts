/** The geometry of panning, zooming and moving about by keyboard. */
import type { Box, Places, Point } from '../../zwave/diagnostics/mesh-layout';

/** A point of the map is drawn at `x + scale * point.x`, and likewise for y. */
export interface View extends Point {
  scale: number;
}

export type Size = Pick<Box, 'width' | 'height'>;

const SCALES = { least: 0.05, most: 4, mostFitted: 1.25 };

export function fitted(box: Box, { width, height }: Size): View {
  const scale = Math.max(SCALES.least, Math.min(width / box.width, height / box.height, SCALES.mostFitted));
  return { scale, x: width / 2 - scale * (box.x + box.width / 2), y: height / 2 - scale * (box.y + box.height / 2) };
}

/** What is under `around` stays there. */
export function zoomed(view: View, factor: number, around: Point): View {
  const scale = Math.min(SCALES.most, Math.max(SCALES.least, view.scale * factor));
  const { x, y } = toMap(view, around);
  return { scale, x: around.x - scale * x, y: around.y - scale * y };
}

export function panned(view: View, x: number, y: number): View {
  return { ...view, x: view.x + x, y: view.y + y };
}

export function toMap(view: View, { x, y }: Point): Point {
  return { x: (x - view.x) / view.scale, y: (y - view.y) / view.scale };
}

/** The same view where the point is in sight, and otherwise one with it in the middle. */
export function showing(view: View, point: Point, { width, height }: Size): View {
  const [x, y] = [view.x + view.scale * point.x, view.y + view.scale * point.y];
  return x > 0 && x < width && y > 0 && y < height ? view : panned(view, width / 2 - x, height / 2 - y);
}

/** The nearest place in a direction, where straying to the side counts double. */
export function nextInDirection(places: Places, from: Point, direction: Point): number | undefined {
  let best: { id?: number; distance: number } = { distance: Infinity };
  for (const [id, place] of places) {
    const [x, y] = [place.x - from.x, place.y - from.y];
    const ahead = x * direction.x + y * direction.y;
    const distance = ahead + 2 * Math.abs(x * direction.y - y * direction.x);
    if (ahead > 0 && distance < best.distance) best = { id, distance };
  }
  return best.id;
}
