import { isRecord } from '../formats/structured';
import { invalidInput } from '../core/errors';
import { PLACE } from './watchers/places';
import type { Session } from '../session/session';

declare module '../session/types' {
  interface Live {
    floorPlanRevision: number;
    placesRevision: number;
  }
}

export interface FloorPlan {
  /** A PNG, JPEG or WebP picture as a `data:` URL. */
  image: string;
  width: number;
  height: number;
}

/** From the plan's top left corner, as shares of its width and height. */
export interface Place {
  x: number;
  y: number;
}

export interface MapApi {
  /** Gives `{ image, width, height }`, where `image` is a PNG, JPEG or WebP data URL of up to 4 MB. */
  floorPlan(): Promise<FloorPlan | undefined>;
  /** Stores the plan, or with none removes it. The places stay, so that a redrawn plan can take over. */
  setFloorPlan(plan?: FloorPlan): Promise<void>;
  /** Gives `{ x, y }` by node, each from 0 to 1 across the plan. */
  places(): Promise<Record<number, Place>>;
  /** Puts a node on the plan, or with no place takes it off. */
  placeNode(nodeId: number, place?: Place): Promise<void>;
}

const PLAN = { kind: 'floor-plan', id: 'image' };
const LONGEST_IMAGE = 4_000_000;
const MOST_PIXELS_A_SIDE = 10_000;

const within = (input: unknown, min: number, max: number): boolean =>
  typeof input === 'number' && input >= min && input <= max;

// Records also come from network files, so these check what is read as well as what is written.
function isPlan(input: unknown): input is FloorPlan {
  if (!isRecord(input) || typeof input.image !== 'string' || input.image.length > LONGEST_IMAGE) return false;
  const sized = [input.width, input.height].every((side) => within(side, 1, MOST_PIXELS_A_SIDE));
  return sized && /^data:image\/(png|jpeg|webp);base64,/.test(input.image);
}

function isPlace(input: unknown): input is Place {
  return isRecord(input) && within(input.x, 0, 1) && within(input.y, 0, 1);
}

export function mapApi(session: Session): MapApi {
  return {
    async floorPlan() {
      const plan = await session.network.records.get(PLAN.kind, PLAN.id);
      return isPlan(plan) ? plan : undefined;
    },

    async setFloorPlan(plan) {
      const { records } = session.network;
      if (plan === undefined || plan === null) await records.delete(PLAN.kind, PLAN.id);
      else if (isPlan(plan))
        await records.put({ ...PLAN, data: { image: plan.image, width: plan.width, height: plan.height } });
      else {
        throw invalidInput(
          'A floor plan is { image, width, height }: a PNG, JPEG or WebP data URL of up to 4 MB, and its size in pixels.',
        );
      }
      session.publisher.bump('floorPlanRevision');
    },

    async places() {
      const { records, nodes } = session.network;
      const stored = await records.list(PLACE);
      return Object.fromEntries(
        stored.flatMap(({ id, data }) => (nodes.has(Number(id)) && isPlace(data) ? [[id, data]] : [])),
      );
    },

    async placeNode(nodeId, place) {
      const { network } = session;
      const id = String(network.node(nodeId).id);
      if (place === undefined || place === null) await network.records.delete(PLACE, id);
      else if (isPlace(place)) await network.records.put({ kind: PLACE, id, data: { x: place.x, y: place.y } });
      else throw invalidInput('A place is { x, y }, each from 0 to 1.');
      session.publisher.bump('placesRevision');
    },
  };
}
