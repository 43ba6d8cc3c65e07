/** The stick's functions that Z-Wave JS's mock lacks: routing, failed nodes and memory. Node ids have 8 bits. */
import { FunctionType as F } from '@zwave-js/serial';
import { frame, REQUEST, RESPONSE } from './frames';
import type { MockStick } from './stick';

const NODE_MASK_BYTES = 29;
const NEIGHBOR_UPDATE = { started: 0x21, done: 0x22, failed: 0x23 };
const FAILED_NODE = { started: 0, notFound: 0x08, removed: 1, replace: 3, replaceDone: 4 };
const NVM = { open: 0, read: 1, write: 2, ok: 0, endOfFile: 0xff };
const TRANSMIT = { ok: 0, noAck: 1 };

type Handler = (payload: number[], host: { respond(...bytes: number[]); callBack(...bytes: number[]) }) => unknown;

function routing(stick: MockStick): Record<number, Handler> {
  const priorityRoutes = new Map<number, number[]>();
  const sendRoute: Handler = async ([nodeId], { respond, callBack }) => {
    await respond(1);
    await callBack((await stick.reaches(nodeId)) ? TRANSMIT.ok : TRANSMIT.noAck);
  };
  return {
    [F.AssignReturnRoute]: sendRoute,
    [F.DeleteReturnRoute]: sendRoute,
    [F.AssignPriorityReturnRoute]: sendRoute,
    [F.AssignPrioritySUCReturnRoute]: sendRoute,
    async [F.RequestNodeNeighborUpdate]([nodeId], { callBack }) {
      await callBack(NEIGHBOR_UPDATE.started);
      await callBack((await stick.reaches(nodeId)) ? NEIGHBOR_UPDATE.done : NEIGHBOR_UPDATE.failed);
    },
    // Every live node hears every other.
    [F.GetRoutingInfo]([nodeId], { respond }) {
      const live = [...stick.devices].filter(([, device]) => !device.dead).map(([id]) => id);
      const mask = new Array(NODE_MASK_BYTES).fill(0);
      for (const id of [1, ...live]) if (id !== nodeId) mask[(id - 1) >> 3] |= 1 << ((id - 1) & 7);
      return respond(...mask);
    },
    [F.GetPriorityRoute]([nodeId], { respond }) {
      const route = priorityRoutes.get(nodeId);
      return route ? respond(nodeId, 0x10, ...route) : respond(nodeId, 0x01, 0, 0, 0, 0, 3);
    },
    [F.SetPriorityRoute]([nodeId, ...route], { respond }) {
      if (route.length > 0) priorityRoutes.set(nodeId, route);
      else priorityRoutes.delete(nodeId);
      return respond(nodeId, 1);
    },
  };
}

function failedNodes(stick: MockStick): Record<number, Handler> {
  const isFailed = (nodeId) => !!stick.devices.get(nodeId)?.dead;
  return {
    [F.IsFailedNode]: ([nodeId], { respond }) => respond(Number(isFailed(nodeId))),
    async [F.RemoveFailedNode]([nodeId], { respond, callBack }) {
      if (!isFailed(nodeId)) return respond(FAILED_NODE.notFound);
      await respond(FAILED_NODE.started);
      stick.forget(nodeId);
      await callBack(FAILED_NODE.removed);
    },
    async [F.ReplaceFailedNode]([nodeId], { respond, callBack }) {
      if (!isFailed(nodeId)) return respond(FAILED_NODE.notFound);
      await respond(FAILED_NODE.started);
      await callBack(FAILED_NODE.replace);
      if (await stick.inclusion.replace(nodeId)) await callBack(FAILED_NODE.replaceDone);
    },
  };
}

function memory(bytes: Uint8Array): Record<number, Handler> {
  return {
    [F.NVMOperations]([operation, length, high, low, ...data], { respond }) {
      if (operation === NVM.open) return respond(NVM.ok, 0, bytes.length >> 8, bytes.length & 0xff);
      if (operation !== NVM.read && operation !== NVM.write) return respond(NVM.ok, 0, 0, 0);
      const offset = (high << 8) | low;
      const span = bytes.subarray(offset, offset + length);
      const status = offset + length >= bytes.length ? NVM.endOfFile : NVM.ok;
      if (operation === NVM.read) return respond(status, span.length, high, low, ...span);
      span.set(data.slice(0, span.length));
      return respond(status, 0, high, low);
    },
  };
}

export function missingFunctions(stick: MockStick, nvm?: Uint8Array) {
  const handlers: Record<number, Handler> = {
    ...routing(stick),
    ...failedNodes(stick),
    ...(nvm && memory(nvm)),
    [F.SetRFReceiveMode]([on], { respond }) {
      stick.radioOn = on !== 0;
      return respond(1);
    },
    // The mock's transmissions end within a second by themselves.
    [F.SendDataAbort]() {},
  };
  const play = (functionId: number, payload: number[]) => {
    const callbackId = payload.at(-1);
    const send = (type, bytes) => stick.controller.sendToHost(frame(type, functionId, bytes));
    return handlers[functionId](payload, {
      respond: (...bytes) => send(RESPONSE, bytes),
      callBack: (...bytes) => callbackId && send(REQUEST, [callbackId, ...bytes]),
    });
  };
  return { ids: Object.keys(handlers).map(Number), play };
}
