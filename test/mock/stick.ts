import { setImmediate } from 'node:timers/promises';
import { FunctionType as F } from '@zwave-js/serial';
import { createAndOpenMockedZWaveSerialPort } from '@zwave-js/serial/mock';
import { getDefaultSupportedFunctionTypes, MockController, MockNode, MockZWaveFrameType } from '@zwave-js/testing';
import { createDefaultMockControllerBehaviors, createDefaultMockNodeBehaviors } from 'zwave-js/Testing';
import type { ByteStream, ByteStreamEvents } from '../../src/lib/ports/byte-stream';
import { Emitter } from '../../src/lib/core/emitter';
import { MockDevice, now, type Received } from './device';
import { ACK, frame, isIntact, NAK, REQUEST, RESPONSE, SOF, splitter } from './frames';
import { missingFunctions } from './functions';
import { type House, type HouseNode, keyBytes, type Model, nodeCapabilities, referenceHouse } from './house';
import { Inclusion } from './inclusion';

export interface MockOptions {
  /** What each radio hop takes. The default is the benchmark's 10 ms; tests pass 0. */
  hopMs?: number;
  /** Secure devices neither list nor answer their secure classes in plain text, as real ones. The mock's own do both. */
  strictSecurity?: boolean;
  /** Gives the stick NVM Operations on these bytes, fewer than 65,536. */
  memory?: Uint8Array;
}

/** A transmission that nobody acknowledges takes the mock's own second at the default speed. */
const HOPS_TO_GIVE_UP = 100;
const ANSWERED_BUT_UNLISTED = [F.GetSerialApiCapabilities, F.SoftReset, F.GetSUCNodeId];
const CHANGE = /CC\w*(Set|Remove|Reset|StartLevelChange|StopLevelChange)$/;

/** Z-Wave JS's mock stick and devices playing a house, on the global timers. It has no transmit reports and no RSSI. */
export class MockStick {
  /** Every radio frame that reached a device. */
  readonly received: Received[] = [];
  /** Every radio frame for a device that was dead or asleep. */
  readonly unanswered: { at: number; nodeId: number }[] = [];
  /** Every data frame from the host. */
  readonly requests: { at: number; functionId: number; payload: number[] }[] = [];
  /** When the stick called back for each SendDataBridge. */
  readonly transmissionEnds: number[] = [];
  /** What the host did that a stick would not accept, and what the mock threw. Tests expect none. */
  readonly faults: string[] = [];
  readonly devices = new Map<number, MockDevice>();
  readonly inclusion = new Inclusion(this);
  radioOn = true;
  controller: MockController;

  readonly #defaults = createDefaultMockControllerBehaviors();
  #serial;
  #host?: Emitter<ByteStreamEvents>;
  #air = Promise.resolve();

  private constructor(
    readonly house: House,
    private readonly options: MockOptions,
  ) {}

  static async start(house = referenceHouse, options: MockOptions = {}) {
    const stick = new MockStick(house, { hopMs: 10, ...options });
    await stick.#startController();
    for (const entry of house.nodes) {
      const model = house.models[entry.model];
      const { controller } = stick;
      const node = await MockNode.create({ id: entry.id, controller, capabilities: nodeCapabilities(model, entry) });
      node.defineBehavior(...createDefaultMockNodeBehaviors());
      stick.adopt(node, model).dead = !!entry.dead;
      controller.addNode(node);
    }
    return stick;
  }

  /** The commands that changed something in a device. */
  get changes() {
    return this.received.filter(({ name }) => CHANGE.test(name) && !name.startsWith('Security'));
  }

  device(nodeId: number) {
    const device = this.devices.get(nodeId);
    if (!device) throw new Error(`The mock has no node ${nodeId}`);
    return device;
  }

  /** Presses a new device's button, and returns the `pin` and `dsk` on its label. */
  join(node: HouseNode) {
    return this.inclusion.join(node);
  }

  leave(nodeId: number) {
    return this.inclusion.leave(nodeId);
  }

