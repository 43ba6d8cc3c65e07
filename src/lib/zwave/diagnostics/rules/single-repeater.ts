import { isEntryDevice } from '../device-kinds';
import type { Rule } from '../finding';
import { isLongRange, isSilent, routesOf } from '../link';
import { dependants, reachableIn } from '../topology';
import { count, listOf } from '../words';

/** From this many devices on, or with a lock among them, it is more than a note. */
const MANY = 3;

export const singleRepeater: Rule = (scene) => {
  const { nodeId: stickId } = scene.stick;
  // Routes alone show the ways that are taken, and not those that could be.
  if (stickId === undefined || !scene.nodes.some(({ neighbours }) => neighbours?.length)) return [];
  const living = scene.nodes.filter((node) => !isSilent(node) && !isLongRange(node));
  const ids = new Set([stickId, ...living.map(({ id }) => id)]);
  const neighbours = new Map(
    living.map(({ id, neighbours = [] }) => [id, neighbours.filter((other) => ids.has(other))]),
  );
  const topology = { stickId, neighbours, repeats: (id: number) => scene.node(id)?.power === 'mains' };
  // The tables list only strong links, so they show no way at all to a place that hangs on a weak one.
  const listed = reachableIn(topology);
  for (const node of living.filter(({ id }) => !listed.has(id))) {
    const lastHops = routesOf(node).map(({ repeaters }) => repeaters.at(-1) ?? stickId);
    neighbours.get(node.id)?.push(...lastHops.filter((other) => ids.has(other)));
  }

  return [...dependants(topology)].map(([repeater, cutOff]) => {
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
      evidence: [
        `By the stick's neighbour tables and routes, there is no other way to ${listOf(cutOff.map(scene.label))}.`,
      ],
      advice: `Add a mains-powered device near ${scene.label(repeater)} and heal, so that there is a second way.`,
      fix: { kind: 'heal', label: 'Look for other neighbours', nodeIds: cutOff },
    };
  });
};
