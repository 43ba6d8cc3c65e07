import type { StartSandbox } from '../automation/rules/protocol';
import type { DeviceCatalog } from '../zwave/catalog/catalog';
import type { FileService } from '../formats/service';
import type { SimulatedSystem, SystemType } from '../home/binding';
import type { Store } from '../store/store';
import type { ByteStream } from '../ports/byte-stream';
import type { NetworkAccess } from '../ports/network-access';
import type { GrantedPort, Port } from '../ports/port';
import type { Clock } from '../core/clock';
import type { Random } from '../core/random';
import type { Keys } from '../zwave/transport/types';

export interface Demo {
  connect(): ByteStream;
  /** The port of a Zniffer that stands beside the stick. */
  zniffer: Port['open'];
  keys: Keys;
  names: { id: number; name?: string; room?: string }[];
  /** What a visitor to the simulated house can do by hand, such as wake or move a device. */
  hands: Record<string, (...input: never[]) => unknown>;
  stop(): void;
}

/** How this tab takes turns at a stored network with the browser's other tabs. */
export interface Tabs {
  /** Resolves to the function that unlocks. Rejects with `other-tab`. */
  lock(homeId: number, waitMs: number): Promise<() => void>;
  /** The same for anything else that only one tab may do. `refusal` is the message where another has it. */
  claim(name: string, waitMs: number, refusal: string): Promise<() => void>;
  /** No other tab has called `markLast` since this one did. */
  wasLast(homeId: number): boolean;
  markLast(homeId: number): Promise<void>;
}

/** What the API is handed: the browser's in the worker, the simulator's and a virtual clock in tests. */
export interface Environment {
  clock: Clock;
  random: Random;
  store: Store;
  tabs: Tabs;
  catalog: DeviceCatalog;
  /** In a worker of its own, so that no file keeps the radio waiting. */
  files: Pick<FileService, keyof FileService>;
  /** In the order of `navigator.serial.getPorts()`. Rejects with `no-web-serial`. */
  ports(): Promise<GrantedPort[]>;
  /** Ports by network address, HTTP GET and the search of the local network. It loads them on first use. */
  network(): Promise<NetworkAccess>;
  /** Starts the worker in which scripts run. */
  startSandbox: StartSandbox;
  startDemo(firstVisit: boolean): Promise<Demo>;
  simulate(type: SystemType): Promise<SimulatedSystem>;
}
