import type { Finding, Rule, Scene } from '../finding';
import { lastFailures } from '../link';
import type { NodeObservations } from '../observations';
import { deadWayThere, isGhost, silentNodes } from '../silence';
import { isNoisy, NOISE_FIRST } from './noise';
import { count, listOf } from '../words';
import { durationInWords } from '../../../core/words';

function findingOf(node: NodeObservations, scene: Scene): Finding {
  const { id, lastSeen, onFailedList, searched } = node;
  const behind = deadWayThere(node, scene).map(scene.label);
  const evidence = [
    `It did not acknowledge the last ${count(lastFailures(node), 'frame')} sent to it.`,
    lastSeen && scene.until && `It was last heard ${durationInWords((scene.until - lastSeen) / 1000)} earlier.`,
    onFailedList && 'The stick lists it as failed.',
    searched === false && 'Only its known routes were tried, with no search for another.',
    behind.length && `The only way to it is through ${listOf(behind)}, where there is no answer either.`,
  ];
  const otherCause = behind.length
    ? `Get ${listOf(behind)} working first. This device may be fine.`
    : isNoisy(scene.stick) && NOISE_FIRST;
  // Noise breaks the known routes of many devices at once, and few of them can be searched for in time.
  const drowned = searched === false && isNoisy(scene.stick);
  return {
    kind: 'dead-node',
    severity: drowned ? 'note' : 'critical',
    confidence: otherCause || searched === false ? 'medium' : 'high',
    nodeIds: [id],
    title: `${scene.label(id)} is not answering`,
    evidence: evidence.filter((line) => typeof line === 'string'),
    advice:
      otherCause ||
      'Check that it has power, and switch it off and on. If it was moved, put a repeater near it. If it is gone for good, remove it on its page.',
    fix: { kind: 'ping', label: 'Try it again', nodeId: id },
  };
}

export const deadNode: Rule = (scene) =>
  silentNodes(scene)
    .filter((node) => !isGhost(node, scene))
    .map((node) => findingOf(node, scene));
