import type { SecurityClass, Value } from '../zwave/command-classes/framework/model';
import type { NodeState } from '../zwave/network/state';
import type { Session } from '../session/session';

/** Never holds a key or a PIN. */
export interface Snapshot {
  connected: boolean;
  homeId?: number;
  /** The stick's own node, which is among `nodes`. */
  ownNodeId?: number;
  inclusion?: { step: 'waiting' | 'pin' | string };
  nodes: (Pick<
    NodeState,
    'id' | 'name' | 'room' | 'status' | 'stage' | 'manufacturer' | 'product' | 'firmware' | 'keyProblem'
  > & {
    security?: SecurityClass | 'none';
    values: Pick<Value, 'id' | 'endpoint' | 'commandClass' | 'label' | 'value' | 'unit' | 'writable'>[];
  })[];
}

export function snapshotOf({ openDriver, openNetwork: network, publisher }: Session): Snapshot {
  const { inclusion } = publisher.live as { inclusion?: { step: string } };
  const nodes = [...(network?.nodes.values() ?? [])].sort((a, b) => a.id - b.id);
  return {
    connected: openDriver?.signal.aborted === false,
    homeId: network?.info.homeId,
    ownNodeId: network?.ownNodeId,
    ...(inclusion && { inclusion: { step: inclusion.step } }),
    nodes: nodes.map(
      ({ id, name, room, status, stage, manufacturer, product, firmware, security, keyProblem, values }) => ({
        id,
        name,
        room,
        status,
        stage,
        manufacturer,
        product,
        firmware,
        security,
        keyProblem,
        values: Object.values(values).map(({ id, endpoint, commandClass, label, value, unit, writable }) => ({
          id,
          endpoint,
          commandClass,
          label,
          value,
          unit,
          writable,
        })),
      }),
    ),
  };
}
