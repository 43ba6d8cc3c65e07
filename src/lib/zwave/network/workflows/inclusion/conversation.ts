import { encodeMessage, type Command, type Message } from '../../../command-classes/framework/command';
import { KEX_FAIL_REASONS, KexFail, security2 } from '../../../command-classes/security-2';
import { Backlog } from '../../../../core/backlog';
import { SECOND, sleep, type Clock } from '../../../../core/clock';
import { hasCode } from '../../../../core/errors';
import type { Exchange, ExchangeInput, Protection } from '../../../transport/key-ring';
import type { Transport } from '../../../transport/transport';
import type { Transmit } from '../../../transport/types';
import type { SecurityFailure } from './status';

/** The spec gives each step of a key exchange ten seconds, and a person four minutes. */
export const STEP_MS = 10 * SECOND;
export const USER_MS = 240 * SECOND;
const RESEND_PAUSE_MS = SECOND;
/** As often as libs2 sends a step. */
const TRIES = 3;
const RADIO_TROUBLE = ['no-ack', 'no-nonce', 'no-answer', 'undecryptable', 'jammed'] as const;

/** Ends a key exchange. `tell` is the KEX Fail that the other side is owed. */
export class ExchangeFailure extends Error {
  constructor(
    override readonly cause: SecurityFailure['cause'],
    message: string,
    readonly tell?: number,
  ) {
    super(message);
  }
}

export interface Line {
  clock: Clock;
  transport: Transport;
  nodeId: number;
  transmit: Transmit;
  signal: AbortSignal;
}

export type Heard = Exclude<ExchangeInput, 'undecryptable'>;

/** The commands of one key exchange with one node, in either role. While it is open, the transport uses its `keys`. */
export class Conversation {
  readonly keys: Exchange;
  /** Also aborts, with an `ExchangeFailure`, when the other side gives up. */
  readonly signal: AbortSignal;
  readonly close: () => void;
  /** Call it after setting the temporary key. */
  readonly keysChanged: () => void;
  /** A network key has gone out, so the node may be secure even if the rest fails. */
  keySent = false;
  readonly #backlog: Backlog<ExchangeInput>;

  constructor(
    private readonly line: Line,
    scheme: 'S0' | 'S2',
  ) {
    const refusal = new AbortController();
    this.signal = AbortSignal.any([line.signal, refusal.signal]);
    this.#backlog = new Backlog(line.clock);
    this.keys = {
      scheme,
      receive: (input) => {
        if (input === 'undecryptable' || !security2.commands.KexFail.is(input.message))
          return this.#backlog.push(input);
        const reason = KEX_FAIL_REASONS[input.message.fields.reason] ?? 'no reason given';
        refusal.abort(new ExchangeFailure('refused', `The other side broke off the key exchange: ${reason}.`));
      },
    };
    ({ end: this.close, keysChanged: this.keysChanged } = line.transport.beginExchange(line.nodeId, this.keys));
  }

  /**
   * Sends a command that has no answer, again where it doesn't get through. Gives whether it was acknowledged.
   * It may have arrived all the same, so only the next step can tell that the exchange has failed.
   */
  async say(command: Message, security?: Protection): Promise<boolean> {
    const { transport, nodeId, transmit } = this.line;
    for (let tries = 0; tries < TRIES; tries++) {
      try {
        await transport.send({ nodeId, bytes: encodeMessage(command), security, transmit });
        return true;
      } catch (error) {
        if (!hasCode(error, ...RADIO_TROUBLE)) throw error;
      }
    }
    return false;
  }

  /** The next command of any kind, or undefined after `ms`. */
  next(ms: number): Promise<ExchangeInput | undefined> {
    return this.#backlog.next(ms, this.signal);
  }

  /** Waits for one of these commands, passing over repeats of earlier ones. Gives undefined after `ms`. */
  async hear(commands: { is(message: Message): boolean }[], ms: number): Promise<Heard | undefined> {
    const { clock } = this.line;
    for (const deadline = clock.now() + ms; ;) {
      const input = await this.next(deadline - clock.now());
      if (!input || (input !== 'undecryptable' && commands.some((command) => command.is(input.message)))) return input;
    }
  }

