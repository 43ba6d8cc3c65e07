/** How a system joins the home. */
import type { Emitter } from '../core/emitter';
import type { ErrorCode } from '../core/errors';
import type { Device, DeviceEvent, Origin, ValueChange } from './model';

export interface ChangeResult {
  state: 'queued' | 'confirmed' | 'unconfirmed';
  /** What a task gave. */
  result?: unknown;
}

export interface SystemStatus {
  /** `lost`: it could not be reached or went away, and is being tried again. */
  state: 'connecting' | 'connected' | 'lost';
  /** The last failure, in plain words. It stays until the next success. */
  error?: { code?: ErrorCode; message: string };
  /** What is at the other end, such as a model and its firmware. */
  description?: string;
}

/** One message on a system's wire, for Traffic. No field holds a password. */
export interface WireLine {
  at: number;
  direction: 'in' | 'out';
  device?: string;
  /** What it means. */
  text: string;
  raw: string;
  problem?: boolean;
}

/** What a system knows to be wrong with itself, for the check-up. */
export interface SystemFinding {
  id: string;
  severity: 'critical' | 'warning' | 'note';
  device?: string;
  title: string;
  evidence: string;
  advice: string;
}

/** One point in a value's history. */
export interface Reading {
  at: number;
  value: number;
  unit?: string;
}

export interface Past {
  /** Oldest first. */
  history(device: string, value: string): Promise<Reading[]>;
  /** Newest first. */
  events(device: string): Promise<DeviceEvent[]>;
}

/** The start of a device's item names, and their endings by value id. */
export interface Naming {
  device: string;
  values: Record<string, string | undefined>;
}

export interface SystemEvents {
  /** A device has appeared, or anything about it has changed. It comes before the `value` that it carries. */
  device: Device;
  removed: string;
  value: ValueChange;
  event: DeviceEvent;
  status: SystemStatus;
  line: WireLine;
}

/** Callers go through `Home`, which checks the input and the automation switch and stores the journal's entry first. */
export interface System {
  id: string;
  /** A system that has this keeps its own journal, history and events. For any other, the home keeps them. */
  past?: Past;
  /** Without it, items are named after the device's room and name, and the value's label. */
  naming?(device: Device): Naming;
  devices(): Iterable<Device>;
  events: Emitter<SystemEvents>;
  set(device: string, value: string, to: unknown, by: Origin): Promise<ChangeResult>;
  invoke(device: string, action: string, input: object, by: Origin): Promise<ChangeResult>;
  /** Connects, and connects again, until the signal aborts. */
  run(signal: AbortSignal): Promise<void>;
  /** Its last words before the user removes it, such as withdrawing what it has announced. */
  leave?(): Promise<void>;
  findings?(): SystemFinding[];
  /** What the user can ask of the system as a whole, such as a scan or reading a project file. */
  tasks?: Record<string, (input: Record<string, unknown>) => Promise<unknown>>;
}