  /** Plugs the stick into a host, in place of any earlier one. */
  open(): ByteStream {
    const events = (this.#host = new Emitter<ByteStreamEvents>());
    const take = splitter((bytes) => this.#fromHost(bytes));
    return {
      events,
      write: async (bytes) => {
        if (this.#host !== events) throw new Error('The mock stick is not plugged in');
        take(bytes);
      },
      reopen: async () => {},
      close: async () => {
        if (this.#host === events) this.#host = undefined;
      },
    };
  }

  /** Takes the stick's power away. The devices keep their state. */
  unplug() {
    const host = this.#host;
    this.#host = undefined;
    this.#restart();
    host?.emit('lost', new Error('The device has been lost.'));
  }

  stop() {
    this.#host = undefined;
    this.controller.destroy();
  }

  adopt(node: MockNode, model: Model, joining = false) {
    const { strictSecurity } = this.options;
    const device = new MockDevice(node, model, { joining, strictSecurity, record: (got) => this.received.push(got) });
    this.devices.set(node.id, device);
    return device;
  }

  forget(nodeId: number) {
    this.controller.removeNode(this.device(nodeId).node);
    this.devices.delete(nodeId);
  }

  /** Takes as long as a transmission would, and tells whether the node acknowledged it. */
  async reaches(nodeId: number) {
    const reachable = this.#hears(nodeId);
    await this.#hop(reachable ? 2 : HOPS_TO_GIVE_UP);
    return reachable;
  }

  async playDefault(message) {
    for (const behaviour of this.#defaults) if (await behaviour.onHostMessage?.(this.controller, message)) return;
  }

  async #startController() {
    const { port, serial } = await createAndOpenMockedZWaveSerialPort();
    const added = missingFunctions(this, this.options.memory);
    const supportedFunctionTypes = [...getDefaultSupportedFunctionTypes(), ...ANSWERED_BUT_UNLISTED, ...added.ids];
    this.#serial = serial;
    port.emitData = (bytes) => this.#toHost(bytes);
    this.controller = await MockController.create({
      mockPort: port,
      serial,
      homeId: this.house.homeId,
      securityKeys: keyBytes(this.house),
      capabilities: { supportedFunctionTypes },
    });
    this.#mendRadio();
    this.controller.defineBehavior(
      {
        onHostData: (controller, bytes) => {
          const functionId = bytes[3];
          const isAdded = added.ids.includes(functionId);
          if (bytes[0] !== SOF || (supportedFunctionTypes.includes(functionId) && !isAdded)) return false;
          controller.ackHostMessage();
          if (isAdded) void this.#guard(() => added.play(functionId, [...bytes.subarray(4, -1)]));
          else this.faults.push(`The host used function 0x${functionId.toString(16)}, which the stick does not list`);
          return true;
        },
        onHostMessage: async (_controller, message) => {
          if (message.functionType === F.SoftReset) this.#restart();
          await this.#guard(async () => (await this.inclusion.handle(message)) || this.playDefault(message));
          return true;
        },
      },
      ...this.#defaults,
    );
  }

  /** The mock's own radio stops for good at the first frame that it cannot parse, and knows no dead nodes. */
  #mendRadio() {
    const { controller } = this;
    const { sendToNode, expectHostACK } = MockController.prototype;
    controller.air.add = ({ source, target, onTransmit: _, ...sent }) => {
      const deliver = async () => {
        await this.#hop();
        const node = this.devices.get(source ?? target)?.node;
        if (typeof sent.payload === 'function') sent.payload = await sent.payload();
        if (node) void this.#guard(() => (source ? controller.onNodeFrame(node, sent) : node.onControllerFrame(sent)));
      };
      this.#air = this.#air.then(() => this.#guard(deliver));
    };
    controller.sendToNode = async (node, sent) => {
      if (sent.type === MockZWaveFrameType.ACK || this.#hears(node?.id)) return sendToNode.call(controller, node, sent);
      this.unanswered.push({ at: now(), nodeId: node?.id });
      await this.#hop(HOPS_TO_GIVE_UP);
      return { type: MockZWaveFrameType.ACK, ack: false, repeaters: [] };
    };
    controller.sendMessageToHost = async (message, node) => {
      const bytes = await message.serialize({ ...controller.encodingContext, ...node?.encodingContext });
      if (node) await this.#hop();
      await controller.sendToHost(bytes);
    };
    // A stick carries on when its host is gone.
    controller.expectHostACK = (ms) => expectHostACK.call(controller, ms).catch(() => {});
  }

  #hears(nodeId: number) {
    return this.radioOn && !!this.devices.get(nodeId)?.reachable;
  }

  #hop(count = 1) {
    const { hopMs } = this.options;
    // The global timer, which a test on virtual time replaces.
    return hopMs ? new Promise((resolve) => setTimeout(resolve, hopMs * count)) : setImmediate();
  }

  #restart() {
    this.controller.state.clear();
    this.inclusion.reset();
    this.radioOn = true;
  }

  async #guard(work: () => unknown) {
    try {
      await work();
    } catch (error) {
      this.faults.push(String(error));
    }
  }

  /** The mock takes exactly one frame, or one ACK, a write. */
  #fromHost(bytes: Uint8Array) {
    if (bytes[0] === SOF) {
      if (!isIntact(bytes)) return this.#toHost(Uint8Array.of(NAK));
      this.requests.push({ at: now(), functionId: bytes[3], payload: [...bytes.subarray(4, -1)] });
    } else if (bytes[0] !== ACK) return;
    void this.#guard(() => this.#serial.writeAsync(bytes));
  }

  #toHost(bytes: Uint8Array) {
    if (this.inclusion.swallows(bytes)) return void this.#serial.writeAsync(Uint8Array.of(ACK));
    if (bytes[2] === REQUEST && bytes[3] === F.SendDataBridge) this.transmissionEnds.push(now());
    const lacksReturnValue = bytes[2] === RESPONSE && bytes.length === 5;
    const mended = lacksReturnValue ? frame(RESPONSE, bytes[3], [1]) : Uint8Array.from(bytes);
    const host = this.#host;
    queueMicrotask(() => host?.emit('data', mended));
  }
}
