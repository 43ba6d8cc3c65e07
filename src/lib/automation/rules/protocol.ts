/** The messages between the driver's worker, which has the home, and the worker in which scripts run. */
import type { DeviceEvent, DeviceValue, Kind, Origin, ValueChange } from '../../home/model';
import type { Announcement, CalendarHolidays, DaysOff, Place, RuleState, Run, Script } from './model';

export interface ItemFacts extends Pick<
  DeviceValue,
  'id' | 'label' | 'type' | 'role' | 'unit' | 'writable' | 'min' | 'max' | 'options' | 'part' | 'updated' | 'secret'
> {
  name: string;
  device: string;
  /** That of its part, or else of its device. */
  kind: Kind;
  state: unknown;
}

export interface DeviceFacts {
  id: string;
  name: string;
  room?: string;
  kind: Kind;
  online: boolean;
  actions: { id: string; label: string; role?: string; part?: string }[];
  items: ItemFacts[];
}

/** What goes on in the home. */
export type News =
  | { type: 'home'; devices: DeviceFacts[]; formerNames: [former: string, present: string][] }
  | { type: 'device'; device: DeviceFacts }
  | { type: 'removed'; device: string }
  | { type: 'value'; change: ValueChange }
  | { type: 'command'; device: string; id: string; to: unknown; by: Origin }
  | { type: 'event'; event: DeviceEvent }
  | { type: 'switch'; on: boolean }
  | { type: 'place'; place: Place | undefined }
  | { type: 'days-off'; daysOff: DaysOff; ofCalendars?: CalendarHolidays }
  | { type: 'cache'; entries: [string, string][] };

export type Loadable = Pick<Script, 'name' | 'source' | 'uses' | 'off'>;

export interface Loaded {
  rules: RuleState[];
  uses: string[];
  imports: string[];
}

/** What the sandbox is asked to do. Each is answered. */
export type Task =
  | { task: 'load'; script: Loadable }
  | { task: 'unload'; script: string }
  | { task: 'enable'; script: string; rule: string; on: boolean }
  | { task: 'run'; script: string; rule: string }
  | { task: 'try'; script: Loadable; from: number };

/** What a rule asks of the home. Each is answered. */
export type Request = { rule: string } & (
  | { ask: 'set'; item: string; to: unknown; timed?: { ms: number; then?: unknown } }
  | { ask: 'invoke'; device: string; action: string; input: object }
  | { ask: 'history'; item: string }
  | { ask: 'events'; device: string }
  | { ask: 'scenes' }
  | { ask: 'scene'; name: string }
  | { ask: 'publish'; topic: string; payload: string; retain: boolean }
  | ({ ask: 'announce' } & Announcement)
);

/** What the sandbox tells unasked. */
export type Report =
  | { type: 'run'; run: Run }
  | { type: 'rule'; script: string; rule: RuleState }
  | { type: 'cached'; key: string; json: string | undefined }
  | { type: 'used'; item: string }
  | { type: 'stopped'; script: string; why: string }
  /** The script whose code runs now, so that one which never returns can be named. */
  | { type: 'busy'; script: string | undefined }
  /** The interpreter can't go on, and must be started anew. */
  | { type: 'crashed'; why: string };

export interface Answer {
  type: 'answer';
  id: number;
  result?: unknown;
  error?: { name: string; message: string };
}

export type ToSandbox = News | Answer | { type: 'question'; id: number; question: Task };
export type FromSandbox = Report | Answer | { type: 'question'; id: number; question: Request };

export interface Sandbox {
  post(message: ToSandbox): void;
  end(): void;
}

export type StartSandbox = (receive: (message: FromSandbox) => void) => Promise<Sandbox>;
