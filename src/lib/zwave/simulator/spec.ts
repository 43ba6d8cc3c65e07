/** A house as plain data. builders.ts makes these compactly. */
import type { AssociationTarget, SecurityClass } from '../command-classes/framework/model';
import type { DeviceFaults } from './device/faults';
import type { ProfileName } from './stick/profiles';

/** Metres. The ground floor is 0. */
export interface Position {
  x: number;
  y: number;
  floor?: number;
}

export interface Wall {
  from: Position;
  to: Position;
  lossDb: number;
}

export type KeyName = SecurityClass | 'LR_S2_Authenticated' | 'LR_S2_AccessControl';

/** Each key is 32 hex digits. */
export type HouseKeys = Partial<Record<KeyName, string>>;

export interface ParameterSpec {
  size: number;
  /** Signed or unsigned; the device keeps the bytes. */
  value: number;
  /** A value outside these is refused. */
  min?: number;
  max?: number;
  default?: number;
  name?: string;
  description?: string;
  readOnly?: boolean;
  writeOnly?: boolean;
}

export interface GroupSpec {
  name: string;
  capacity: number;
  members: AssociationTarget[];
}

/** What an endpoint's behaviours read and change. A behaviour may keep more here, under keys of its own. */
export interface EndpointState {
  /** With Application Status, the device answers its next write so, and doesn't obey it. */
  refusesNext?: 'busy' | 'rejected';
  on?: boolean;
  /** 0 to 99. */
  level?: number;
  /** Electric readings by scale. */
  meter?: Record<number, number>;
  /** Readings by sensor type, each on scale 0 unless `sensorScales` says otherwise. */
  sensors?: Record<number, number>;
  sensorScales?: Record<number, number>;
  /** By sensor type. */
  binarySensors?: Record<number, boolean>;
  /** The events that it can send, by notification type. */
  notifications?: Record<number, number[]>;
  /** The event now standing, by notification type. */
  activeNotifications?: Record<number, number>;
  /** The byte that it reports. */
  battery?: number;
  thermostatMode?: number;
  thermostatModes?: number[];
  /** Degrees Celsius by setpoint type. */
  setpoints?: Record<number, number>;
  /** 0 is open and 255 is locked. */
  lockMode?: number;
  [more: string]: unknown;
}

export interface EndpointSpec {
  /** Generic and specific. */
  deviceClass: [number, number];
  /** Versions by class id. */
  classes: Record<number, number>;
  parameters?: Record<number, ParameterSpec>;
  /** Group 1 comes first. */
  groups?: GroupSpec[];
  state?: EndpointState;
}

/** Reports that a device sends to its lifeline by itself. */
export interface Reporting {
  classId: number;
  endpoint?: number;
  /** The parameter that holds the interval in seconds, or else the fixed interval. 0 turns the reports off. */
  parameter?: number;
  seconds?: number;
}

export interface WakeUpSpec {
  /** Seconds; 0 leaves it asleep until it is woken by hand. */
  interval: number;
  target: number;
  /** How long it stays awake after the last frame that it heard. */
  awakeMs: number;
  /** It falls asleep this long after waking, whatever it hears. */
  longestAwakeMs?: number;
}

export interface DeviceSpec extends EndpointSpec {
  id: number;
  name?: string;
  room?: string;
  manufacturerId: number;
  productType: number;
  productId: number;
  firmware: string;
  /** Endpoint 1 comes first. */
  endpoints?: EndpointSpec[];
  /** Makes it listen for a beam at this interval in ms; `true` is 1000. */
  flirs?: boolean | 250;
  /** Makes it a sleeper. */
  wakeUp?: WakeUpSpec;
  /** The class that it was included with. The house needs that key. */
  security?: SecurityClass;
  /** Further classes whose keys it holds. Under those it lists nothing. */
  lowerClasses?: SecurityClass[];
  /** Classes that it offers in the clear although it is secure, beside those that every device does. */
  inTheClear?: number[];
  /** Classes that it sends, and lists after the mark in its node information. */
  controls?: number[];
  /** In the stick's list, and without power. */
  dead?: boolean;
  /** Left out, it stands within a few metres of the stick. */
  position?: Position;
  /** Loss on all its links, as from a metal box. */
  shieldingDb?: number;
  maxSpeedKbps?: 9.6 | 40 | 100;
  /** From hearing a question to sending the answer. */
  answerMs?: number;
  reporting?: Reporting[];
  faults?: DeviceFaults;
}

export interface StickSpec {
  /** A real stick, with its ids, SDK, functions and faults. It takes the place of `series`. */
  profile?: ProfileName;
  series?: 500 | 700 | 800;
  /** Such as `7.21.4`. */
  sdk?: string;
  ownNodeId?: number;
  /** 0 for a network without one. Left out, the stick is the SUC and SIS. */
  sucNodeId?: number;
  region?: number;
  /** As the last host left it. */
  nodeIdBits?: 8 | 16;
  /** Function ids that this stick neither lists nor answers. */
  without?: number[];
  /** False gives the bare status of old sticks, with no route and no RSSI. */
  transmitReports?: boolean;
  position?: Position;
}

export interface HouseSpec {
  homeId?: number;
  keys?: HouseKeys;
  stick?: StickSpec;
  devices: DeviceSpec[];
  walls?: Wall[];
  /** The region that the devices were made for; the stick's own where left out. */
  region?: number;
}
