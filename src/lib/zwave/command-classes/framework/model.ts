/** What is known about a device. All of it is plain data: it crosses Comlink and is stored as it is. */
import type { Happening, Hint, Kind, ValueMeta, WriteState } from '../../../home/model';

export type { Happening, Hint, ValueMeta, WriteState };

export type SecurityClass = 'S0_Legacy' | 'S2_Unauthenticated' | 'S2_Authenticated' | 'S2_AccessControl';

/** Highest first. */
export const SECURITY_CLASSES: readonly SecurityClass[] = [
  'S2_AccessControl',
  'S2_Authenticated',
  'S2_Unauthenticated',
  'S0_Legacy',
];

export const everySecurityClass = (): SecurityClass[] => [...SECURITY_CLASSES];

export interface Value extends ValueMeta {
  /** `endpoint-class-key`, such as `0-38-level`. */
  id: string;
  endpoint: number;
  commandClass: number;
  key: string;
  writable: boolean;
  /** `null` where the device has not said, or says that it doesn't know. */
  value: unknown;
  updated?: number;
  hint?: Hint;
  /** The device's last report, where that can't be true. `value` is then the one before it. */
  impossible?: number;
  write?: WriteState;
}

export interface Parameter {
  /** The bytes as one unsigned number. The definition or `info` says whether to read it as signed. */
  raw?: number;
  size?: number;
  /** What the device says of the parameter itself (Configuration version 3 and later). */
  info?: {
    name?: string;
    description?: string;
    format?: number;
    min?: number;
    max?: number;
    default?: number;
    readOnly?: boolean;
    altersCapabilities?: boolean;
    advanced?: boolean;
  };
  hint?: Hint;
  write?: WriteState;
}

export interface AssociationTarget {
  nodeId: number;
  /** Present for a Multi Channel target, where 0 is not the same as absent. */
  endpoint?: number;
}

export interface Group {
  name?: string;
  profile?: number;
  capacity?: number;
  /** Undefined until read. */
  members?: AssociationTarget[];
  commands?: { commandClass: number; command: number }[];
  /** Of the members. */
  hint?: Hint;
}

export interface SupportedClass {
  /** Undefined until asked. */
  version?: number;
  /** Reached only with the node's security class. */
  secure?: boolean;
  /** The device sends this class without listing it as supported, so it is never asked about it. */
  unlisted?: boolean;
  /** What the class has learnt of the device, such as its scales. Its shape is the class's own. */
  facts?: object;
}

export interface Endpoint {
  index: number;
  genericClass?: number;
  specificClass?: number;
  /** What it is. `decideKinds` keeps it up to date. */
  kind?: Kind;
  classes: Record<number, SupportedClass>;
  parameters: Record<number, Parameter>;
  groups: Record<number, Group>;
}

export interface WakeUpState {
  /** Seconds, as are the limits. */
  interval?: number;
  target?: number;
  min?: number;
  max?: number;
  step?: number;
  default?: number;
  onDemand?: boolean;
  lastWakeUp?: number;
}

/** What command classes learn of the node as a whole. */
export interface DeviceFacts {
  manufacturerId?: number;
  productType?: number;
  productId?: number;
  serialNumber?: string;
  /** The application's, such as `1.13` or `10.20.1`. */
  firmware?: string;
  otherFirmware?: string[];
  hardwareVersion?: number;
  protocolVersion?: string;
  sdkVersion?: string;
  libraryType?: number;
  zwavePlus?: { version: number; roleType: number; nodeType: number };
  battery?: { level?: number; low: boolean };
  wakeUp?: WakeUpState;
}

/** What a command means for the endpoint that sent it. Objects are merged into what is known, one level deep. */
export type Change<Facts = object> =
  | {
      kind: 'value';
      key: string;
      /** Left out, it announces the value and keeps any reading. */
      value?: unknown;
      meta: ValueMeta;
      /** A reading that can't be true, in place of `value`. */
      impossible?: number;
      /** For a device that never says that a state has ended. */
      revert?: { afterMs: number; value: unknown; event?: Happening };
    }
  /** The value was a guess, made before the device had said what it has. */
  | { kind: 'forget'; key: string }
  | { kind: 'event'; event: Happening }
  | { kind: 'facts'; facts: Partial<Facts> }
  | { kind: 'device'; facts: DeviceFacts }
  | { kind: 'parameter'; number: number; parameter: Parameter }
  | { kind: 'group'; id: number; group: Group }
  /** Version 0 takes the class away. */
  | { kind: 'version'; classId: number; version: number }
  /** Adds or redescribes an endpoint. */
  | { kind: 'endpoint'; index: number; genericClass?: number; specificClass?: number; classIds: number[] }
  /** The device hints that its state changed, without saying how. */
  | { kind: 'refresh'; ownClass?: boolean }
  /** Its level is on the way, and it may not report its arrival. It is read after this long, and until it rests. */
  | { kind: 'moving'; forMs: number }
  | { kind: 'resting' };

export function valueId(endpoint: number, commandClass: number, key: string): string {
  return `${endpoint}-${commandClass}-${key}`;
}
