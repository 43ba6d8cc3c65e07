/** One connection to Z-Wave JS's server: JSON messages over a WebSocket. */
import { SECOND, waitFor, type Clock } from '../../../core/clock';
import { WaveportError } from '../../../core/errors';
import type { ByteStream } from '../../../ports/byte-stream';
import { number, record, text, whole } from '../loose';

export type Message = Record<string, unknown>;

/** All that Waveport ever asks of a hub. None of it changes a setting, and only the ping uses the radio. */
export type Command =
  | 'set_api_schema'
  | 'start_listening'
  | 'driver.is_statistics_enabled'
  | 'controller.get_association_groups'
  | 'controller.get_associations'
  | 'controller.get_node_neighbors'
  | 'controller.get_background_rssi'
  | 'controller.is_failed_node'
  | 'node.get_state'
  | 'node.ping';

/** Statistics came with schema 7, and 52 is the newest whose shapes have been read. */
export const SCHEMAS = { oldest: 7, newest: 52 };

const GREETING_MS = 10 * SECOND;
/** A large network's state takes a small computer a while, and a ping waits its turn behind the hub's own traffic. */
const ANSWER_MS = 60 * SECOND;
/** A browser can't send a WebSocket's ping, so a silent server is asked something that costs it nothing. */
const IDLE_MS = 15 * SECOND;
const PROBE_MS = 15 * SECOND;

export class HubClient {
  /** Aborts, with the cause, when the connection is over. */
  readonly signal: AbortSignal;
  schema = 0;
  serverVersion?: string;
  driverVersion?: string;

  readonly #life = new AbortController();
  /** By message id. The server's greeting has none, and is awaited under `version`. */
  readonly #waiting = new Map<unknown, (message: Message) => void>();
  readonly #heldEvents: Message[] = [];
  #onEvent = (event: Message): void => void this.#heldEvents.push(event);
  #lastId = 0;
  #heardAt = 0;
  #stopWatching = (): void => {};

  constructor(
    private readonly stream: ByteStream,
    private readonly clock: Clock,
    readonly address: string,
  ) {
    this.signal = this.#life.signal;
  }

  /** Agrees on a schema, and gives the whole state. The events that follow it are kept for `follow`. */
  async start(): Promise<Message> {
    const greeting = this.#next('version', GREETING_MS);
    this.stream.events.on('data', (bytes) => this.#receive(bytes));
    this.stream.events.on('lost', (error) => this.close(error));
    const version = await greeting;
    if (!version) throw this.#notAServer();
    this.serverVersion = text(version.serverVersion);
    this.driverVersion = text(version.driverVersion);
    this.schema = this.#agreeOnSchema(version);
    await this.ask('set_api_schema', { schemaVersion: this.schema });
    const { state } = await this.ask('start_listening');
    this.#watch();
    return record(state);
  }

  follow(onEvent: (event: Message) => void): void {
    this.#onEvent = onEvent;
    for (const event of this.#heldEvents.splice(0)) onEvent(event);
  }

  /** Rejects with `rejected` where the hub refuses, and with `timeout` where it says nothing. */
  async ask(command: Command, input: Message = {}, signal?: AbortSignal, ms = ANSWER_MS): Promise<Message> {
    this.signal.throwIfAborted();
    signal?.throwIfAborted();
    const messageId = String(++this.#lastId);
    const answered = this.#next(messageId, ms, signal);
    this.stream
      .write(new TextEncoder().encode(JSON.stringify({ messageId, command, ...input })))
      .catch((error: Error) => this.close(error));
    const answer = await answered;
    if (!answer) throw new WaveportError('timeout', `The hub at ${this.address} does not answer.`);
    if (answer.success === true) return record(answer.result);
    const cause = text(answer.zwaveErrorMessage ?? answer.message ?? answer.errorCode) ?? 'it gave no reason';
    throw new WaveportError('rejected', `The hub refused ${command}: ${cause}`);
  }

  close(reason: Error = new WaveportError('not-connected', 'The hub was disconnected.')): void {
    if (this.signal.aborted) return;
    this.#life.abort(reason);
    this.#stopWatching();
    // Nothing is left to be done with a socket that won't close.
    this.stream.close().catch(() => {});
  }

  #agreeOnSchema({ minSchemaVersion, maxSchemaVersion }: Message): number {
    const [least, most] = [whole(minSchemaVersion, 10_000) ?? 0, whole(maxSchemaVersion, 10_000) ?? 0];
    const schema = Math.min(most, SCHEMAS.newest);
    if (schema >= Math.max(least, SCHEMAS.oldest)) return schema;
    throw new WaveportError(
      'unsupported',
      `The hub speaks schemas ${least} to ${most}, and Waveport ${SCHEMAS.oldest} to ${SCHEMAS.newest}. Update ${most < SCHEMAS.oldest ? 'the hub' : 'Waveport'}.`,
    );
  }

  #next(id: string, ms: number, signal?: AbortSignal): Promise<Message | undefined> {
    const listen = (deliver: (message: Message) => void): (() => void) => {
      this.#waiting.set(id, deliver);
      return () => this.#waiting.delete(id);
    };
    return waitFor(this.clock, ms, listen, signal ? AbortSignal.any([signal, this.signal]) : this.signal);
  }

  #receive(bytes: Uint8Array): void {
    this.#heardAt = this.clock.now();
    let message: Message;
    try {
      message = record(JSON.parse(new TextDecoder().decode(bytes)));
    } catch {
      return this.close(this.#notAServer());
    }
    if (message.type === 'event') this.#onEvent(record(message.event));
    else if (message.type === 'result') this.#waiting.get(message.messageId)?.(message);
    else if (message.type === 'version' && number(message.homeId) !== undefined)
      this.#waiting.get('version')?.(message);
    else if (message.type === 'auth_required') {
      const advice = 'Enter the address of its Z-Wave JS add-on instead, usually on port 3000.';
      this.close(new WaveportError('unsupported', `${this.address} is Home Assistant itself. ${advice}`));
    }
  }

  #watch(): void {
    if (this.signal.aborted) return;
    this.#stopWatching = this.clock.after(this.#heardAt + IDLE_MS - this.clock.now(), async () => {
      const askedAt = this.clock.now();
      if (askedAt - this.#heardAt < IDLE_MS) return this.#watch();
      // A refusal is as good a sign of life as an answer, and so is anything else that arrives.
      await this.ask('driver.is_statistics_enabled', {}, undefined, PROBE_MS).catch(() => {});
      if (this.#heardAt >= askedAt) return this.#watch();
      this.close(new WaveportError('unreachable', `The hub at ${this.address} has stopped answering.`));
    });
  }

  #notAServer(): WaveportError {
    return new WaveportError(
      'unsupported',
      `${this.address} does not answer like a Z-Wave JS server. That usually listens on port 3000, once it is turned on.`,
    );
  }
}
