/**
 * The interview of a node that was taken from a hub. The hub's word is used once, to read the live state at the cost of
 * one question a value. Then it is set aside, and the node is interviewed like a new one while its values stay on show.
 */
import { hasCode } from '../../../../core/errors';
import { ClassId } from '../../../command-classes/framework/ids';
import type { Radio } from '../../radio/radio';
import { refreshState } from '../../radio/refresh';
import { Priority } from '../../radio/scheduler';
import { fingerprintOf, isSleeper, newEndpoint, rootOf, type NodeState } from '../../state';
import { forgetEndpoints } from '../../state/endpoints';
import { takenOverEvent } from '../../state/hints';
import { identify } from './identify';
import type { Questioner } from './questioner';

export async function readLiveState({ radio, node, signal }: Questioner): Promise<void> {
  try {
    await refreshState(radio, node, { stage: 'usable', priority: Priority.Live, signal });
  } catch (error) {
    // The hub may be wrong about its security, or we may lack the key. The interview finds out which.
    if (!hasCode(error, 'missing-key', 'no-nonce', 'undecryptable')) throw error;
  }
}

/** From here on only its values, parameters and groups are the hub's, and each of those is marked. */
export async function setHintsAside({ radio, node, signal }: Questioner): Promise<void> {
  // Its pages keep their cards until the other nodes' state has been read.
  await radio.inTurn(node, { priority: Priority.Identify, signal }, async () => {});
  if (!node.hint) return;
  node.hint = { ...node.hint, confirming: true, security: node.security, fingerprint: fingerprintOf(node) };
  const endpoints = forgetEndpoints(node);
  for (const { index, parameters, groups } of Object.values(node.endpoints))
    Object.assign((endpoints[index] ??= newEndpoint(index)), { parameters, groups });
  // A sleeper that has just said that it is awake must be sent back to sleep, however far its interview gets.
  const sleeps = isSleeper(node) && ClassId.WakeUp in rootOf(node).classes;
  Object.assign(node, { endpoints, stage: 'found' });
  if (sleeps) rootOf(node).classes[ClassId.WakeUp] = {};
  node.interview = { done: [], answers: {}, missing: [], progress: 0, fresh: node.interview.fresh };
  for (const claim of ['security', 'keyProblem', 'nodeInfo', 'stickRoute', 'priorityReturnRoutes'] as const)
    delete node[claim];
  radio.network.touch(node);
}

function dropDescription({ network }: Radio, node: NodeState): void {
  for (const claim of ['firmware', 'otherFirmware', 'hardwareVersion', 'zwavePlus'] as const) delete node[claim];
  node.wakeUp = node.wakeUp?.lastWakeUp ? { lastWakeUp: node.wakeUp.lastWakeUp } : undefined;
  if (node.manufacturerId === undefined) network.forgetDefinition(node);
}

/** All that was imported goes, and what the device has said of itself stays. */
function dropOtherDevice({ clock, network }: Radio, node: NodeState, before: NodeState): void {
  if (before.hint) network.addEvent(takenOverEvent(before, before.hint, clock.now()));
  const { 0: root = newEndpoint(0) } = node.endpoints;
  Object.assign(node, { values: {}, endpoints: { 0: { ...root, parameters: {}, groups: {} } } });
  for (const claim of ['name', 'room', 'shownAs', 'dsk', 'battery', 'neighbours'] as const) delete node[claim];
}

/** Identifies it, and says whether it is another model than the hub knew. */
export async function identifyHinted(questioner: Questioner): Promise<'same' | 'another'> {
  const { radio, node } = questioner;
  const { hint } = node;
  const before = { ...node };
  const claimed = hint?.fingerprint;
  // Without this, a device that doesn't answer would pass for what the hub says.
  if (claimed) {
    delete node.manufacturerId;
    node.interview.done = node.interview.done.filter((id) => !id.startsWith(`0:${ClassId.ManufacturerSpecific}:`));
    node.interview.answers = {};
  }
  try {
    await identify(questioner);
  } catch (error) {
    node.manufacturerId ??= before.manufacturerId;
    throw error;
  }
  // Without its key it can say nothing, and is still shown as what the hub knew.
  if (node.keyProblem && node.manufacturerId === undefined) {
    node.manufacturerId = before.manufacturerId;
    return 'same';
  }
  delete hint?.fingerprint;
  dropDescription(radio, node);
  if (!claimed || (fingerprintOf(node) ?? claimed) === claimed) return 'same';
  dropOtherDevice(radio, node, before);
  return 'another';
}
