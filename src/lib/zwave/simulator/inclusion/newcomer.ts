import { sha1 } from '@noble/hashes/legacy.js';
import { ClassId } from '../../command-classes/framework/ids';
import type { SecurityClass } from '../../command-classes/framework/model';
import { maskOfClasses } from '../../command-classes/security-2';
import { Emitter } from '../../../core/emitter';
import type { Random } from '../../../core/random';
import { newKeyPair, type KeyPair } from '../../transport/crypto/ecdh';
import type { DeviceSpec, EndpointSpec } from '../spec';

export interface NewcomerOptions {
  /** The classes that it asks for. With only `S0_Legacy` it has no S2 at all. */
  requests?: SecurityClass[];
  /** While it has power, it asks to join any stick that listens for SmartStart. */
  smartStart?: boolean;
  longRange?: boolean;
  /** It has no DSK on a label, and asks for the controller's PIN to be typed on its keypad. */
  clientSideAuth?: boolean;
  powered?: boolean;
  /** It falls silent instead of sending the key exchange's command with this title. */
  silentAt?: string;
  /** How long it takes over its KEX Report. The spec allows ten seconds. */
  kexReportMs?: number;
  /** How long after its last frame it learns that this has arrived. It turns its new keys down until then. */
  loadsKeysAfterMs?: number;
  /** It answers our grant with a KEX Fail. */
  refusesKeys?: boolean;
  /** The protocol's part of the inclusion fails after it has been given an id. */
  failsToJoin?: boolean;
}

const digits = (value: number, length: number): string => String(value).padStart(length, '0');

/** A device in its box: in no network, and with its factory settings. */
export class Newcomer {
  readonly keyPair: KeyPair;
  readonly keypad = new Emitter<{ typed: string }>();
  /** Its id while it is in the house's network. */
  nodeId?: number;

  constructor(
    readonly spec: DeviceSpec,
    readonly options: NewcomerOptions,
    random: Random,
  ) {
    this.keyPair = newKeyPair(random);
  }

  get requests(): SecurityClass[] {
    return this.options.requests ?? [];
  }

  get hasS2(): boolean {
    return this.requests.some((security) => security !== 'S0_Legacy');
  }

  get dsk(): string {
    const view = new DataView(Uint8Array.from(this.keyPair.publicKey).buffer);
    return Array.from({ length: 8 }, (_, block) => digits(view.getUint16(2 * block), 5)).join('-');
  }

  get pin(): string {
    return this.dsk.slice(0, 5);
  }

  /** The text of the QR code on its label. */
  get qrCode(): string {
    const { manufacturerId, productType, productId, firmware, deviceClass } = this.spec;
    const [major = 0, minor = 0] = firmware.split('.').map(Number);
    const product = [manufacturerId, productType, productId, major * 256 + minor].map((block) => digits(block, 5));
    const body = [
      digits(maskOfClasses(this.requests), 3),
      this.dsk.replaceAll('-', ''),
      `0010${digits(deviceClass[0] * 256 + deviceClass[1], 5)}00000`,
      `0220${product.join('')}`,
      this.options.longRange ? '0803003' : '',
    ].join('');
    const [high = 0, low = 0] = sha1(new TextEncoder().encode(body));
    return `90${this.options.smartStart ? '01' : '00'}${digits(high * 256 + low, 5)}${body}`;
  }

  /** Bytes 8 to 11 of its DSK name it in its requests, and bytes 12 to 15 are the controller's proof. */
  get homeIds(): { nwi: number; auth: number } {
    const view = new DataView(Uint8Array.from(this.keyPair.publicKey).buffer);
    return { nwi: ((view.getUint32(8) | 0xc0000000) & ~1) >>> 0, auth: (view.getUint32(12) & 0x3fffffff) | 1 };
  }

  /** What it is when it has just been given an id. */
  specAs(id: number): DeviceSpec {
    const unlinked = <T extends EndpointSpec>(endpoint: T): T => ({
      ...endpoint,
      groups: endpoint.groups?.map((group) => ({ ...group, members: [] })),
    });
    const { classes, wakeUp, endpoints } = this.spec;
    const s2 = this.hasS2 ? [ClassId.Security2, ClassId.Supervision, ClassId.TransportService] : [];
    const s0 = this.requests.includes('S0_Legacy') ? [ClassId.Security] : [];
    return {
      ...unlinked(this.spec),
      id,
      security: undefined,
      endpoints: endpoints?.map(unlinked),
      wakeUp: wakeUp && { ...wakeUp, target: 0, interval: 0 },
      classes: { ...classes, ...Object.fromEntries([...s2, ...s0].map((classId) => [classId, 1])) },
    };
  }
}
