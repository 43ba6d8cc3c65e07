/** What the worker tells the page. */
import type { NetworkInfo, NodeEvent, NodeState } from '../zwave/network/state';
import type { Announcement, TimedCommand } from '../automation/rules/model';
import type { ErrorCode } from '../core/errors';
import type { SystemSettings } from '../home/binding';
import type { SystemStatus } from '../home/system';
import type { Device, DeviceEvent } from '../home/model';
import type { Progress } from '../core/job';
import type { LinkCounters, StickHealth } from '../zwave/serial-api/types';

export interface Connection {
  /** `lost`: the stick went away, and is connected again when it comes back. */
  state: 'idle' | 'connecting' | 'connected' | 'lost';
  kind?: 'stick' | 'demo';
  /** Of a stick on the network. */
  address?: string;
  /** Why the last connect failed, or the connection was lost. */
  error?: { code?: ErrorCode; message: string };
  /** The network that the stick has. Another may be open meanwhile. */
  homeId?: number;
  /** While `lost`: its port has been gone for a while. The browser forgets a stick that has no USB serial number. */
  portGone?: boolean;
  health?: StickHealth;
  since?: number;
}

/** A running hub that is followed in place of a stick. */
export interface HubConnection {
  address: string;
  homeId: number;
  /** `lost`: it is tried again until it answers. */
  state: 'connected' | 'lost';
  error?: string;
  since?: number;
  schema?: number;
  serverVersion?: string;
  driverVersion?: string;
}

export interface JobState extends Progress {
  id: number;
  /** Lets a page find its own job, such as `heal`. */
  kind: string;
  title: string;
  nodeId?: number;
  /** Closing the tab now could do harm. */
  critical?: boolean;
  cancellable: boolean;
}

/** A connection to a system other than Z-Wave. */
export interface SystemSummary {
  id: string;
  /** Without its secrets. */
  settings: SystemSettings;
  /** The names of the secrets that are stored for it. */
  secrets: string[];
  status: SystemStatus;
  paused: boolean;
  demo: boolean;
}

/** Passing state by topic. A topic is replaced whole. An API module adds its own by declaration merging. */
export interface Live {
  connection: Connection;
  hub: HubConnection | undefined;
  jobs: JobState[];
  systems: SystemSummary[];
  /** `elsewhere`: it is on in another tab. */
  automation: 'on' | 'off' | 'elsewhere';
  /** Why changes can't be stored at the moment. */
  storageError: string | undefined;
  /** Why the browser's database can't be used, so that everything is kept in memory and ends with the tab. */
  storageRefused: string | undefined;
  /** The last unexpected error of background work. */
  fault: { at: number; message: string } | undefined;
  counters: LinkCounters;
  /** These count up when the journal, the list of stored networks, the keys or the traffic log has changed. */
  journalRevision: number;
  networksRevision: number;
  keysRevision: number;
  trafficRevision: number;
  /** Likewise for the other systems' journal and traffic, and for the items' names. */
  linesRevision: number;
  scenesRevision: number;
  calendarsRevision: number;
  homeJournalRevision: number;
  itemsRevision: number;
  rulesRevision: number;
  /** The timed commands that won't end by themselves, since automation is off or their device does not obey. */
  stuckCommands: TimedCommand[];
  /** The last few things that rules want the page to show, say or play. */
  announcements: (Announcement & { id: number })[];
}

/** A batch of changes. The first one that a subscriber gets has `reset` and every topic. */
export interface Patch {
  /** Another network, or none, is open: drop every node first. */
  reset?: boolean;
  /** With `reset`, absent means that no network is open. */
  info?: NetworkInfo;
  /** Whole nodes. A large network comes in several patches. */
  nodes: NodeState[];
  removed: number[];
  events: NodeEvent[];
  /** The same for the devices of every system, as the home has them. `reset` drops these too. */
  devices: Device[];
  removedDevices: string[];
  deviceEvents: DeviceEvent[];
  live: Partial<Live>;
}
