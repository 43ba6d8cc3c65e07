/** What a command class declares. docs/contributing/command-classes.md walks through one. */
import type { StickInfo } from '../../serial-api/types';
import type { AnyCommand, Message } from './command';
import type { DeviceDefinition } from './definition';
import type { Change, Happening, DeviceFacts, Endpoint } from './model';
import type { Quirks } from './quirks';

/** One class on one endpoint, as known right now. Every member is live: it changes as answers arrive. */
export interface ClassView<Facts = object> {
  readonly nodeId: number;
  readonly ownNodeId: number;
  /** 1 until the device has said. */
  readonly version: number;
  readonly facts: Partial<Facts>;
  readonly endpoint: Readonly<Endpoint>;
  readonly device: Readonly<DeviceFacts>;
  readonly definition: DeviceDefinition | undefined;
  readonly quirks: Quirks;
  readonly now: number;
  /** The last known value of this class on this endpoint. */
  value(key: string): unknown;
}

export interface Asker<Facts = object> extends ClassView<Facts> {
  /** Gives undefined where the device doesn't answer. The report has been through `changes` by then. */
  ask<R>(question: Message<object, R>): Promise<R | undefined>;
  /** For an answer that comes in several reports; see the command's `more`. Empty where the device doesn't answer. */
  askAll<R>(question: Message<object, R>): Promise<R[]>;
  /** Records what follows from several answers together, or from a silence. */
  apply(...changes: Change<Facts>[]): void;
}

/**
 * A step only asks. The driver keeps each answer, so a step that was cut off simply runs again from its start.
 * Keep it deterministic: the same answers must lead to the same questions.
 */
export interface Step<Facts = object> {
  stage: 'identified' | 'usable' | 'complete';
  /**
   * `model`: the answers can't differ between two devices of one model and firmware, so one device is asked for all.
   * `device`: asked of each device. `state`: asked of each, and again by a refresh or a poll.
   */
  scope: 'model' | 'device' | 'state';
  /** The lowest version that has this step. */
  since?: number;
  rootOnly?: boolean;
  /** How many questions it may ask in vain before its first answer. The rest are then left out. */
  patience?: number;
  /**
   * A step of `complete` that only describes the device. It waits until every device's settings have been read, and
   * knows the class's version only where it has a `since`.
   */
  describes?: boolean;
  /** A step of `usable` that waits until the device's other classes and endpoints have told what matters most. */
  secondary?: boolean;
  /** Whether a question only stands for others, which the step asks where it goes unanswered. It is then not missed. */
  isShortcut?(question: Message): boolean;
  run(asker: Asker<Facts>): Promise<unknown>;
}

/** How to write one value. */
export interface Plan {
  send: Message[];
  /** Confirms the write where Supervision doesn't. */
  readBack: Message[];
  /** The value that the device then reports, where it differs from the one given; `null` where it can't be foretold. */
  expect?: unknown;
  /** With `expect: null`: whether a reported value can be the outcome. */
  accepts?(value: unknown): boolean;
  /** Motors report Supervision's success as they start. The value is read this long after it. */
  movesForMs?: number;
  /** The longest that the device may take to get there, as a lock or a blind does. It is asked until then. */
  settleMs?: number;
  /** Read back even after Supervision's success, because other values change too. */
  alwaysReadBack?: boolean;
  /** The command carries other values too. `readBack` is asked first, and the plan made again from its answers. */
  carriesOthers?: boolean;
  /** The device may round to a step of up to this size, which it doesn't tell. */
  rounding?: number;
  /** A value of the type `data` in words, for the queue and the journal. */
  describe?(value: never): string;
  /** Where the write changes other values too: the value that puts all of them back, or `null` for none. */
  restoredBy?: string | null;
}

export interface SetOptions {
  /** Seconds. */
  duration?: number;
}