  /** Sends a command, again where it doesn't get through, until `answer` settles. */
  async sendUntil<T>(command: Message | Uint8Array, security: Protection | undefined, answer: Promise<T>): Promise<T> {
    const { clock, transport, nodeId, transmit } = this.line;
    const bytes = command instanceof Uint8Array ? command : encodeMessage(command);
    const over = new AbortController();
    const keepSending = async (): Promise<void> => {
      try {
        await transport.send({ nodeId, bytes, security, transmit, answered: answer, signal: over.signal });
      } catch (error) {
        if (!hasCode(error, ...RADIO_TROUBLE)) throw error;
        await sleep(clock, RESEND_PAUSE_MS, over.signal);
        await keepSending();
      }
    };
    try {
      return await Promise.race([answer, keepSending().then(() => answer)]);
    } finally {
      over.abort();
    }
  }

  /** Sends a command and gives its answer, which must come under `answerSecurity`. */
  async ask<F extends object>(
    command: Message | Uint8Array,
    security: Protection | undefined,
    answer: Command<F, unknown>,
    { ms = STEP_MS, ...options }: { ms?: number; answerSecurity?: Protection } = {},
  ): Promise<{ fields: F; bytes: Uint8Array }> {
    const heard = await this.sendUntil(command, security, this.hear([answer], ms));
    return expected(heard, answer, options.answerSecurity ?? security);
  }
}

export function timedOut(awaited: string): ExchangeFailure {
  return new ExchangeFailure('timeout', `The key exchange timed out: no ${awaited} came.`);
}

/** Checks that a command came, and under the right key. */
export function expected<F extends object>(
  heard: Heard | undefined,
  command: Command<F, unknown>,
  security: Protection | undefined,
): { fields: F; bytes: Uint8Array } {
  if (!heard || !command.is(heard.message)) throw timedOut(command.title);
  if (heard.security !== security) throw notAuthentic(`its ${command.title} came under the wrong key`);
  return { fields: heard.message.fields, bytes: heard.bytes };
}

export function notAuthentic(why: string): ExchangeFailure {
  return new ExchangeFailure('refused', `The key exchange was stopped, because ${why}.`, KexFail.Auth);
}

/** A KEX Report or Set as it is repeated under the temporary key, which proves that nobody changed it in the clear. */
export function echoOf(bytes: Uint8Array): Uint8Array {
  return bytes.map((byte, at) => (at === 2 ? byte | 0x01 : byte));
}

/** Runs a key exchange. Gives why it failed, after telling the other side; it rejects only where the stick is gone. */
export async function converse<T>(
  line: Line,
  scheme: 'S0' | 'S2',
  exchange: (talk: Conversation) => Promise<T>,
): Promise<{ result?: T; failure?: SecurityFailure; keySent: boolean }> {
  const talk = new Conversation(line, scheme);
  try {
    return { result: await exchange(talk), keySent: talk.keySent };
  } catch (error) {
    const { cause, message, tell } = asFailure(error);
    // It goes in the clear, since the other side may not share our temporary key.
    if (tell && talk.keys.scheme === 'S2') await talk.say(security2.commands.KexFail({ reason: tell })).catch(() => {});
    return { failure: { cause, message }, keySent: talk.keySent };
  } finally {
    talk.close();
  }
}

function asFailure(error: unknown): ExchangeFailure {
  if (error instanceof ExchangeFailure) return error;
  if (hasCode(error, 'cancelled'))
    return new ExchangeFailure('cancelled', 'The key exchange was cancelled.', KexFail.Cancel);
  if (hasCode(error, ...RADIO_TROUBLE)) {
    return new ExchangeFailure('timeout', `The key exchange broke off. ${error.message}`);
  }
  throw error;
}
