/**
 * Where each node goes on the map: the controller in the middle, each further hop further out, a node behind its
 * repeater and rooms side by side. The same mesh always gives the same places.
 */
import { forceCollide, forceSimulation, forceX, forceY } from 'd3-force';
import type { Mesh, MeshNode } from './mesh';

export interface Point {
  x: number;
  y: number;
}

export interface Box extends Point {
  width: number;
  height: number;
}

export type Places = ReadonlyMap<number, Point>;

/** The room that a node's mark and name take. */
export const CELL = { width: 112, height: 72 };

/** The share of an area that loosely packed circles fill. */
const PACKING = 0.7;
const TICKS = 80;
const PULL = 0.08;

interface Branch {
  node: MeshNode;
  children: Branch[];
}

interface Seat {
  id: number;
  depth: number;
  angle: number;
  repeats: boolean;
}

/** Hangs each node on the last repeater of its route, or else on its nearest neighbour, or else on the controller. */
function treeOf(stick: MeshNode, nodes: MeshNode[]): Branch {
  const root: Branch = { node: stick, children: [] };
  const hung = [root];
  let loose = nodes.toSorted((a, b) => (a.room ?? '').localeCompare(b.room ?? '') || a.id - b.id);

  function hang(parent: Branch, belongs: (node: MeshNode) => boolean | undefined): void {
    const children = loose.filter(belongs).map((node) => ({ node, children: [] }));
    loose = loose.filter((node) => !belongs(node));
    parent.children.push(...children);
    hung.push(...children);
  }

  // The list grows as it is walked, which makes this breadth first, and safe from routes that form a loop.
  for (const parent of hung) {
    const { id, role } = parent.node;
    const repeats = role === 'repeater' || parent === root;
    hang(parent, ({ route, neighbours }) =>
      route ? (route.repeaters.at(-1) ?? stick.id) === id : repeats && neighbours?.includes(id),
    );
  }
  hang(root, () => true);
  return root;
}

function leavesOf({ children }: Branch): number {
  return children.reduce((sum, child) => sum + leavesOf(child), 0) || 1;
}

/** Gives each branch a wedge as wide as its leaves need. */
function seatsOf({ children }: Branch, depth: number, start: number, eachLeaf: number): Seat[] {
  return children.flatMap((child) => {
    const from = start;
    const width = leavesOf(child) * eachLeaf;
    start += width;
    const seat = { id: child.node.id, depth, angle: from + width / 2, repeats: child.children.length > 0 };
    return [seat, ...seatsOf(child, depth + 1, from, eachLeaf)];
  });
}

/** A ring for each hop. One that is crowded becomes a band, filled evenly, with its repeaters on the outer edge. */
function ringsOf(seats: Seat[]): (Point & { id: number })[] {
  const size = CELL.height;
  const goldenRatio = (Math.sqrt(5) - 1) / 2;
  const points = [];
  let outer = size / 2;
  for (let depth = 1; points.length < seats.length; depth++) {
    const ring = seats.filter((seat) => seat.depth === depth);
    const inner = outer + 1.25 * size;
    const needed = Math.sqrt((inner - size / 2) ** 2 + (ring.length * (size / 2) ** 2) / PACKING) - size / 2;
    outer = Math.max(inner, needed);
    for (const [at, { id, angle, repeats }] of ring.entries()) {
      const share = repeats ? 1 : (at * goldenRatio) % 1;
      const radius = Math.sqrt(inner ** 2 + share * (outer ** 2 - inner ** 2));
      points.push({ id, x: radius * Math.cos(angle), y: radius * Math.sin(angle) });
    }
  }
  return points;
}

/** Yields between short steps, so that a page can spread them over frames. */
export function* arranging({ stickId, nodes }: Mesh): Generator<void, Places> {
  const stick = nodes.find(({ id }) => id === stickId);
  if (!stick) return new Map();
  const tree = treeOf(
    stick,
    nodes.filter((node) => node !== stick),
  );
  yield;
  const rings = ringsOf(seatsOf(tree, 1, -Math.PI / 2, (2 * Math.PI) / leavesOf(tree)));
  const bodies = [{ id: stickId, x: 0, y: 0, fx: 0, fy: 0 }, ...rings].map((body) => ({ ...body, home: body }));
  type Body = (typeof bodies)[number];
  const simulation = forceSimulation(bodies)
    .stop()
    .alphaDecay(1 - 0.001 ** (1 / TICKS))
    .force('x', forceX<Body>(({ home }) => home.x).strength(PULL))
    .force('y', forceY<Body>(({ home }) => home.y).strength(PULL))
    .force('apart', forceCollide(CELL.height / 2));
  for (let tick = 0; tick < TICKS; tick++) {
    simulation.tick();
    yield;
  }
  // Names are wider than tall, and so are screens.
  const stretch = CELL.width / CELL.height;
  return new Map(bodies.map(({ id, x, y }) => [id, { x: Math.round(x * stretch), y: Math.round(y) }]));
}

export function arrange(mesh: Mesh): Places {
  const steps = arranging(mesh);
  for (;;) {
    const step = steps.next();
    if (step.done) return step.value;
  }
}

/** The box around these points, with room for their names. */
export function boundsOf(points: Point[]): Box {
  const span = (values: number[], room: number): [number, number] => {
    const least = values.length ? Math.min(...values) : 0;
    return [least - room / 2, Math.max(least, ...values) - least + room];
  };
  const [x, width] = span(
    points.map((point) => point.x),
    CELL.width,
  );
  const [y, height] = span(
    points.map((point) => point.y),
    CELL.height + 16,
  );
  return { x, y, width, height };
}
