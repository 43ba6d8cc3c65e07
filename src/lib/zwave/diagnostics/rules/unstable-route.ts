import { eachNode, type Scene } from '../finding';
import { FEW_FRAMES, isSilent, linkOf, routesOf } from '../link';
import { routeText } from '../../network/state/route-text';
import type { NodeObservations } from '../observations';
import { isNoisy, NOISE_FIRST } from './noise';
import { count } from '../words';

/** One change is a repair. A route that keeps changing has no good choice. */
const LEAST_CHANGES = 2;
const LEAST_SHARE = 0.1;
const MOST_ROUTES_SHOWN = 4;

/** Noise at the stick spoils only the hops that end there, so it can't explain a route that breaks further out. */
function isDueToNoise({ transmissions = [] }: NodeObservations, { stick }: Scene): boolean {
  const { nodeId = 1 } = stick;
  const farBreaks = transmissions.filter(
    ({ failedLink }) => failedLink && failedLink.from !== nodeId && failedLink.to !== nodeId,
  );
  return isNoisy(stick) && farBreaks.length < LEAST_CHANGES;
}

export const unstableRoute = eachNode('unstable-route', (node, scene) => {
  const { routeChanges = 0, sent = 0 } = linkOf(node) ?? {};
  if (sent < FEW_FRAMES || routeChanges < LEAST_CHANGES || routeChanges / sent < LEAST_SHARE || isSilent(node))
    return undefined;
  const routes = routesOf(node);
  const drowned = isDueToNoise(node, scene);
  return {
    severity: drowned ? 'note' : 'warning',
    confidence: routeChanges > LEAST_CHANGES ? 'high' : 'medium',
    title: `The route to ${scene.label(node.id)} keeps changing`,
    evidence: [
      `It changed ${count(routeChanges, 'time')} in ${count(sent, 'frame')}.`,
      ...routes
        .slice(0, MOST_ROUTES_SHOWN)
        .map(({ repeaters, frames }) => `${count(frames, 'frame')} went ${routeText(repeaters, scene.label)}.`),
    ],
    advice: drowned
      ? NOISE_FIRST
      : 'Look for a repeater that gets switched off, or a door or a vehicle in the way. ' +
        'Then heal, or give it a priority route through a device that stays put.',
    fix: {
      kind: 'heal',
      label: 'Heal it',
      nodeIds: [...new Set(routes.flatMap(({ repeaters }) => repeaters)), node.id],
    },
  };
});
