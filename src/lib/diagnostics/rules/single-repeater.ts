import { isEntryDevice } from '../device-kinds';
import type { Rule } from '../finding';
import { isLongRange, isSilent } from '../link';
import { dependants } from '../topology';
import { count, listOf } from '../words';

/** From this many devices on, or with a lock among them, it is more than a note. */
const MANY = 3;

export const singleRepeater: Rule = (scene) => {
  const { nodeId: stickId } = scene.stick;
  if (stickId === undefined) return [];
  const living = scene.nodes.filter((node) => !isSilent(node) && !isLongRange(node));
  const ids = new Set([stickId, ...living.map(({ id }) => id)]);
  const neighbours = new Map(
    living.map(({ id, neighbours = [] }) => [id, neighbours.filter((other) => ids.has(other))]),
  );
  const found = dependants({ stickId, neighbours, repeats: (id) => scene.node(id)?.power === 'mains' });

  return [...found].map(([repeater, cutOff]) => {
    const guardsEntry = cutOff.flatMap((id) => scene.node(id) ?? []).some(isEntryDevice);
    const [only] = cutOff;
    const who =
      only && cutOff.length === 1 ? `${scene.label(only)} depends` : `${count(cutOff.length, 'device')} depend`;
    return {
      kind: 'single-repeater',
      severity: cutOff.length >= MANY || guardsEntry ? 'warning' : 'note',
      confidence: 'medium',
      nodeIds: [repeater, ...cutOff],
      title: `${who} on ${scene.label(repeater)} alone`,
      evidence: [`By the stick's neighbour tables, there is no other way to ${listOf(cutOff.map(scene.label))}.`],
      advice: `Add a mains-powered device near ${scene.label(repeater)} and heal, so that there is a second way.`,
      fix: { kind: 'heal', label: 'Look for other neighbours', nodeIds: cutOff },
    };
  });
};
