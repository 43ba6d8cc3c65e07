/** A floor plan on the map's canvas, with a tray below it for the nodes that have no place yet. */
import type { FloorPlan, Place } from '../../api/map';
import { CELL, type Box, type Places, type Point } from '../../zwave/diagnostics/mesh-layout';
import { invalidInput } from '../../core/errors';

const LONGEST_SIDE_PX = 2400;
const LEAST_SIDE = 900;
/** A plan is drawn with this many cells of room for each node. */
const CELLS_A_NODE = 1.5;
/** Names stand side by side in the tray, so they need more room than on the map. */
const TRAY_COLUMN = 1.3 * CELL.width;

/** Drawing it anew bounds its size and leaves a photograph's location data behind. */
export async function readPlan(file: File): Promise<FloorPlan> {
  const picture = new Image();
  picture.src = URL.createObjectURL(file);
  try {
    await picture.decode();
  } catch {
    throw invalidInput(`${file.name} is not a picture that this browser can read. Use PNG, JPEG, WebP or SVG.`);
  } finally {
    URL.revokeObjectURL(picture.src);
  }
  const sides = [picture.naturalWidth || 1, picture.naturalHeight || 1];
  const fit = LONGEST_SIDE_PX / Math.max(...sides);
  const scale = file.type === 'image/svg+xml' ? fit : Math.min(1, fit);
  const [width = 1, height = 1] = sides.map((side) => Math.ceil(side * scale));
  const canvas = new OffscreenCanvas(width, height);
  canvas.getContext('2d')?.drawImage(picture, 0, 0, width, height);
  return { image: await dataUrl(await canvas.convertToBlob({ type: 'image/webp', quality: 0.8 })), width, height };
}

function dataUrl(blob: Blob): Promise<string> {
  return new Promise((resolve, reject) => {
    const reader = new FileReader();
    reader.onload = () => resolve(reader.result as string);
    reader.onerror = () => reject(reader.error);
    reader.readAsDataURL(blob);
  });
}

export function boxOfPlan({ width, height }: FloorPlan, nodeCount: number): Box {
  const roomy = Math.sqrt((nodeCount * CELLS_A_NODE * CELL.width * CELL.height) / (width * height));
  const scale = Math.max(roomy, LEAST_SIDE / Math.max(width, height));
  return { x: 0, y: 0, width: width * scale, height: height * scale };
}

export function placesOnPlan(ids: number[], stored: Record<number, Place | undefined>, plan: Box): Places {
  const columns = Math.ceil(Math.max(plan.width, LEAST_SIDE) / TRAY_COLUMN);
  let waiting = 0;
  const inTray = (at: number): Point => ({
    x: ((at % columns) + 0.5 - columns / 2) * TRAY_COLUMN + plan.width / 2,
    y: plan.height + (Math.floor(at / columns) + 0.7) * CELL.height,
  });
  return new Map(
    ids.map((id) => {
      const place = stored[id];
      return [id, place ? { x: place.x * plan.width, y: place.y * plan.height } : inTray(waiting++)];
    }),
  );
}

/** Undefined for a point beside the plan. */
export function placeAt({ x, y }: Point, { width, height }: Box): Place | undefined {
  return x >= 0 && x <= width && y >= 0 && y <= height ? { x: x / width, y: y / height } : undefined;
}
