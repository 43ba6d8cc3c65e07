/** Tells apart the reasons why nodes don't answer, so that one cause makes one finding. */
import { LONG_RANGE_REGIONS } from '../serial-api/functions/setup';
import type { Scene } from './finding';
import { isLongRange, isSilent } from './link';
import type { NodeObservations } from './observations';

/** With fewer, all of them being silent says nothing about the stick. */
const ENOUGH_FOR_BLACKOUT = 3;

/** The silent nodes that are better explained by the stick's region than by faults of their own. */
export function outOfReach({
  nodes,
  stick,
}: Scene): { why: 'blackout' | 'no-long-range'; nodes: NodeObservations[] } | undefined {
  const tried = nodes.filter(({ power, transmissions }) => power !== 'sleeper' && transmissions?.length);
  const { region, earlierRegion = region } = stick;
  const nobodyAnswers = tried.every(
    (node) => isSilent(node) && !node.transmissions?.some(({ acknowledged }) => acknowledged),
  );
  if (nobodyAnswers && tried.length >= (earlierRegion === region ? ENOUGH_FOR_BLACKOUT : 1))
    return { why: 'blackout', nodes: tried };

  const longRange = nodes.filter(isLongRange);
  const cannot = region !== undefined && !LONG_RANGE_REGIONS.includes(region);
  return cannot && longRange.length ? { why: 'no-long-range', nodes: longRange } : undefined;
}

/** The nodes that are silent by their own fault. */
export function silentNodes(scene: Scene): NodeObservations[] {
  const excused = new Set(outOfReach(scene)?.nodes);
  return scene.nodes.filter((node) => isSilent(node) && !excused.has(node));
}

/** Its neighbours that could pass a frame on, where all of them are silent too. */
export function deadWayThere({ neighbours = [] }: NodeObservations, scene: Scene): number[] {
  const repeaters = neighbours.flatMap((id) => scene.node(id) ?? []).filter(({ power }) => power === 'mains');
  const direct = scene.stick.nodeId !== undefined && neighbours.includes(scene.stick.nodeId);
  return !direct && repeaters.every(isSilent) ? repeaters.map(({ id }) => id) : [];
}

/** The stick lists any node as failed that has missed a frame, so that counts only where nothing else explains it. */
export function isGhost(node: NodeObservations, scene: Scene): boolean {
  const mayBeCutOff = node.searched === false || deadWayThere(node, scene).length > 0;
  return node.identified === false && node.onFailedList === true && !mayBeCutOff;
}
