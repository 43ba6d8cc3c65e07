import type { Rule } from '../finding';
import { isGhost, silentNodes } from '../silence';
import { count } from '../words';

export const ghostNode: Rule = (scene) =>
  silentNodes(scene)
    .filter(isGhost)
    .map(({ id, neighbours = [] }) => ({
      kind: 'ghost-node',
      severity: 'warning',
      // A node with neighbours once worked, so it may only be without power.
      confidence: neighbours.length ? 'medium' : 'high',
      nodeIds: [id],
      title: `${scene.label(id)} is in the stick's list, but nothing answers there`,
      evidence: [
        'It has never said what it is, and the stick lists it as failed.',
        ...(neighbours.length
          ? [`It once had ${count(neighbours.length, 'neighbour')}, so routes may still lead through it.`]
          : []),
      ],
      advice:
        'This is left when a device is reset or thrown away without being removed. ' +
        'Make sure that it is not a device that is only switched off, then remove it.',
      fix: { kind: 'remove-failed', label: 'Remove it', nodeId: id },
    }));
