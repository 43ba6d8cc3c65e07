/** Which of a device's classes need which key, and the choice between S0 and S2. */
import { fromHex } from '../../../codec/bytes';
import { ClassId } from '../../../command-classes/framework/ids';
import { SECURITY_CLASSES, type SecurityClass } from '../../../command-classes/framework/model';
import { security as security0 } from '../../../command-classes/security';
import { security2 } from '../../../command-classes/security-2';
import { s0Keys } from '../../../transport/crypto/s0';
import { s2Keys } from '../../../transport/crypto/s2-keys';
import { isLongRange } from '../../radio/radio';
import type { HouseKeys, KeyName } from '../../spec';
import type { Sendable } from '../behaviour';
import type { Device } from '../device';
import type { DeviceEndpoint } from '../endpoint';
import type { Envelope, Received } from '../envelope';
import { DeviceS0 } from './s0';
import { DeviceS2 } from './s2';

const S0 = security0.commands;
const S2 = security2.commands;

const ALWAYS_IN_THE_CLEAR: readonly number[] = [
  ClassId.ZWavePlusInfo,
  ClassId.TransportService,
  ClassId.Crc16,
  ClassId.Supervision,
  ClassId.MultiCommand,
  ClassId.InclusionController,
  ClassId.Security,
  ClassId.Security2,
];

/** Devices from before S2 usually say who they are to anyone. */
const CLEAR_WITH_S0: readonly number[] = [...ALWAYS_IN_THE_CLEAR, ClassId.ManufacturerSpecific, ClassId.Version];

export class DeviceSecurity {
  readonly s0: DeviceS0;
  readonly s2: DeviceS2;
  readonly #granted = new Set<SecurityClass>();
  #queue: Promise<unknown> = Promise.resolve();
  #queued = 0;

  constructor(
    private readonly device: Device,
    keys: HouseKeys,
  ) {
    this.s0 = new DeviceS0(device);
    this.s2 = new DeviceS2(device);
    const { security, lowerClasses = [] } = device.spec;
    for (const granted of security ? [security, ...lowerClasses] : []) {
      const name = isLongRange(device.id) ? (`LR_${granted}` as KeyName) : granted;
      const key = keys[name];
      if (!key) throw new Error(`Node ${device.id} needs the house to have the key ${name}.`);
      this.grant(granted, fromHex(key));
    }
  }

  get highest(): SecurityClass | 'none' {
    return SECURITY_CLASSES.find((security) => this.#granted.has(security)) ?? 'none';
  }

  /** A secure command is on its way out, and may be waiting for a nonce. */
  get waiting(): boolean {
    return this.#queued > 0;
  }

  /** Gives it a network key, as the end of a key exchange does. */
  grant(security: SecurityClass, key: Uint8Array): void {
    this.#granted.add(security);
    if (security === 'S0_Legacy') this.s0.keys = s0Keys(key);
    else this.s2.keys.set(security, s2Keys(key));
    const classId = security === 'S0_Legacy' ? ClassId.Security : ClassId.Security2;
    for (const endpoint of this.device.endpoints) endpoint.classes[classId] = 1;
  }

  /** Leaves it without any key, as a key exchange that fails does. */
  dropKeys(): void {
    this.#granted.clear();
    this.s2.keys.clear();
    this.s0.keys = undefined;
  }

  permits(classId: number, security: Envelope['security']): boolean {
    const { highest } = this;
    const clear = highest === 'S0_Legacy' ? CLEAR_WITH_S0 : ALWAYS_IN_THE_CLEAR;
    const open = clear.includes(classId) || this.device.spec.inTheClear?.includes(classId) === true;
    return highest === 'none' || security === highest || open;
  }

  /** The classes that it lists in the clear, or to a question at that class. Z-Wave Plus Info comes first. */
  classesAt(security: Envelope['security'], endpoint: DeviceEndpoint): number[] {
    const listed = endpoint.classIds.filter((id) => {
      if (id === ClassId.Basic) return false;
      return security === 'none' ? this.permits(id, 'none') : security === this.highest && !this.permits(id, 'none');
    });
    return listed.sort((a, b) => Number(b === ClassId.ZWavePlusInfo) - Number(a === ClassId.ZWavePlusInfo));
  }

  /** Gives the command in a frame, or nothing where the frame was nonce traffic or can't be read. */
  open(from: number, frame: Uint8Array, multicast?: boolean): Pick<Received, 'bytes' | 'security'> | undefined {
    if (DeviceS2.handles(frame)) return multicast ? this.s2.groups.open(from, frame) : this.s2.open(from, frame);
    // While libs2 sends, it heeds no step of a key exchange in the clear but a KEX Fail.
    if (frame[0] === ClassId.Security2 && frame[1] !== S2.KexFail.id && this.s2.busy) return undefined;
    if (!DeviceS0.handles(frame)) return { bytes: frame, security: 'none' };
    const bytes = this.s0.open(from, frame);
    return bytes && { bytes, security: 'S0_Legacy' };
  }

  /** The reply to "which classes do you have at this key?"; undefined for any other command. */
  answer({ message, security, endpoint: index = 0 }: Received): Sendable[] | undefined {
    const endpoint = this.device.endpoints[index];
    if (!message || !endpoint || security === 'none') return undefined;
    if (message.command !== S0.CommandsSupportedGet && message.command !== S2.CommandsSupportedGet) return undefined;
    // libs2 gives this answer itself, and has no queue for it.
    if (message.command === S2.CommandsSupportedGet && !index && this.s2.busy) return [];
    const supported = this.classesAt(security, endpoint);
    return message.command === S0.CommandsSupportedGet
      ? [S0.CommandsSupportedReport({ reportsToFollow: 0, supported })]
      : [S2.CommandsSupportedReport({ supported })];
  }

  send(bytes: Uint8Array, { peer, security = this.highest, isReply }: Envelope): Promise<boolean> {
    if (security === 'none') return this.device.transmit(peer, bytes);
    this.#queued++;
    const sent = this.#queue
      .then(() =>
        security === 'S0_Legacy' ? this.s0.send(peer, bytes) : this.s2.send(peer, bytes, security, !isReply),
      )
      .finally(() => this.#queued--);
    this.#queue = sent;
    return sent;
  }
}
