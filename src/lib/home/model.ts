/** The devices of every system in one model. All of it is plain data, so it crosses Comlink as it is. */

export const KINDS = [
  'light',
  'switch',
  'fan',
  'cover',
  'garage',
  'lock',
  'siren',
  'valve',
  'thermostat',
  'sensor',
  'button',
  'other',
] as const;
export type Kind = (typeof KINDS)[number];

/**
 * What a value means, whatever system it comes from. `level` and `position` are percentages, and 100 is fully on or open.
 * `switch` is true when on, `lock` when locked and `contact` when open. `infrared` takes a code to send.
 */
export type Role =
  | 'switch'
  | 'level'
  | 'position'
  | 'tilt'
  | 'color'
  | 'color-temperature'
  | 'lock'
  | 'alarm-panel'
  | 'setpoint'
  | 'mode'
  | 'temperature'
  | 'humidity'
  | 'illuminance'
  | 'power'
  | 'energy'
  | 'voltage'
  | 'current'
  | 'motion'
  | 'contact'
  | 'leak'
  | 'smoke'
  | 'tamper'
  | 'battery'
  | 'infrared';

export interface ValueMeta {
  label: string;
  /** `enum` is a number with `options`; `color` is `#rrggbb`; `data` is any plain data, for a control of its own. */
  type: 'boolean' | 'number' | 'enum' | 'text' | 'color' | 'data';
  /** Where a page puts it: controls first, then readings, then the rest folded away. */
  category: 'control' | 'reading' | 'setting' | 'diagnostic';
  writable?: boolean;
  unit?: string;
  min?: number;
  max?: number;
  step?: number;
  /** Names for an enum's numbers, or for a boolean's states (0 and 1). */
  options?: { value: number; label: string }[];
  /** The present state deserves attention: smoke, a leak, a jam, a low battery. */
  alert?: boolean;
}

/** How the user's last write to something is going. */
export interface WriteState {
  state: 'queued' | 'pending' | 'confirmed' | 'unconfirmed' | 'failed';
  target: unknown;
  error?: string;
}

/** Marks what a hub knew and the device has not told us itself. */
export interface Hint {
  /** Such as `Z-Wave JS's cache`. */
  source: string;
  /** When the hub read it or, where it has not noted that, the last time at which it knew it. */
  at: number;
}

export interface DeviceValue extends ValueMeta {
  /** Unique within its device. */
  id: string;
  role?: Role;
  writable: boolean;
  /** `null` where the device has not said. */
  value: unknown;
  updated?: number;
  hint?: Hint;
  write?: WriteState;
  /** Of several with its role, the one that stands for the device: the setpoint in use, the room's temperature. */
  main?: boolean;
  /** The device's last report, where that can't be true. `value` is then the one before it. */
  impossible?: number;
  /** The id of the `Part` that it belongs to, in a device that has several. */
  part?: string;
  /** What is written to it, such as a code, stays out of the journal. */
  secret?: boolean;
  /** Its system's own card draws it, so the basic controls leave it out. */
  onCard?: boolean;
}

/** One of several loads, endpoints or components of a device. */
export interface Part {
  id: string;
  label: string;
  kind: Kind;
}

/** Something that a device can be told to do and that is no state, such as `stop` or `press`. */
export interface DeviceAction {
  id: string;
  label: string;
  part?: string;
  /** `on` turns a dimmer on at its last level, and `stop` halts a cover. The basic controls draw these themselves. */
  role?: 'on' | 'stop';
  onCard?: boolean;
  /** What it asks for. Without any, it is a plain button. */
  inputs?: ({ id: string; optional?: boolean; secret?: boolean } & Omit<ValueMeta, 'category'>)[];
}

export interface Device {
  /** Unique in the home. It starts with its system's id and a colon. */
  id: string;
  system: string;
  /** Differs when another device has taken over this id, so that no item passes to it. */
  identity?: string;
  /** Of a Z-Wave device. */
  homeId?: number;
  nodeId?: number;
  name: string;
  room?: string;
  /** Its maker and model, in words. */
  product?: string;
  kind: Kind;
  online: boolean;
  /** It opens a door or sounds an alarm, though its kind may not say so. */
  guarded?: boolean;
  /** It is simulated. */
  demo?: boolean;
  lastSeen?: number;
  parts?: Part[];
  values: DeviceValue[];
  actions?: DeviceAction[];
  /** Facts for its page, by label. */
  properties?: Record<string, string>;
  /** Plain data for a card of its system's own, such as a keypad's layout. */
  detail?: unknown;
}

/** A device has told of a value. Where it only repeats it, `value` equals `was`. */
export interface ValueChange {
  device: string;
  id: string;
  value: unknown;
  was: unknown;
  at: number;
}

/** Something that happened, such as a key press, as opposed to a state. Never holds a code. */
export interface Happening {
  /** The same for every event of its sort, such as `scene`. */
  key: string;
  text: string;
  data?: Record<string, unknown>;
  alert?: boolean;
}

export interface DeviceEvent extends Happening {
  device: string;
  part?: string;
  at: number;
}

/** Those that act with nobody at the page. The automation switch holds them back. */
export const AUTOMATIC_ACTORS = ['rule', 'calendar', 'mqtt'] as const;
export const ACTORS = ['user', 'master', 'inclusion', ...AUTOMATIC_ACTORS] as const;
export type Actor = (typeof ACTORS)[number];

/** Who asks for a change. `name` is that of the rule, the calendar or the scene. */
export interface Origin {
  actor: Actor;
  name?: string;
}

export function isAutomatic(actor: Actor): boolean {
  return (AUTOMATIC_ACTORS as readonly Actor[]).includes(actor);
}
