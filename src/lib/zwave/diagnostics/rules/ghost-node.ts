import type { Finding, Rule, Scene } from '../finding';
import type { NodeObservations } from '../observations';
import { isGhost, silentNodes } from '../silence';
import { listOf } from '../words';
import { isNoisy } from './noise';

const MOST_NEIGHBOURS_SHOWN = 3;

/** No stick can tell a device that is gone from one without power, so the words leave that to the user. */
function remedy(nodeId: number, { stick }: Scene): Pick<Finding, 'advice' | 'fix'> {
  if (isNoisy(stick)) return { advice: 'The noise at the stick may be hiding a working device. Deal with that first.' };
  return {
    advice:
      'First look for a device that is unplugged, switched off or out of battery, and see what your hub calls this node. ' +
      'With power it comes back by itself. Remove it only if you know that it was reset or thrown away.',
    fix: { kind: 'remove-failed', label: 'Remove it if it is gone', nodeId },
  };
}

function findingOf({ id, neighbours = [] }: NodeObservations, scene: Scene): Finding {
  // Those that hear the fewest others tell best where it was.
  const reach = (other: number): number => scene.node(other)?.neighbours?.length ?? Number.MAX_SAFE_INTEGER;
  const near = neighbours.toSorted((a, b) => reach(a) - reach(b)).slice(0, MOST_NEIGHBOURS_SHOWN);
  return {
    kind: 'ghost-node',
    severity: 'warning',
    confidence: near.length ? 'low' : 'medium',
    nodeIds: [id],
    title: `${scene.label(id)} is silent: it has no power, or it is gone`,
    evidence: [
      'It has never told Waveport what it is, and the stick lists it as failed.',
      ...(near.length ? [`It once worked, within reach of ${listOf(near.map(scene.label))}.`] : []),
    ],
    ...remedy(id, scene),
  };
}

export const ghostNode: Rule = (scene) =>
  silentNodes(scene)
    .filter((node) => isGhost(node, scene))
    .map((node) => findingOf(node, scene));
