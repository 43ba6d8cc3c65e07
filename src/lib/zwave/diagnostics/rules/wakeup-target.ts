import { BROADCAST_ID } from '../../codec/node-ids';
import { eachNode } from '../finding';

export const wakeupTarget = eachNode('wakeup-target', ({ id, wakeUp: { interval, target } = {} }, scene) => {
  const { nodeId: stickId } = scene.stick;
  if (stickId === undefined || target === undefined || target === stickId) return undefined;
  const broadcast = target === BROADCAST_ID;
  const exists = scene.node(target) !== undefined;
  let where = `They go to ${scene.label(target)}.`;
  if (broadcast) where = 'They are broadcast, so no repeater passes them on.';
  else if (!exists)
    where = target ? `They go to node ${target}, which is not in the network.` : 'It has no target for them.';
  return {
    severity: broadcast || exists ? 'note' : 'warning',
    confidence: 'high',
    title: `${scene.label(id)} does not send its wake-ups to the stick`,
    evidence: [where],
    advice:
      'Changes can reach it only when the stick hears it wake. Point its wake-ups at the stick, then wake it by hand.',
    fix:
      interval === undefined
        ? undefined
        : { kind: 'set-wake-up', label: 'Send them to the stick', nodeId: id, interval, target: stickId },
  };
});
