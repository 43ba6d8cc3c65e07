import { eachNode } from '../finding';
import { isSilent, linkOf, routesOf, routeText } from '../link';
import { isNoisy, NOISE_FIRST } from './noise';
import { count } from '../words';

/** One change is a repair. A route that keeps changing has no good choice. */
const LEAST_CHANGES = 2;
const LEAST_SHARE = 0.1;
const MOST_ROUTES_SHOWN = 4;

export const unstableRoute = eachNode('unstable-route', (node, scene) => {
  const { routeChanges = 0, sent = 0 } = linkOf(node) ?? {};
  if (routeChanges < LEAST_CHANGES || routeChanges / sent < LEAST_SHARE || isSilent(node)) return undefined;
  const routes = routesOf(node);
  return {
    severity: isNoisy(scene.stick) ? 'note' : 'warning',
    confidence: routeChanges > LEAST_CHANGES ? 'high' : 'medium',
    title: `The route to ${scene.label(node.id)} keeps changing`,
    evidence: [
      `It changed ${count(routeChanges, 'time')} in ${count(sent, 'frame')}.`,
      ...routes
        .slice(0, MOST_ROUTES_SHOWN)
        .map(({ repeaters, frames }) => `${count(frames, 'frame')} went ${routeText(repeaters, scene)}.`),
    ],
    advice: isNoisy(scene.stick)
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
