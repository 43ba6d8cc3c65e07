/** One logged-in connection to a broker. It never reconnects, and never sends later what it couldn't send now. */
import mqtt, { type IClientOptions, type IStream, type MqttClient } from 'mqtt';
import { SECOND, type Clock } from '../../core/clock';
import { hasCode, messageOf, WaveportError } from '../../core/errors';
import type { ByteStream } from '../../ports/byte-stream';
import { LARGEST_PACKET, PacketCutter, takeText } from './packets';
import { Socket } from './socket';

export interface Message {
  topic: string;
  payload: string;
  retain?: boolean;
  qos?: 0 | 1 | 2;
  /** It holds a code, so Traffic doesn't show it. */
  secret?: boolean;
}

export interface LinkOptions {
  clock: Clock;
  signal: AbortSignal;
  open(): Promise<ByteStream>;
  login: Pick<IClientOptions, 'clientId' | 'username' | 'password' | 'will'>;
  onMessage(topic: string, bytes: Uint8Array, retained: boolean): void;
  onOversized(topic: string, size: number): void;
}

const KEEP_ALIVE_SECONDS = 20;
const ANSWER_MS = 15 * SECOND;
const CONNACK = 0x20;
/** "Bad user name or password" and "not authorized", in the CONNACK of MQTT 3.1.1 and of MQTT 5. */
const LOGIN_REFUSALS: unknown[] = [4, 5, 0x86, 0x87];

function causeOf(error: unknown): WaveportError {
  if (error instanceof WaveportError) return error;
  if (/keepalive/i.test(messageOf(error))) return new WaveportError('unreachable', 'The broker has stopped answering.');
  return new WaveportError('unreachable', `The connection to the broker failed. ${messageOf(error)}`);
}

/** The package's keep-alive, on our clock. */
function intervalsOn(clock: Clock): IClientOptions['timerVariant'] {
  let cancel = (): void => {};
  const set = (callback: () => void, ms: number): number => {
    cancel = clock.after(ms, () => {
      set(callback, ms);
      callback();
    });
    return 1;
  };
  return { set, clear: () => cancel() } as IClientOptions['timerVariant'];
}

export class Link {
  /** Rejects with the cause. */
  readonly lost: Promise<never>;
  readonly #client: MqttClient;
  readonly #socket: Socket;
  readonly #waiting = new Set<(cause: WaveportError) => void>();
  #cause?: WaveportError;

  /** MQTT 5 comes first, since only it tells that a message which arrives live was sent to be retained. */
  static async connect(options: LinkOptions): Promise<Link> {
    const stream = await options.open();
    try {
      return await new Link(stream, options, 5).#loggedIn();
    } catch (error) {
      if (hasCode(error, 'login-refused', 'timeout', 'cancelled')) throw error;
      return new Link(await options.open(), options, 4).#loggedIn();
    }
  }

  private constructor(
    stream: ByteStream,
    private readonly options: LinkOptions,
    readonly version: 4 | 5,
  ) {
    const { clock, signal, login, onMessage } = options;
    const fail = (error: unknown): void => this.close(causeOf(error));
    const abort = (): void => this.close();
    this.lost = new Promise((_, reject) => this.#waiting.add(reject));
    // Whoever waits on the link is told the cause.
    this.lost.catch(() => {}).finally(() => signal.removeEventListener('abort', abort));
    this.#socket = new Socket(stream, fail);
    this.#client = new mqtt.MqttClient(() => this.#socket as unknown as IStream, {
      ...login,
      protocolVersion: version,
      keepalive: KEEP_ALIVE_SECONDS,
      timerVariant: intervalsOn(clock),
      reconnectPeriod: 0,
      resubscribe: false,
      queueQoSZero: false,
      writeCache: false,
      // Its own log could print the password.
      log: () => {},
    });
    this.#client.on('error', fail);
    this.#client.on('close', () => fail(new WaveportError('unreachable', 'The broker closed the connection.')));
    this.#client.on('message', (topic, bytes, { retain }) => this.#cause || onMessage(topic, bytes, retain));
    const cutter = new PacketCutter();
    stream.events.on('lost', fail);
    stream.events.on('data', (chunk) => {
      try {
        for (const { bytes, body, size } of cutter.cut(chunk)) {
          // The package tells that the connection has closed before it tells why.
          if (bytes[0] === CONNACK && LOGIN_REFUSALS.includes(body[1]))
            fail(new WaveportError('login-refused', 'The broker refused the login. Check the user and the password.'));
          else if (size > LARGEST_PACKET) options.onOversized(takeText(body)[0], size);
          else this.#socket.sink?.write(bytes);
        }
      } catch (error) {
        fail(error);
      }
    });
    signal.addEventListener('abort', abort);
    if (signal.aborted) abort();
  }

  /** Gives the filters that the broker refused. With `asPublished`, a message keeps the retain flag of its sender. */
  subscribe(filters: string[], asPublished = false): Promise<string[]> {
    return this.#answer((resolve, reject) =>
      this.#client.subscribe(filters, { qos: 0, rap: asPublished }, (error, _, packet) => {
        const granted = packet?.granted ?? (error as { packet?: { granted?: unknown[] } } | null)?.packet?.granted;
        if (error && !granted) reject(error);
        else resolve(filters.filter((_, at) => Number(granted?.[at]) >= 0x80));
      }),
    );
  }

  unsubscribe(filters: string[]): Promise<unknown> {
    return this.#answer((resolve) => this.#client.unsubscribe(filters, resolve));
  }

  async publish({ topic, payload, retain = false, qos = 0 }: Message): Promise<void> {
    await this.#answer((resolve, reject) =>
      this.#client.publish(topic, payload, { retain, qos }, (error) =>
        error
          ? reject(new WaveportError('rejected', `The broker did not take ${topic}. ${error.message}`))
          : resolve(error),
      ),
    );
    await this.#socket.flushed();
    if (this.#cause) throw this.#cause;
  }

  /** Says goodbye, so that the broker drops the will. */
  async end(): Promise<void> {
    this.#client.end();
    // Being closed is the aim.
    await this.#answer(() => {}).catch(() => {});
  }

  /** With no goodbye, so that the broker sends the will. */
  close(cause = new WaveportError('cancelled', 'The connection was closed.')): void {
    if (this.#cause) return;
    this.#cause = cause;
    for (const reject of this.#waiting) reject(cause);
    this.#socket.destroy();
  }

  async #loggedIn(): Promise<Link> {
    await this.#answer((resolve) => this.#client.once('connect', resolve));
    return this;
  }

  async #answer<T>(ask: (resolve: (answer: T) => void, reject: (error: unknown) => void) => void): Promise<T> {
    if (this.#cause) throw this.#cause;
    const silence = (): void =>
      this.close(new WaveportError('timeout', 'No MQTT broker answers at that address. Check its port.'));
    const cancel = this.options.clock.after(ANSWER_MS, silence);
    let waiter: (error: unknown) => void = () => {};
    try {
      return await new Promise<T>((resolve, reject) => {
        this.#waiting.add((waiter = reject));
        ask(resolve, reject);
      });
    } finally {
      cancel();
      this.#waiting.delete(waiter);
    }
  }
}
