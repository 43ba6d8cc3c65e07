import { dskToString, generateECDHKeyPair } from '@zwave-js/core';
import { FunctionType } from '@zwave-js/serial';
import {
  AddNodeStatus,
  AddNodeToNetworkRequest,
  AddNodeType,
  RemoveNodeFromNetworkRequest,
  RemoveNodeStatus,
  RemoveNodeType,
} from '@zwave-js/serial/serialapi';
import { MockNode } from '@zwave-js/testing';
import { createDefaultMockNodeBehaviors } from 'zwave-js/Testing';
import { frame, REQUEST } from './frames';
import { type HouseNode, nodeCapabilities } from './house';
import type { MockStick } from './stick';

/** Devices that join and leave. The mock has no exclusion, and takes a "stop" while it is idle for a start. */
export class Inclusion {
  /** The host's request, while the stick listens for a device. */
  #adding?: AddNodeToNetworkRequest;
  #removing?: RemoveNodeFromNetworkRequest;
  #leaving?: number;
  #left?: number;
  #repeatsReady = false;

  constructor(private readonly stick: MockStick) {}

  /** Presses a new device's button. It joins now if the stick listens, or else as soon as it does. */
  async join(node: HouseNode) {
    const { controller, house } = this.stick;
    const model = house.models[node.model];
    const keyPair = await generateECDHKeyPair();
    controller.nodePendingInclusion = {
      id: node.id,
      capabilities: nodeCapabilities(model, node),
      setup: (created) => {
        created.ecdhKeyPair = keyPair;
        this.stick.adopt(created, model, true);
      },
    };
    if (this.#adding) {
      // The mock looks for a device only when it starts to listen, so it is started again.
      controller.state.delete('inclusionState');
      this.#repeatsReady = true;
      await this.stick.playDefault(this.#adding);
    }
    // The mock's own `dsk` and `s2Pin` are off by one byte.
    const dsk = dskToString(keyPair.publicKey.subarray(0, 16));
    return { dsk, pin: dsk.slice(0, 5) };
  }

  /** Presses a device's button, so that it leaves when the stick listens for one. */
  async leave(nodeId: number) {
    this.#leaving = nodeId;
    if (this.#removing) await this.#exclude();
  }

  /** Gives a failed node's id to the device that waits to join, if there is one. */
  async replace(id: number) {
    const { controller } = this.stick;
    const waiting = controller.nodePendingInclusion;
    if (!waiting) return false;
    controller.nodePendingInclusion = undefined;
    const node = await MockNode.create({ id, controller, capabilities: waiting.capabilities });
    node.defineBehavior(...createDefaultMockNodeBehaviors());
    waiting.setup(node);
    controller.addNode(node);
    return true;
  }

  reset() {
    this.#adding = this.#removing = undefined;
  }

  /** Whether a frame on its way to the host is the second "ready" that `join` caused. */
  swallows(bytes: Uint8Array) {
    const repeated =
      this.#repeatsReady && bytes[3] === FunctionType.AddNodeToNetwork && bytes[5] === AddNodeStatus.Ready;
    if (repeated) this.#repeatsReady = false;
    return repeated;
  }

  /** Returns true where the mock's own behaviour must not follow. */
  async handle(message) {
    if (message instanceof AddNodeToNetworkRequest) return this.#add(message);
    if (!(message instanceof RemoveNodeFromNetworkRequest)) return false;
    if (message.removeNodeType === RemoveNodeType.Stop) {
      const nodeId = this.#left ?? 0;
      this.#removing = this.#left = undefined;
      await this.#callBack(message, RemoveNodeStatus.Done, nodeId, 0);
    } else {
      this.#removing = message;
      await this.#callBack(message, RemoveNodeStatus.Ready, 0, 0);
      if (this.#leaving) await this.#exclude();
    }
    return true;
  }

  async #add(message: AddNodeToNetworkRequest) {
    if (message.addNodeType === AddNodeType.SmartStartListen) return true;
    const wasAdding = this.#adding;
    this.#adding = message.addNodeType === AddNodeType.Stop ? undefined : message;
    if (this.#adding || wasAdding) return false;
    await this.#callBack(message, AddNodeStatus.Done, 0, 0);
    return true;
  }

  async #exclude() {
    const [request, nodeId] = [this.#removing, this.#leaving];
    const { basicDeviceClass, genericDeviceClass, specificDeviceClass } = this.stick.device(nodeId).node.capabilities;
    [this.#leaving, this.#left] = [undefined, nodeId];
    this.stick.forget(nodeId);
    await this.#callBack(request, RemoveNodeStatus.NodeFound, 0, 0);
    const information = [basicDeviceClass, genericDeviceClass, specificDeviceClass];
    await this.#callBack(request, RemoveNodeStatus.RemovingSlave, nodeId, information.length, ...information);
    await this.#callBack(request, RemoveNodeStatus.Done, nodeId, 0);
  }

  async #callBack({ functionType, callbackId }, ...bytes: number[]) {
    if (callbackId) await this.stick.controller.sendToHost(frame(REQUEST, functionType, [callbackId, ...bytes]));
  }
}
