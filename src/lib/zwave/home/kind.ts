/** What a node and its endpoints are. */
import type { Kind } from '../../home/model';
import type { Endpoint } from '../command-classes/framework/model';
import { isMotor } from '../command-classes/shared/motor';
import type { NodeState } from '../network/state';

/** The most telling classes first: a thermostat has sensors too, and a dimmer a meter. */
const BY_CLASS: [Kind, classIds: number[]][] = [
  ['lock', [0x62, 0x76]],
  ['garage', [0x66]],
  ['thermostat', [0x40, 0x43]],
  ['cover', [0x6a, 0x50]],
  ['siren', [0x79]],
  ['light', [0x26, 0x33]],
  ['switch', [0x25]],
  ['button', [0x5b]],
  ['sensor', [0x30, 0x31, 0x71, 0x32, 0x35, 0x3d]],
];

function kindOfAll(endpoints: Endpoint[]): Kind {
  if (endpoints.some(isMotor)) return 'cover';
  return BY_CLASS.find(([, ids]) => ids.some((id) => endpoints.some(({ classes }) => id in classes)))?.[0] ?? 'other';
}

export function kindOfNode(node: NodeState): Kind {
  return kindOfAll(Object.values(node.endpoints));
}

export function kindOfEndpoint(node: NodeState, endpoint: Endpoint): Kind {
  return endpoint.index === 0 ? kindOfNode(node) : kindOfAll([endpoint]);
}
