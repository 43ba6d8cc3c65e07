import { Backlog } from '../../core/backlog';
import { SECOND, sleep, type Clock } from '../../core/clock';
import { Emitter } from '../../core/emitter';
import { WaveportError } from '../../core/errors';
import { turns } from '../../core/turns';
import type { ByteStream } from '../../ports/byte-stream';
import { Lines } from './lines';
import type { Meaning, Protocol, Request, Talk } from './protocol';

const ANSWER_MS = 1.5 * SECOND;
const MOST_WAITING = 500;
const BLANK = '••••••';

interface Sent {
  request: Request;
  /** Nothing that was sent after it has been answered, so a refusal may be meant for it. */
  suspect: boolean;
  settle(outcome: string | Error | undefined): void;
}

interface LinkEvents {
  in: { raw: string; meaning: Meaning; asked: boolean };
  out: { raw: string; text: string };
}

export interface LinkOptions {
  protocol: Pick<Protocol, 'ending' | 'oneAtATime'>;
  json: boolean;
  clock: Clock;
  read(line: string): Meaning;
}

/** One open connection: it paces what goes out, and pairs what comes in with the request that it answers. */
export class Link implements Talk {
  readonly events = new Emitter<LinkEvents>();
  gapMs = 0;
  heardAnything = false;
  heardAt = -Infinity;
  readonly #ending = new AbortController();
  readonly #writes = turns();
  readonly #exchanges = turns();
  #sent: Sent[] = [];
  #waiting = 0;
  #wroteAt = -Infinity;
  /** Only while logging in. */
  #login?: { lines: Backlog<string>; secrets: string[] };

  constructor(
    private readonly stream: ByteStream,
    private readonly options: LinkOptions,
  ) {
    const lines = new Lines(options.json);
    this.#login = { lines: new Backlog(options.clock), secrets: [] };
    stream.events.on('data', (bytes) => {
      this.heardAnything = true;
      for (const line of lines.push(bytes)) if (!this.ended.aborted) this.#heard(line);
    });
    stream.events.on('lost', (error) => this.end(error));
  }

  /** Its reason is the cause. */
  get ended(): AbortSignal {
    return this.#ending.signal;
  }

  end(cause: Error): void {
    if (this.ended.aborted) return;
    this.#ending.abort(cause);
    this.#login?.lines.fail(cause);
    for (const { settle } of this.#sent) settle(cause);
  }

  loggedIn(): void {
    this.#login = undefined;
  }

  async expect(pattern: RegExp, ms: number): Promise<string | undefined> {
    const { clock } = this.options;
    const deadline = clock.now() + ms;
    for (;;) {
      const line = await this.#login?.lines.next(Math.max(0, deadline - clock.now()));
      if (line === undefined || pattern.test(line)) return line;
    }
  }

  async ask(request: Request, ms = ANSWER_MS): Promise<string | undefined> {
    if (request.lines.length === 0) return undefined;
    if (this.#waiting >= MOST_WAITING) throw new WaveportError('busy', 'Too many commands are waiting for the bridge.');
    this.#waiting++;
    try {
      const exchange = (): Promise<string | undefined> => this.#exchange(request, ms);
      return await (this.options.protocol.oneAtATime ? this.#exchanges(exchange) : exchange());
    } finally {
      this.#waiting--;
    }
  }

  async #exchange(request: Request, ms: number): Promise<string | undefined> {
    const { clock } = this.options;
    const sent: Sent = { request, suspect: true, settle: () => {} };
    const outcome = new Promise<string | Error | undefined>((resolve) => (sent.settle = resolve));
    const forget = (): void => void (this.#sent = this.#sent.filter((each) => each !== sent));
    await this.#writes(async () => {
      for (const [at, line] of request.lines.entries()) {
        const pause = Math.min(this.gapMs, this.#wroteAt + this.gapMs - clock.now());
        if (pause > 0) await sleep(clock, pause, this.ended);
        this.ended.throwIfAborted();
        if (at === 0) this.#sent.push(sent);
        await this.#write(line, request);
      }
    });
    // One that waits for nothing stays on the list too, so that its refusal is not blamed on another.
    const cancel = clock.after(ms, () => {
      forget();
      sent.settle(undefined);
    });
    if (!request.answeredBy) return undefined;
    const answer = await outcome;
    cancel();
    forget();
    if (answer instanceof Error) throw answer;
    return answer;
  }

  async #write(line: string, { text, secret }: Request): Promise<void> {
    if (secret && line) this.#login?.secrets.push(line);
    this.events.emit('out', { raw: secret ? BLANK : line, text });
    this.#wroteAt = this.options.clock.now();
    await this.stream.write(new TextEncoder().encode(line + this.options.protocol.ending)).catch((error: Error) => {
      this.end(error);
      throw error;
    });
  }

  #heard(line: string): void {
    this.heardAt = this.options.clock.now();
    this.#login?.lines.push(line);
    // A terminal server may echo what it is sent.
    const echo = this.#login?.secrets.some((secret) => line.endsWith(secret));
    const meaning = echo ? { text: 'An echo of the login' } : this.options.read(line);
    const answered = this.#answeredBy(line, meaning);
    this.events.emit('in', { raw: echo ? BLANK : line, meaning, asked: answered !== undefined });
    if (!answered) return;
    const at = this.#sent.indexOf(answered);
    for (const earlier of this.#sent.slice(0, at)) earlier.suspect = false;
    this.#sent.splice(at, 1);
    answered.settle(meaning.refusal ? new WaveportError('rejected', `${meaning.text}.`) : line);
  }

  #answeredBy(line: string, { refusal }: Meaning): Sent | undefined {
    const named = this.#sent.find(({ request }) => request.answeredBy?.(line));
    // `~ERROR` names no request, so it is blamed on one only where no other can be meant.
    const suspects = this.#sent.filter(({ suspect }) => suspect);
    return named ?? (refusal && !this.options.json && suspects.length === 1 ? suspects[0] : undefined);
  }
}
