/** Which classes each endpoint has. */
import type { CommandClass } from '../../command-classes/framework/class';
import { ClassId } from '../../command-classes/framework/ids';
import { valueId, type Endpoint } from '../../command-classes/framework/model';
import { classById, loadClasses } from '../../command-classes/loaded';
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

const GENERIC_ENTRY_CONTROL = 0x40;

/** A lock, a keypad or a garage door, by its device class. */
export function isEntryDevice(node: NodeState): boolean {
  return (rootOf(node).genericClass ?? node.protocol?.genericClass) === GENERIC_ENTRY_CONTROL;
}

/** Loads the rare classes among those that these nodes are known to have. */
export function loadClassesOf(...nodes: NodeState[]): Promise<void> {
  const endpoints = nodes.flatMap((node) => Object.values(node.endpoints));
  return loadClasses(endpoints.flatMap(({ classes }) => Object.keys(classes).map(Number)));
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
  {
    genericClass,
    specificClass,
    supported,
    controlled,
  }: Pick<NodeInformation, 'genericClass' | 'specificClass' | 'supported' | 'controlled'>,
): void {
  node.nodeInfo = { supported, controlled };
  addClasses(Object.assign(rootOf(node), { genericClass, specificClass }), supported);
}

/**
 * Classes whose state is not read again on a hint, and which the root and an endpoint may each have a part of.
 * A root's value of one of these goes only where an endpoint has the very same.
 */
export function rootRepeats(classId: number, quirks: Quirks): boolean {
  return !quirks.preserveRootValues && (classId === ClassId.Notification || classId === ClassId.Protection);
}

/** The endpoint under which a value is kept, so that it stands once. The root speaks for the first that has it. */
export function homeOf(node: NodeState, index: number, classId: number, key: string, quirks: Quirks): number {
  // The first endpoint's battery is the device's.
  if (classId === ClassId.Battery) return index === 1 && supports(node.endpoints[0], classId) ? 0 : index;
  if (index !== 0 || !rootRepeats(classId, quirks)) return index;
  const others = Object.values(node.endpoints).filter((endpoint) => endpoint.index > 0);
  return others.find((endpoint) => valueId(endpoint.index, classId, key) in node.values)?.index ?? 0;
}

/** The id under which a value is kept, so that a root's id still reaches the endpoint that it repeats. */
export function keptAs(node: NodeState, id: string, quirks: Quirks): string {
  const [, classId, key] = /^0-(\d+)-(.+)$/.exec(id) ?? [];
  return key ? valueId(homeOf(node, 0, Number(classId), key, quirks), Number(classId), key) : id;
}
