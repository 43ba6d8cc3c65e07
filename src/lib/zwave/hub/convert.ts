/** From what a hub knows of a node to our own state of it. It asks no device and stores nothing. */
import { needsBasic } from '../command-classes/basic';
import type { Catalog, DeviceDefinition } from '../command-classes/framework/definition';
import { ClassId } from '../command-classes/framework/ids';
import type { Endpoint } from '../command-classes/framework/model';
import { classById } from '../command-classes/parse';
import { COMMAND_CLASSES } from '../command-classes/registry';
import { isSleeper, newEndpoint, newNode, rootOf, type NodeEvent, type NodeState } from '../network/state';
import { addClasses, applyClassQuirks, mirroredEndpoints, supports } from '../network/state/endpoints';
import { describedBy } from '../network/state/network';
import { ClassValues } from './classes/translator';
import { isSameId, type HubNode, type HubValue } from './model';
import { Recorder, type HubContext } from './recorder';
import { TRANSLATORS } from './translate';

export type { HubContext };

const valuesOf = ({ values }: HubNode, index: number, classId: number): ClassValues =>
  new ClassValues(values.filter(({ endpoint, commandClass }) => endpoint === index && commandClass === classId));

function isMirror(node: NodeState, { index }: Endpoint, classId: number, { definition }: HubContext): boolean {
  const commandClass = classById(classId);
  return index === 0 && !!commandClass && mirroredEndpoints(node, commandClass, definition?.quirks ?? {}).length > 0;
}

async function recordClass(
  node: NodeState,
  endpoint: Endpoint,
  classId: number,
  values: ClassValues,
  context: HubContext,
): Promise<void> {
  const translator = TRANSLATORS[classId];
  if (!translator || isMirror(node, endpoint, classId, context)) return;
  const recorder = new Recorder(node, endpoint, classId, context, translator.unread?.(values));
  recorder.record(translator.supported?.(values, recorder.view));
  for (const step of classById(classId)?.interview ?? []) await step.run(recorder.silentAsker);
  // Two of the hub's values may be one of ours, and then the later counts.
  const read = values.all.filter(({ value }) => value !== undefined).sort((a, b) => (a.at ?? 0) - (b.at ?? 0));
  for (const value of read) recorder.record(translator.report(value, values, recorder.view), value.at);
}

function raiseVersion({ endpoints }: NodeState, classId: number, version: number): void {
  for (const { classes } of Object.values(endpoints)) {
    const supported = classes[classId];
    if (supported) supported.version = Math.max(supported.version ?? 0, version);
  }
}

/** The node without its values: who it is, and which classes it has. */
function outlineOf(hub: HubNode, { source, at }: HubContext): NodeState {
  const node: NodeState = { ...newNode(hub.id, at), ...structuredClone(hub.facts), hint: { source, at } };
  if (hub.name) node.name = hub.name;
  if (hub.room) node.room = hub.room;
  if (hub.neighbours) node.neighbours = { nodeIds: hub.neighbours, readAt: at };
  Object.assign(node.statistics, structuredClone(hub.statistics));
  node.status = hub.status && hub.status !== 'unknown' ? hub.status : isSleeper(node) ? 'asleep' : 'unknown';
  for (const [index, endpoint] of Object.entries(hub.endpoints))
    node.endpoints[Number(index)] = { ...newEndpoint(Number(index)), ...structuredClone(endpoint) };
  // A class has one version on the whole node, and a cache may note it only for the root.
  for (const { classes } of Object.values(hub.endpoints))
    for (const [classId, { version }] of Object.entries(classes))
      if (version) raiseVersion(node, Number(classId), version);
  const root = rootOf(node);
  if (node.protocol?.genericClass) {
    root.genericClass ??= node.protocol.genericClass;
    root.specificClass ??= node.protocol.specificClass;
  }
  return node;
}

/** The database's entry for it. A cache keeps the fingerprint and the firmware among the values. */
export async function definitionFor(hub: HubNode, catalog: Catalog): Promise<DeviceDefinition | undefined> {
  const context = { source: '', at: 0, ownNodeId: 0 };
  const node = outlineOf(hub, context);
  for (const classId of [ClassId.ManufacturerSpecific, ClassId.Version])
    await recordClass(node, rootOf(node), classId, valuesOf(hub, 0, classId), context);
  const { manufacturerId, productType, productId, firmware } = node;
  if (manufacturerId === undefined || productType === undefined || productId === undefined) return undefined;
  return catalog.lookup({ manufacturerId, productType, productId }, firmware);
}

/** The node as an interview would leave it, as far as the hub knew. It and each of its readings carry a `hint`. */
export async function nodeFromHub(hub: HubNode, context: HubContext): Promise<NodeState> {
  const { definition } = context;
  const node = outlineOf(hub, context);
  applyClassQuirks(node, definition?.quirks ?? {});
  for (const endpoint of Object.values(node.endpoints)) {
    // No device lists Basic. A hub adds it by rules of its own, as we do.
    delete endpoint.classes[ClassId.Basic];
    if (Object.keys(endpoint.classes).length > 0 && needsBasic(endpoint)) addClasses(endpoint, [ClassId.Basic]);
  }
  applyClassQuirks(node, definition?.quirks ?? {});

  const byPlace: Record<string, HubValue[]> = {};
  for (const value of hub.values) (byPlace[`${value.endpoint}/${value.commandClass}`] ??= []).push(value);
  for (const { id } of COMMAND_CLASSES) {
    for (const endpoint of Object.values(node.endpoints)) {
      const values = byPlace[`${endpoint.index}/${id}`] ?? [];
      const isUnwanted =
        id === ClassId.Basic || definition?.quirks.removeClasses?.some(({ classId }) => classId === id);
      const isSent = !isUnwanted && values.some(({ value }) => value !== undefined);
      if (supports(endpoint, id) || isSent) await recordClass(node, endpoint, id, new ClassValues(values), context);
    }
  }

  if (definition) Object.assign(node, describedBy(definition));
  if (node.manufacturerId !== undefined) {
    node.stage = Object.values(hub.endpoints).some(({ classes }) => Object.keys(classes).length)
      ? 'complete'
      : 'identified';
    node.interview = { ...node.interview, progress: 1, definitionId: node.definitionId };
  }
  return node;
}

/**
 * Takes one new value of a running hub into `hub` and into `node`, which `nodeFromHub` made of it.
 * Gives the ids of our values that it set, and the events that it means.
 */
export function applyHubValue(
  node: NodeState,
  hub: HubNode,
  update: HubValue,
  context: HubContext,
): { valueIds: string[]; events: NodeEvent[] } {
  const { endpoint: index, commandClass: classId } = update;
  // An event leaves the metadata out.
  const known = hub.values.find((value) => isSameId(value, update));
  const value = known ? Object.assign(known, update) : update;
  if (!known) hub.values.push(value);

  const [endpoint, translator] = [node.endpoints[index], TRANSLATORS[classId]];
  if (!endpoint || !translator || update.value === undefined || isMirror(node, endpoint, classId, context))
    return { valueIds: [], events: [] };
  const values = valuesOf(hub, index, classId);
  const recorder = new Recorder(node, endpoint, classId, context, translator.unread?.(values));
  if (!known) recorder.record(translator.supported?.(values, recorder.view));
  recorder.record(translator.report(value, values, recorder.view), update.at ?? context.at);
  return { valueIds: [...recorder.valueIds], events: recorder.events };
}
