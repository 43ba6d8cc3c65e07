import type { EndpointSpec, EndpointState, GroupSpec, ParameterSpec } from '../spec';
import type { Sendable } from './behaviour';
import { behaviourOf } from './behaviours/registry';
import type { Device } from './device';

/** The root device (index 0) or one of its endpoints. A test may change any of its data. */
export class DeviceEndpoint {
  readonly deviceClass: [number, number];
  readonly classes: Record<number, number>;
  readonly parameters: Record<number, ParameterSpec>;
  /** Group 1 comes first. */
  readonly groups: GroupSpec[];
  readonly state: EndpointState;

  constructor(
    readonly device: Device,
    readonly index: number,
    spec: EndpointSpec,
  ) {
    const { deviceClass, classes, parameters = {}, groups = [], state = {} } = spec;
    const own = structuredClone({ classes, parameters, groups, state });
    this.deviceClass = deviceClass;
    this.classes = own.classes;
    this.parameters = own.parameters;
    this.groups = own.groups;
    this.state = own.state;
    for (const parameter of Object.values(this.parameters)) parameter.default ??= parameter.value;
  }

  get classIds(): number[] {
    return Object.keys(this.classes).map(Number);
  }

  /** 0 for a class that it doesn't have. */
  version(classId: number): number {
    return this.classes[classId] ?? 0;
  }

  /** The value where the class has reached `version`, for a field that this version added. */
  since<T>(classId: number, version: number, value: T): T | undefined {
    return this.version(classId) >= version ? value : undefined;
  }

  /** Sends a command to the members of the lifeline, or the present state of a class that is given by its id. */
  async report(what: Sendable | number): Promise<void> {
    const commands = typeof what === 'number' ? (behaviourOf(what)?.reports?.(this) ?? []) : [what];
    for (const command of commands) await this.sendToGroup(1, command);
  }

  /** An endpoint whose lifeline is empty uses that of the root device. */
  async sendToGroup(group: number, command: Sendable): Promise<void> {
    const { device, index } = this;
    const own = this.groups[group - 1]?.members ?? [];
    const members = own.length || group !== 1 ? own : (device.root.groups[0]?.members ?? []);
    for (const member of members) {
      // Only a Multi Channel association lets the receiver see which endpoint spoke.
      const addressed = member.endpoint === undefined ? {} : { endpoint: index, peerEndpoint: member.endpoint };
      const swapped = device.faults.swapsEndpoints && index > 0 ? { endpoint: 1, peerEndpoint: index } : {};
      for (let copy = 0; copy < (device.faults.copies ?? 1); copy++) {
        await device.send(command, { peer: member.nodeId, ...addressed, ...swapped });
      }
    }
  }
}
