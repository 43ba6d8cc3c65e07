/** Adding and removing nodes, and learn mode. The devices' part is in inclusion/doorway.ts. */
import * as api from '../../../serial-api/functions';
import { PROTOCOL_CLASS } from '../../world';
import { answers, type StickHandler } from '../handler';
import { sdkFrom } from '../models';
import type { Stick } from '../stick';

const { AddMode, AddStatus, FailedNodeRefusal, FailedNodeStatus, LearnMode, RemoveMode, RemoveStatus } = api;

const PROTOCOL_FRAME = Uint8Array.of(PROTOCOL_CLASS, 0x18);

const mayInclude = ({ memory }: Stick): boolean => !memory.secondary || memory.sucNodeId !== 0;
const u32 = (bytes: Uint8Array = new Uint8Array(4)): number => new DataView(Uint8Array.from(bytes).buffer).getUint32(0);

/** While it deals with a node that it has found, it drops every request to add or remove, except the stop of adding. */
function drops(stick: Stick, stopsAdding: boolean): boolean {
  const { nodeFound, addingController } = AddStatus;
  if (stick.managementStatus >= nodeFound && stick.managementStatus <= addingController && !stopsAdding) return true;
  stick.managementStatus = 0;
  return false;
}

/** Tries the node once more, and goes on only where it stays silent. */
function ifFailed(
  fn: typeof api.removeFailedNode,
  { nodeId, callbackId }: { nodeId: number; callbackId: number },
  stick: Stick,
  act: () => number,
): { refused: number } {
  if (!mayInclude(stick)) return { refused: FailedNodeRefusal.notPrimary };
  if (!stick.failed.has(nodeId) || !stick.memory.nodes.has(nodeId)) return { refused: FailedNodeRefusal.notFailed };
  const started =
    !stick.house.doorway.mode &&
    stick.transmit(nodeId, PROTOCOL_FRAME, true, (delivery) =>
      stick.callBack(fn, { callbackId, status: delivery?.acknowledged ? FailedNodeStatus.nodeOk : act() }),
    );
  return { refused: started ? 0 : FailedNodeRefusal.busy };
}

export const membership: StickHandler[] = [
  answers(api.addNode, ({ mode, callbackId, longRange, nwiHomeId, authHomeId }, stick) => {
    const { doorway } = stick.house;
    const before = doorway.mode;
    if (drops(stick, mode === AddMode.stop)) return;
    const report = (status: number, nodeId = 0): void => stick.callBack(api.addNode, { callbackId, status, nodeId });
    if (mode === AddMode.stop || mode === AddMode.stopFailed) {
      if (before?.kind === 'add' || before?.kind === 'replace' || before?.kind === 'smart-start')
        doorway.enter(undefined);
      return report(AddStatus.done, before?.kind === 'add' ? before.nodeId : 0);
    }
    if (!mayInclude(stick)) return report(AddStatus.notPrimary);
    if (before) return report(AddStatus.failed);
    if (mode === AddMode.smartStartListen) return doorway.enter({ kind: 'smart-start', callbackId });
    report(AddStatus.ready);
    const only =
      mode === AddMode.smartStartInclude ? { nwi: u32(nwiHomeId), auth: u32(authHomeId), longRange } : undefined;
    doorway.enter({ kind: 'add', callbackId, only });
  }),

  answers(api.removeNode, ({ mode, callbackId }, stick) => {
    const { doorway } = stick.house;
    const report = (status: number): void => stick.callBack(api.removeNode, { callbackId, status, nodeId: 0 });
    if (drops(stick, false)) return;
    if (mode === RemoveMode.stop) {
      if (doorway.mode?.kind === 'remove') doorway.enter(undefined);
      return report(RemoveStatus.done);
    }
    if (!mayInclude(stick)) return report(RemoveStatus.notPrimary);
    if (doorway.mode) return report(RemoveStatus.failed);
    report(RemoveStatus.ready);
    doorway.enter({ kind: 'remove', callbackId });
  }),

  answers(api.removeFailedNode, (request, stick) =>
    ifFailed(api.removeFailedNode, request, stick, () => {
      stick.house.doorway.remove(request.nodeId);
      return FailedNodeStatus.removed;
    }),
  ),

  answers(api.replaceFailedNode, (request, stick) =>
    ifFailed(api.replaceFailedNode, request, stick, () => {
      stick.house.doorway.enter({ kind: 'replace', ...request });
      return FailedNodeStatus.readyToReplace;
    }),
  ),

  answers(api.setLearnMode, ({ mode, callbackId }, { model, house: { doorway } }) => {
    // SDK 6.51 sends no response (serialappl.c).
    const response = (accepted: boolean): { accepted: boolean } | undefined =>
      sdkFrom(model, '6.60') ? { accepted } : undefined;
    const stops = mode === LearnMode.legacyStop || mode === LearnMode.stop;
    if (!stops && doorway.mode) return response(false);
    const leaving: number[] = [
      LearnMode.legacyNetworkWideExclusion,
      LearnMode.directExclusion,
      LearnMode.networkWideExclusion,
    ];
    doorway.enter(stops ? undefined : { kind: leaving.includes(mode) ? 'leave' : 'join', callbackId });
    if (mode >= LearnMode.inclusion) doorway.callByItself();
    return response(true);
  }),
  answers(api.exploreRequestInclusion, (_, { house }) => ({ accepted: house.doorway.call() })),
  answers(api.exploreRequestExclusion, (_, { house }) => ({ accepted: house.doorway.call() })),

  answers(api.requestNetworkUpdate, ({ callbackId }, stick) => {
    const { house, id, memory } = stick;
    const accepted =
      memory.sucNodeId !== id &&
      stick.transmit(memory.sucNodeId, PROTOCOL_FRAME, true, (delivery) => {
        if (delivery?.acknowledged) for (const spec of house.doorway.unannounced.splice(0)) house.add(spec);
        const status = delivery?.acknowledged ? api.NetworkUpdateStatus.done : api.NetworkUpdateStatus.aborted;
        stick.callBack(api.requestNetworkUpdate, { callbackId, status });
      });
    return { accepted };
  }),
];
