/** Makes a `ByteStream`, which can be opened again, of connections that each last once. */
import { Emitter } from '../core/emitter';
import { WaveportError } from '../core/errors';
import type { ByteStream, ByteStreamEvents } from './byte-stream';

export interface Receiver {
  data(bytes: Uint8Array): void;
  lost(error: Error): void;
}

export interface Wire {
  write(bytes: Uint8Array): Promise<void>;
  close(): Promise<void>;
}

/** Makes one connection. The signal ends the attempt, and has no effect afterwards. */
export type Dial = (receiver: Receiver, signal?: AbortSignal) => Promise<Wire>;

/** A server may greet, or hang up, before the caller of `open` listens. That is kept for the first listener. */
class HeldEvents extends Emitter<ByteStreamEvents> {
  #held?: (() => void)[] = [];

  override on<K extends keyof ByteStreamEvents>(
    event: K,
    listener: (payload: ByteStreamEvents[K]) => void,
  ): () => void {
    if (this.#held) queueMicrotask(() => this.#release());
    return super.on(event, listener);
  }

  override emit<K extends keyof ByteStreamEvents>(event: K, payload: ByteStreamEvents[K]): void {
    if (this.#held) this.#held.push(() => super.emit(event, payload));
    else super.emit(event, payload);
  }

  #release(): void {
    const held = this.#held ?? [];
    this.#held = undefined;
    for (const emit of held) emit();
  }
}

class DialledStream implements ByteStream {
  readonly events: Emitter<ByteStreamEvents> = new HeldEvents();
  readonly remote = true;
  /** Aborts, with the reason that a write then gives, when the present connection is over. */
  #life = new AbortController();
  #wire?: Wire;
  #closed = false;

  constructor(
    private readonly address: string,
    private readonly dial: Dial,
  ) {}

  async connect(signal?: AbortSignal): Promise<void> {
    const life = (this.#life = new AbortController());
    const receiver: Receiver = {
      data: (bytes) => {
        if (!life.signal.aborted) this.events.emit('data', bytes);
      },
      lost: (error) => {
        if (life.signal.aborted) return;
        life.abort(error);
        this.events.emit('lost', error);
      },
    };
    const wire = await this.dial(receiver, signal ?? life.signal);
    if (this.#closed) await wire.close();
    else this.#wire = wire;
  }

  async write(bytes: Uint8Array): Promise<void> {
    this.#life.signal.throwIfAborted();
    if (!this.#wire) throw this.#notOpen();
    await this.#wire.write(bytes);
  }

  async reopen(): Promise<void> {
    await this.#hangUp();
    if (this.#closed) throw this.#notOpen();
    await this.connect();
  }

  close(): Promise<void> {
    this.#closed = true;
    return this.#hangUp();
  }

  async #hangUp(): Promise<void> {
    const wire = this.#wire;
    this.#wire = undefined;
    this.#life.abort(this.#notOpen());
    await wire?.close();
  }

  #notOpen(): WaveportError {
    return new WaveportError('not-connected', `The connection to ${this.address} is closed.`);
  }
}

export async function openStream(address: string, dial: Dial, signal?: AbortSignal): Promise<ByteStream> {
  const stream = new DialledStream(address, dial);
  await stream.connect(signal);
  return stream;
}
