import { Backlog } from '../../core/backlog';
import { SECOND, type Clock } from '../../core/clock';
import { Emitter } from '../../core/emitter';
import { WaveportError } from '../../core/errors';
import { turns } from '../../core/turns';
import type { WireLine } from '../../home/system';
import type { ByteStream } from '../../ports/byte-stream';
import type { Port } from '../../ports/port';
import { Splitter } from '../../ports/splitter';
import { CR, parseReply, replyText, requests, type Reply, type Request } from './protocol';

const ANSWER_MS = 3 * SECOND;
const MOST_WAITING = 50;
/** A box that has rebooted leaves a socket that looks open. After this much silence it is tried before a command. */
const TRUSTED_MS = 10 * SECOND;
/** A GC-100 takes one client, so its port is let go after this much silence. */
const IDLE_MS = 2 * SECOND;
const LONGEST_LINE = 8192;

/** The command port: one request at a time, on a socket that is opened when it is needed. */
export class Link {
  readonly events = new Emitter<{ reply: Reply; line: Omit<WireLine, 'at'>; lost: Error }>();
  /** Let go of the port when idle. */
  shared = false;
  readonly #inTurn = turns();
  #stream?: ByteStream;
  #replies?: Backlog<Reply>;
  #waiting = 0;
  #heardAt = -Infinity;
  #cancelIdle?: () => void;

  constructor(
    private readonly port: Port,
    private readonly clock: Clock,
    private readonly signal: AbortSignal,
  ) {}

  /** Gives the replies up to the one that ends it. Rejects with `rejected` for a refusal. Nothing is sent twice. */
  async ask(request: Request): Promise<Reply[]> {
    if (this.#waiting >= MOST_WAITING) throw new WaveportError('busy', 'Too many commands are waiting for the box.');
    this.#waiting++;
    this.#cancelIdle?.();
    try {
      return await this.#inTurn(async () => {
        const doubtful = this.#stream && this.clock.now() - this.#heardAt > TRUSTED_MS;
        // Silence closes the socket, and the request then opens a new one. A refusal is a sign of life too.
        if (doubtful && request.line !== requests.version().line)
          await this.#exchange(requests.version()).catch(() => {});
        return this.#exchange(request);
      });
    } finally {
      if (--this.#waiting === 0 && this.shared) this.#cancelIdle = this.clock.after(IDLE_MS, () => this.close());
    }
  }

  /** Goes out at once, ahead of the request that it ends. */
  async interrupt(request: Request): Promise<void> {
    if (this.#stream && this.#replies) await this.#write(this.#stream, request);
    else await this.ask(request);
  }

  close(): void {
    this.#cancelIdle?.();
    // A socket that is gone can't be closed, and needn't be.
    void this.#stream?.close().catch(() => {});
    this.#stream = undefined;
  }

  async #exchange(request: Request): Promise<Reply[]> {
    this.signal.throwIfAborted();
    const stream = this.#stream ?? (await this.#open());
    const backlog = (this.#replies = new Backlog<Reply>(this.clock));
    const deadline = this.clock.now() + ANSWER_MS + (request.busyMs ?? 0);
    const replies: Reply[] = [];
    try {
      await this.#write(stream, request);
      for (;;) {
        const left = deadline - this.clock.now();
        const reply = left > 0 ? await backlog.next(left, this.signal) : undefined;
        if (!reply) break;
        if (reply.kind === 'error') throw new WaveportError('rejected', `The box refused, because ${reply.text}.`);
        replies.push(reply);
        if (request.endsWith(reply)) return replies;
      }
    } finally {
      this.#replies = undefined;
    }
    // A late answer would be taken for the next request's.
    this.close();
    throw new WaveportError('no-answer', `The box did not answer ${request.line.split(',')[0]}.`);
  }

  #write(stream: ByteStream, { line, text }: Request): Promise<void> {
    this.events.emit('line', { direction: 'out', raw: line, text });
    return stream.write(new TextEncoder().encode(`${line}\r`));
  }

  async #open(): Promise<ByteStream> {
    const stream = await this.port.open({ signal: this.signal });
    const lines = new Splitter([CR], LONGEST_LINE);
    this.#stream = stream;
    stream.events.on('data', (bytes) => {
      for (const line of lines.push(bytes))
        if (this.#stream === stream) this.#heard(new TextDecoder('latin1').decode(line).trim());
    });
    stream.events.on('lost', (error) => {
      if (this.#stream !== stream) return;
      this.close();
      this.#replies?.fail(error);
      this.events.emit('lost', error);
    });
    if (this.signal.aborted) this.close();
    this.signal.throwIfAborted();
    return stream;
  }

  #heard(raw: string): void {
    if (!raw) return;
    const reply = parseReply(raw);
    this.#heardAt = this.clock.now();
    this.events.emit('line', { direction: 'in', raw, text: replyText(reply), problem: reply.kind === 'error' });
    this.events.emit('reply', reply);
    this.#replies?.push(reply);
  }
}
