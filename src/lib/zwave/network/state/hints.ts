/** What a hub knew is shown, and steers the first questions. Nothing else may rest on it until the device confirms it. */
import type { Hint } from '../../command-classes/framework/model';
import type { ProtocolInfo } from '../../serial-api/types';
import type { NodeEvent, NodeState } from '.';

/** Stands for the home id of a network whose files don't tell it. Z-Wave never gives it out. */
export const UNKNOWN_HOME_ID = 0xffffffff;

/** Some hubs don't say how often a FLiRS device listens, or which generic class a device has. */
export function isSameKind(one: ProtocolInfo, other: ProtocolInfo): boolean {
  const sameClass = !one.genericClass || !other.genericClass || one.genericClass === other.genericClass;
  return sameClass && one.listening === other.listening && !one.frequentListening === !other.frequentListening;
}

/** For the history of a node whose id turns out to have gone to another device since the hub knew it. */
export function takenOverEvent({ id, name, product }: NodeState, { source }: Hint, at: number): NodeEvent {
  const before = [name && `“${name}”`, product].filter(Boolean).join(', ') || 'another device';
  const text = `In ${source}, node ${id} is ${before}. Another device has this id now, so all that was imported is dropped.`;
  return { at, nodeId: id, endpoint: 0, commandClass: 0, key: 'another-device', text, alert: true };
}
