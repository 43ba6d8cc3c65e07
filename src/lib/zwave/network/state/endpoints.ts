/** Which classes each endpoint has. */
import type { CommandClass } from '../../command-classes/framework/class';
import { ClassId } from '../../command-classes/framework/ids';
import type { Endpoint } from '../../command-classes/framework/model';
import { classById } from '../../command-classes/parse';
import type { Quirks } from '../../command-classes/framework/quirks';
import type { NodeInformation } from '../../serial-api/types';
import { newEndpoint, rootOf, type NodeState } from '.';

/** A device that denies having these has just used them. */
const INDISPENSABLE: readonly number[] = [
  ClassId.ManufacturerSpecific,
  ClassId.Version,
  ClassId.Security,
  ClassId.Security2,
  ClassId.WakeUp,
];

export function supports(endpoint: Endpoint | undefined, classId: number): boolean {
  const supported = endpoint?.classes[classId];
  return supported !== undefined && !supported.unlisted;
}

export function addClasses(endpoint: Endpoint, classIds: readonly number[], secure = false): void {
  for (const classId of classIds) {
    const supported = (endpoint.classes[classId] ??= {});
    delete supported.unlisted;
    if (secure) supported.secure = true;
  }
}

/** A class has one version on the whole node. */
export function setVersion(node: NodeState, classId: number, version: number): void {
  for (const endpoint of Object.values(node.endpoints)) {
    const supported = endpoint.classes[classId];
    if (!supported) continue;
    // Some root devices answer 0 for a class that only an endpoint has.
    if (version === 0 && endpoint.index === 0 && !INDISPENSABLE.includes(classId)) delete endpoint.classes[classId];
    else supported.version = Math.max(version, 1);
  }
}

/** A root device that knows nothing yet, and what the user chose for each class. */
export function forgetEndpoints({ endpoints }: NodeState): NodeState['endpoints'] {
  const fresh: NodeState['endpoints'] = { 0: newEndpoint(0) };
  for (const { index, classes } of Object.values(endpoints)) {
    for (const [classId, { facts = {} }] of Object.entries(classes)) {
      const kept = Object.entries(facts).filter(([name]) => classById(Number(classId))?.userFacts?.includes(name));
      if (kept.length > 0)
        (fresh[index] ??= newEndpoint(index)).classes[Number(classId)] = {
          unlisted: true,
          facts: Object.fromEntries(kept),
        };
    }
  }
  return fresh;
}

export function removeValues(node: NodeState, unwanted: (endpoint: number, classId: number) => boolean): void {
  for (const { id, endpoint, commandClass } of Object.values(node.values))
    if (unwanted(endpoint, commandClass)) delete node.values[id];
}

/** Corrects what the device said of itself. It can be repeated. */
export function applyClassQuirks(
  node: NodeState,
  { addClasses: added = [], removeClasses = [], removeEndpoints = [] }: Quirks,
): void {
  for (const { classId, endpoint, version, secure } of added) {
    const target = (node.endpoints[endpoint] ??= newEndpoint(endpoint));
    addClasses(target, [classId]);
    Object.assign(target.classes[classId] ?? {}, version && { version }, secure !== undefined && { secure });
  }
  for (const { index, classes } of Object.values(node.endpoints)) {
    for (const { classId, endpoints } of removeClasses) {
      if (endpoints && !endpoints.includes(index)) continue;
      delete classes[classId];
      removeValues(node, (endpoint, commandClass) => endpoint === index && commandClass === classId);
    }
    if (index !== 0 && (removeEndpoints === 'all' || removeEndpoints.includes(index))) delete node.endpoints[index];
  }
  removeValues(node, (endpoint) => !(endpoint in node.endpoints));
}

/** The endpoints whose state the root device only repeats for this class; none where the root's state is its own. */
export function mirroredEndpoints(node: NodeState, { id, interview }: CommandClass, quirks: Quirks): Endpoint[] {
  const hasState = interview?.some(({ scope, rootOnly }) => scope === 'state' && !rootOnly);
  if (!hasState || quirks.preserveRootValues || id === ClassId.Battery) return [];
  return Object.values(node.endpoints).filter((endpoint) => endpoint.index !== 0 && supports(endpoint, id));
}

export function learnNodeInformation(
  node: NodeState,
  { genericClass, specificClass, supported, controlled }: NodeInformation,
): void {
  node.nodeInfo = { supported, controlled };
  addClasses(Object.assign(rootOf(node), { genericClass, specificClass }), supported);
}
