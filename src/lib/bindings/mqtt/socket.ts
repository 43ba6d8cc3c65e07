/** The few members of a Node stream that the `mqtt` package uses, over a `ByteStream`. */
import { Emitter } from '../../core/emitter';
import type { ByteStream } from '../../ports/byte-stream';

export class Socket {
  writable = true;
  destroyed = false;
  /** Takes the packets that arrive. */
  sink?: { write(bytes: Uint8Array): unknown };
  readonly #events = new Emitter<Record<string, undefined>>();
  #waiting: Uint8Array[] = [];
  #written: Promise<void> = Promise.resolve();

  constructor(
    private readonly stream: ByteStream,
    private readonly failed: (error: unknown) => void,
  ) {}

  pipe(sink: Socket['sink']): void {
    this.sink = sink;
  }

  /** The package writes a packet field by field. They leave together. */
  write(part: Uint8Array | string): boolean {
    const bytes = typeof part === 'string' ? new TextEncoder().encode(part) : part;
    if (this.#waiting.push(bytes) === 1) this.#written = this.#written.then(() => this.#flush()).catch(this.failed);
    return true;
  }

  /** Resolves once all that was written has left. */
  flushed(): Promise<void> {
    return this.#written;
  }

  end(): void {
    void this.#written.then(() => this.destroy());
  }

  destroy(error?: Error): void {
    if (this.destroyed) return;
    [this.destroyed, this.writable] = [true, false];
    if (error) this.failed(error);
    // It is given up either way.
    this.stream.close().catch(() => {});
    this.#events.emit('close', undefined);
  }

  on(event: string, listener: () => void): void {
    this.#events.on(event, listener);
  }

  // The package calls these too. Writes never wait for `drain`, and nothing follows `close`.
  once(): void {}
  removeListener(): void {}
  setMaxListeners(): void {}

  async #flush(): Promise<void> {
    const parts = this.#waiting.splice(0);
    const bytes = new Uint8Array(parts.reduce((size, { length }) => size + length, 0));
    let at = 0;
    for (const part of parts) {
      bytes.set(part, at);
      at += part.length;
    }
    if (!this.destroyed) await this.stream.write(bytes);
  }
}
