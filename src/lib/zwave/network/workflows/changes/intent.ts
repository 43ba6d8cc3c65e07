import type { Message } from '../../../command-classes/framework/command';
import type { WriteState } from '../../../command-classes/framework/model';
import type { ChangeResult } from '../../../../home/system';
import type { MessageOptions } from '../../radio/messenger';
import type { Radio } from '../../radio/radio';
import type { IntentInputs, IntentKind } from '../../state/intents';
import type { Network } from '../../state/network';
import type { JournalEntry, NodeState } from '../../state';

export type { ChangeResult };

/** What a change is handed while it is carried out. */
export interface ChangeContext {
  radio: Radio;
  node: NodeState;
  by: JournalEntry['by'];
  byName?: string;
  /** Pass these on to every message. The signal aborts when a later change with the same key takes over. */
  options: MessageOptions & { signal: AbortSignal };
  /** Sends a command that changes something. True where Supervision confirmed it. */
  write(message: Message, endpoint?: number): Promise<boolean>;
}

/**
 * Holds a change's write, which is in the journal by then, until those of other devices are ready too. Gives the options
 * for its follow-up where the command has gone out as a multicast.
 */
export type WriteGate = (write: {
  node: NodeState;
  message: Message;
  endpoint: number;
  signal: AbortSignal;
}) => Promise<Pick<MessageOptions, 'extensions'> | undefined>;

interface Described {
  /** Says what is changed, such as `parameter/0/12`. A later change with the same key replaces this one. */
  key: string;
  /** For the queue and the journal. Never holds a code. */
  what: string;
  /** Names what it reads and writes back whole. Changes that share it run one after another, so none puts old bytes back. */
  shares?: string;
  /** Shows on the value or parameter how the change is going. Undefined clears that. */
  mark?(write: Omit<WriteState, 'target'> | undefined): void;
}

/** A write that the journal records: read what is there, send, read back. */
export interface PreparedWrite<Input = object> extends Described {
  after?: string;
  /** The present state for the journal, and the input with which this kind of intent puts it back. It may ask the device. */
  before(context: ChangeContext): Promise<{ before?: string; undo?: Input }>;
  /** True where the device has confirmed it already. Once this resolves, it is never run again. */
  send(context: ChangeContext): Promise<boolean>;
  /** True where the device shows the change, false where it can't be known. Rejects with `rejected` where it shows another. */
  verify(context: ChangeContext): Promise<boolean>;
  /** The state as last reported, in the words of `before`. A device that takes neither value has still been changed. */
  reported?(): string | undefined;
}

/** Anything else that has to wait for a sleeper. It makes its own journal entries. */
export interface PreparedTask extends Described {
  /** Fails where the node is asleep, instead of waiting in the queue. */
  immediate?: boolean;
  /** Sends nothing, so it runs at once even where the node is asleep. */
  local?: boolean;
  run(context: ChangeContext): Promise<unknown>;
}

export type Prepared = PreparedWrite | PreparedTask;

/**
 * Checks an intent's input, throwing `invalidInput`, and says how to carry it out. It sends nothing itself, and runs
 * again when a queued change is delivered. The node's definition is loaded.
 */
export type IntentHandler<Kind extends IntentKind> = (
  network: Network,
  node: NodeState,
  // It comes from a script or from storage, and types reach neither.
  input: { [Field in keyof IntentInputs[Kind]]?: unknown },
) => PreparedWrite<IntentInputs[Kind]> | PreparedTask;
