import { type CommandClass, Security2CCCommandsSupportedGet, WakeUpCCWakeUpNotification } from '@zwave-js/cc';
import { ZWaveProtocolCCNodeInformationFrame } from '@zwave-js/cc/ZWaveProtocolCC';
import { CommandClasses, SecurityClass } from '@zwave-js/core';
import { createMockZWaveRequestFrame, type MockNode } from '@zwave-js/testing';
import { missingBehaviours } from './behaviours';
import type { Model, SecurityName } from './house';
import { answerNonceRequest } from './s0-nonce-request';

/** One radio frame as a device understood it, with its encapsulation taken off. */
export interface Received {
  /** Milliseconds since 1970, with a fraction. */
  at: number;
  nodeId: number;
  endpoint: number;
  commandClass: number;
  command?: number;
  /** Z-Wave JS's name, such as "MultilevelSwitchCCSet". */
  name: string;
  security: SecurityName | 'Temporary' | 'none';
  supervised: boolean;
  /** The command as Z-Wave JS parsed it. */
  cc: CommandClass;
}

export const now = () => performance.timeOrigin + performance.now();

const S2_CLASSES = [SecurityClass.S2_Unauthenticated, SecurityClass.S2_Authenticated, SecurityClass.S2_AccessControl];

function securityOf(command: CommandClass) {
  if (command.isEncapsulatedWith(CommandClasses.Security)) return 'S0_Legacy';
  const envelope = command.getEncapsulatingCC(CommandClasses['Security 2']);
  return envelope ? SecurityClass[envelope.securityClass] : 'none';
}

/** One of Z-Wave JS's mock nodes, with the state that the mock lacks. Tests may read and change any of it. */
export class MockDevice {
  dead = false;
  asleep: boolean;
  battery: number | 'low' = 87;
  wakeUp = { wakeUpInterval: 3600, controllerNodeId: 1 };
  readonly groups = new Map<number, { nodeIds: number[]; endpoints: { nodeId: number; endpoint: number }[] }>();
  readonly #states = new Map<number, Map<string, unknown>>();
  #lastSecureCommand?: CommandClass;

  constructor(
    readonly node: MockNode,
    readonly model: Model,
    private readonly options: { joining?: boolean; strictSecurity?: boolean; record(frame: Received): void },
  ) {
    this.asleep = !!model.commandClasses['Wake Up'] && !options.joining;
    for (let id = 1; id <= model.groups; id++) {
      this.groups.set(id, { nodeIds: id === 1 && !options.joining ? [1] : [], endpoints: [] });
    }
    if (!options.joining) this.#dropOtherKeys();
    node.defineBehavior(
      {
        handleCC: (_controller, _node, command) => this.#receive(command),
        transformResponse: (_controller, _node, _command, response) => this.#hideSecureClasses(response),
      },
      missingBehaviours(this),
    );
  }

  get reachable() {
    return !this.dead && !this.asleep;
  }

  /** The mock's own state, with keys such as "MultilevelSwitch_currentValue". The root mirrors endpoint 1. */
  state(endpoint = 0) {
    const index = Math.max(endpoint, 1);
    if (!this.#states.has(index)) this.#states.set(index, new Map());
    return this.#states.get(index);
  }

  /** Sends an unsolicited command, at the security that the host last used with this device. */
  async report(cc: CommandClass) {
    const asked = this.#lastSecureCommand;
    if (asked) await this.node.sendResponse(asked, { action: 'sendCC', cc, ackRequested: false });
    else await this.node.sendToController(createMockZWaveRequestFrame(cc, { ackRequested: false }));
  }

  /** Wakes a sleeper, which then listens until it is told "no more information". */
  async wake() {
    this.asleep = false;
    await this.report(new WakeUpCCWakeUpNotification({ nodeId: 1 }));
  }

  #receive(command: CommandClass) {
    const security = securityOf(command);
    const supervised = command.isEncapsulatedWith(CommandClasses.Supervision);
    this.options.record({
      at: now(),
      nodeId: this.node.id,
      endpoint: command.endpointIndex,
      commandClass: command.ccId,
      command: command.ccCommand,
      name: command.constructor.name,
      security,
      supervised,
      cc: command,
    });
    // The mock keeps one state for all of a node's endpoints.
    this.node.state = this.state(command.endpointIndex);
    if (command instanceof Security2CCCommandsSupportedGet) this.#dropOtherKeys();
    answerNonceRequest(this.node, command);
    if (security !== 'none' && command.endpointIndex === 0) this.#lastSecureCommand = command;
    return security === 'none' && this.#isGuarded(command.ccId) ? { action: 'stop' } : undefined;
  }

  #isGuarded(classId: number) {
    return this.options.strictSecurity && this.node.implementedCCs.get(classId)?.secure;
  }

  #hideSecureClasses(response) {
    if (response.cc instanceof ZWaveProtocolCCNodeInformationFrame) {
      response.cc.supportedCCs = response.cc.supportedCCs.filter((id) => !this.#isGuarded(id));
    }
    return response;
  }

  /** The mock gives an S2 node every key, so that each would look like Access Control. */
  #dropOtherKeys() {
    const { securityManagers, capabilities, encodingContext, controller } = this.node;
    if (!securityManagers.securityManager2) return;
    for (const other of S2_CLASSES.filter((id) => !capabilities.securityClasses.has(id))) {
      securityManagers.securityManager2.networkKeys.delete(other);
      encodingContext.setSecurityClass(controller.ownNodeId, other, false);
    }
  }
}
