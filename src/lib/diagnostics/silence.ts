/** Tells apart the reasons why nodes don't answer, so that one cause makes one finding. */
import { LONG_RANGE_REGIONS } from '../zwave/serial-api/functions/setup';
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

export function isGhost({ identified, onFailedList }: NodeObservations): boolean {
  return identified === false && onFailedList === true;
}
