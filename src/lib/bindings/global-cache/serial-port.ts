import { SECOND, type Clock } from '../../core/clock';
import { turns } from '../../core/turns';
import type { ByteStream } from '../../ports/byte-stream';
import type { Port } from '../../ports/port';
import { Splitter } from '../../ports/splitter';

/** Without a delimiter, this much silence ends a message. */
const PAUSE_MS = 100;
/** A port that isn't two-way stays open this long for an answer, and is then left to other clients. */
const LINGER_MS = 10 * SECOND;
const LONGEST_MESSAGE = 4096;

export interface SerialOptions {
  clock: Clock;
  signal: AbortSignal;
  twoWay: boolean;
  delimiter: Uint8Array;
  onMessage(bytes: Uint8Array): void;
}

/** One of a box's serial ports, which is a plain byte stream on a TCP port of its own. */
export class SerialPort {
  readonly #inTurn = turns();
  #stream?: ByteStream;
  #cancelLinger?: () => void;

  constructor(
    private readonly port: Port,
    private readonly options: SerialOptions,
  ) {}

  /** Opens a two-way port that isn't open. */
  async listen(): Promise<void> {
    if (this.options.twoWay) await this.#inTurn(async () => this.#stream ?? this.#open());
  }

  send(bytes: Uint8Array): Promise<void> {
    const { clock, twoWay } = this.options;
    return this.#inTurn(async () => {
      this.#cancelLinger?.();
      const stream = this.#stream ?? (await this.#open());
      if (!twoWay) this.#cancelLinger = clock.after(LINGER_MS, () => this.close());
      await stream.write(bytes);
    });
  }

  close(): void {
    this.#cancelLinger?.();
    // A socket that is gone can't be closed, and needn't be.
    void this.#stream?.close().catch(() => {});
    this.#stream = undefined;
  }

  async #open(): Promise<ByteStream> {
    const { clock, signal, delimiter, onMessage } = this.options;
    const stream = (this.#stream = await this.port.open({ signal }));
    const messages = new Splitter(delimiter, LONGEST_MESSAGE);
    let cancelPause: (() => void) | undefined;
    stream.events.on('data', (bytes) => {
      for (const message of messages.push(bytes)) onMessage(message);
      cancelPause?.();
      if (delimiter.length === 0 && messages.peek().length > 0)
        cancelPause = clock.after(PAUSE_MS, () => onMessage(messages.take()));
    });
    stream.events.on('lost', () => this.#stream === stream && this.close());
    if (signal.aborted) this.close();
    signal.throwIfAborted();
    return stream;
  }
}
