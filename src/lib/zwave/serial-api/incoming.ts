/** Turns the stick's unsolicited frames into events. */
import type { Frame } from '../link/frame';
import type { Emitter } from '../../core/emitter';
import * as fn from './functions';
import type { StickEvents } from './types';

const { broadcast, multicast, foreignFrame, foreignHomeId } = fn.RxStatus;

export function announce(
  { functionId, payload }: Frame,
  nodeIdBits: fn.NodeIdBits,
  events: Emitter<StickEvents>,
): void {
  if (functionId === fn.applicationUpdate.id) {
    const { fields } = fn.decodePart(fn.applicationUpdate, 'unsolicited', payload, nodeIdBits);
    if (!fields) return;
    const { updateType, nodeId, nwiHomeId, joining, node = joining } = fields;
    if (updateType !== fn.UpdateType.nodeInformation)
      events.emit('update', { updateType, nodeId, nwiHomeId, node, payload: payload.slice(1 + nodeIdBits / 8) });
    else if (node) events.emit('nodeInformation', { nodeId, ...node });
    return;
  }

  const carrier = [fn.applicationCommand, fn.bridgeApplicationCommand].find(({ id }) => id === functionId);
  const fields = carrier && fn.decodePart(carrier, 'unsolicited', payload, nodeIdBits).fields;
  // A frame for another node or another network is not ours to act on.
  if (!fields || fields.rxStatus & (foreignFrame | foreignHomeId)) return;
  const cast = fields.rxStatus & multicast ? 'multicast' : fields.rxStatus & broadcast ? 'broadcast' : 'singlecast';
  events.emit('command', { nodeId: fields.nodeId, bytes: fields.command, cast, rssi: fn.measured(fields.rssi) });
}