export interface Performer<Facts = object> extends Asker<Facts> {
  readonly signal: AbortSignal;
  /**
   * Changes something on the device and enters it in the journal, so `note` never holds a code.
   * True where Supervision confirmed it; rejects where the device refused.
   * `check` reads the change back, or judges the command's own answer. It throws where the device has not taken the
   * change. Where it gives nothing, the entry stays unconfirmed and the write rejects with `no-answer`.
   * A read-back that shows a refusal is run once more, so `check` changes nothing. `supervised`: Supervision
   * has confirmed the change.
   * `isDoneAnyway` is asked after a refusal, which it overrules where the device is exactly as wanted.
   */
  write<R>(
    message: Message<object, R>,
    note: { what: string; before?: string; after?: string },
    check?: (answer?: R, supervised?: boolean) => unknown,
    isDoneAnyway?: () => Promise<boolean>,
  ): Promise<boolean>;
  /** Waits for a command that the device sends by itself. */
  next(accept: (message: Message) => boolean, timeoutMs: number): Promise<Message | undefined>;
}

/** Anything beyond setting one value: reset a meter, read a user code. */
export interface Action<Facts = object> {
  label: string;
  /** A page shows a plain button for it, where this holds. Without it, a control of the class's own calls it. */
  offered?(view: ClassView<Facts>): boolean;
  /** A question to put to the user first, for what can't be undone. */
  confirm?: string;
  /** Its input or result holds a code, or its result is the point; so it is never queued or stored for a sleeper. */
  immediate?: boolean;
  /** Somebody is at the device to wake it. It starts at once, and each command waits in memory for a sleeper. */
  attended?: boolean;
  /** It sends nothing, so it need not wait for a sleeper. */
  local?: boolean;
  /** The key of a value whose write this one overrules, as "stop" does for a blind that is on its way. */
  overrules?(input: Record<string, unknown>): string;
  /** `input` comes from the API unchecked. The result goes to the caller only, so it may hold a code. */
  run(actor: Performer<Facts>, input: Record<string, unknown>): Promise<unknown>;
}

/** What the controller says of itself when a device asks. */
export interface Controller {
  stick: Readonly<StickInfo>;
  /** 0 for a class that it lacks. */
  versionOf(classId: number): number;
}

export interface CommandClass<
  Facts = object,
  Commands = Record<string, AnyCommand>,
  Id = number,
  ActionName extends string = string,
> {
  id: Id;
  name: string;
  /** The highest version implemented. */
  version: number;
  commands: Commands;
  interview?: Step<Facts>[];
  /** The facts that the user chose and the device can't tell us. A re-interview keeps them. */
  userFacts?: string[];
  /** What a device has that lists this class only as one that it sends. */
  whereSent?: Change<Facts>[];
  /** What a command from the device means. Pure. */
  changes?(message: Message, view: ClassView<Facts>): Change<Facts>[];
  /** What the device's own command of another class means for this one, as a lock's notification does. Pure. */
  follows?(message: Message, view: ClassView<Facts>): Change<Facts>[];
  /** From a device that doesn't list this class, its report is taken for a damaged frame. */
  listedOnly?: boolean;
  /** Turns another form of a command into the one that `changes` should see, as Basic does. Pure. */
  translate?(message: Message, view: ClassView<Facts>): Message | undefined;
  /** What a Report or a Set carries, with no knowledge of the device; enumerations as numbers. For `decode`. */
  readings?(message: Message): { value: unknown; unit?: string }[] | undefined;
  /** The driver has checked the value against its metadata. Throws `invalidInput` for what is left to refuse. */
  set?(key: string, value: unknown, view: ClassView<Facts>, options: SetOptions): Plan;
  actions?: Record<ActionName, Action<Facts>>;
  /** The controller's reply to a device's own question. */
  reply?(message: Message, view: ClassView<Facts>, controller: Controller): Message | undefined;
}

/** Call it twice, so that `Facts` is given and the rest is inferred: `defineClass<Facts>()({ … })`. */
export function defineClass<Facts extends object = object>() {
  return <Commands extends Record<string, AnyCommand>, Id extends number, ActionName extends string = never>(
    declared: CommandClass<Facts, Commands, Id, ActionName>,
  ): CommandClass<Facts, Commands, Id, ActionName> => declared;
}

export function event(details: Happening): Change<never> {
  return { kind: 'event', event: details };
}
