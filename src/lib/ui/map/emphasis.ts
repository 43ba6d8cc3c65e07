import { neighboursOf, outageOf, type Mesh, type MeshNode, type Outage } from '../../zwave/diagnostics/mesh';

/** What the map is asked to show. */
export interface Emphasis {
  selected?: MeshNode;
  neighbours: number[];
  /** Set while the selected repeater is supposed to have failed. */
  outage?: Outage;
  /** The nodes drawn at full strength; undefined for all. */
  lit?: ReadonlySet<number>;
  /** The nodes that keep their names when the map is too small for all. */
  named: ReadonlySet<number>;
}

/** A selection goes before a room. Both keep the repeaters on the way lit, so that no route ends in the dark. */
export function emphasisOf(mesh: Mesh, ask: { selectedId?: number; room?: string; failing: boolean }): Emphasis {
  const withRoutes = (nodes: MeshNode[]): number[] => [
    mesh.stickId,
    ...nodes.flatMap(({ id, route }) => [id, ...(route?.repeaters ?? [])]),
  ];
  const selected = mesh.nodes.find(({ id }) => id === ask.selectedId);
  if (!selected) {
    const lit = ask.room ? new Set(withRoutes(mesh.nodes.filter(({ room }) => room === ask.room))) : undefined;
    return { neighbours: [], lit, named: lit ?? new Set() };
  }
  const neighbours = neighboursOf(mesh, selected);
  const named = new Set(withRoutes([selected]));
  if (!ask.failing || selected.role !== 'repeater') {
    const carried = mesh.nodes.filter(({ route }) => route?.repeaters.includes(selected.id));
    return { selected, neighbours, named, lit: new Set([...named, ...neighbours, ...withRoutes(carried)]) };
  }
  const outage = outageOf(mesh, selected.id);
  return {
    selected,
    neighbours,
    named,
    outage,
    lit: new Set([...named, ...(outage.cutOff ?? []), ...outage.rerouted]),
  };
}
