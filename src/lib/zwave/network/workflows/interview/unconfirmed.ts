/** Drops what a hub said of a node and the node's own interview has not borne out. */
import { ClassId } from '../../../command-classes/framework/ids';
import { groupsCounted } from '../../../command-classes/shared/groups';
import type { NodeState } from '../../state';
import { removeValues, supports } from '../../state/endpoints';

/** Once the device has listed its endpoints. */
export function dropHintedEndpoints(node: NodeState): void {
  for (const endpoint of Object.values(node.endpoints)) {
    const isListed = Object.keys(endpoint.classes).some((classId) => supports(endpoint, Number(classId)));
    if (endpoint.index !== 0 && !isListed && endpoint.genericClass === undefined) delete node.endpoints[endpoint.index];
  }
  removeValues(node, (endpoint) => !(endpoint in node.endpoints));
}

/**
 * At the end of the interview. A reading that the device can't be asked for, such as a lock's last alarm, keeps its
 * mark. What could become the old value of a change, or a part of the new one, goes.
 */
export function dropUnconfirmed(node: NodeState): void {
  removeValues(node, (endpoint, classId) => !node.endpoints[endpoint]?.classes[classId]);
  for (const { id, hint, updated: _, ...value } of Object.values(node.values))
    if (hint && value.writable) node.values[id] = { ...value, id, value: null };
  for (const endpoint of Object.values(node.endpoints)) {
    const { parameters, groups } = endpoint;
    for (const [number, { hint }] of Object.entries(parameters)) if (hint) delete parameters[Number(number)];
    const counted = [ClassId.Association, ClassId.MultiChannelAssociation].flatMap((id) => groupsCounted(endpoint, id));
    for (const [id, { hint }] of Object.entries(groups)) {
      if (!counted.includes(Number(id))) delete groups[Number(id)];
      else if (hint) groups[Number(id)] = {};
    }
  }
  delete node.hint;
}
