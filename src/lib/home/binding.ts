/** What a folder in `bindings/` exports, and what it is handed. */
import type { Clock } from '../core/clock';
import type { Random } from '../core/random';
import type { NetworkAccess } from '../ports/network-access';
import type { Port } from '../ports/port';
import type { Home } from './home';
import type { Records } from './records';
import type { System } from './system';

export const SYSTEM_TYPES = ['mqtt', 'lutron', 'lcn', 'global-cache'] as const;
export type SystemType = (typeof SYSTEM_TYPES)[number];

/** The kind of the record that holds a connection's settings. */
export const SYSTEM_RECORD = 'system';

/** What the user entered for one connection. A binding adds its own fields. */
export interface SystemSettings {
  type: SystemType;
  address: string;
  name?: string;
  user?: string;
  password?: string;
  [own: string]: unknown;
}

export interface BindingServices {
  clock: Clock;
  random: Random;
  /** A serial port (`serial:…`) or anything on the network. Rejects where a serial port is not plugged in. */
  port(address: string): Promise<Port>;
  network: Pick<NetworkAccess, 'get' | 'search'>;
  /** This connection's own storage. It goes when the connection is removed. */
  records: Records;
  /** For a system that passes the other systems' devices on. */
  home: Home;
  /** Its other end is simulated. */
  demo: boolean;
}

export interface Binding<Settings extends SystemSettings = SystemSettings> {
  /** Refuses what it can't use with `invalidInput`, and fills in the defaults. No error repeats a secret. */
  check(given: SystemSettings): Settings;
  /** The settings that never leave the worker, beside `password`. */
  secrets?: string[];
  /** It does nothing until it is run. */
  create(id: string, settings: Settings, services: BindingServices): System;
  /** Devices of other systems have gone for good while this connection is paused. `records` are its own. */
  missed?(isGone: (device: string) => boolean, records: Records): Promise<void>;
  /** What the user can ask for with no connection yet, such as a search of the local network. */
  tasks?: Record<string, (input: Record<string, unknown>, network: NetworkAccess) => Promise<unknown>>;
}

/** A simulated other end, for the demo. */
export interface SimulatedSystem {
  settings: SystemSettings;
  network: NetworkAccess;
  stop(): void;
}
