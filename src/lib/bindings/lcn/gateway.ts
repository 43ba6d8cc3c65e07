import { Backlog } from '../../core/backlog';
import { MINUTE, SECOND, sleep, waitFor, type Clock } from '../../core/clock';
import { Emitter } from '../../core/emitter';
import { WaveportError } from '../../core/errors';
import type { WireLine } from '../../home/system';
import type { ByteStream } from '../../ports/byte-stream';
import { Splitter } from '../../ports/splitter';
import { header, type Address } from './address';
import { session, type Command } from './commands';
import { parseReport, type Report } from './reports';
import type { Settings } from './settings';
import { reportText } from './words';

/** A login has been seen to take 12 s. */
const LOGIN_MS = 20 * SECOND;
const BUS_NEWS_MS = 2 * SECOND;
const PING_EVERY_MS = MINUTE;
const PONG_MS = 10 * SECOND;
/** The bus is slow, and a gateway overflows. A line waits for this much quiet, but no longer than the longest. */
const QUIET_MS = 50;
const LONGEST_PAUSE_MS = 250;
const LF = 0x0a;

const OWN_LINES: Record<string, string> = {
  OK: 'Logged in',
  'Authentification failed.': 'The login was refused',
  '(dec-mode)': 'Numbers are decimal',
  '$io:#LCN:connected': 'The bus is there',
  '$io:#LCN:disconnected': 'The gateway has lost its bus',
  '$err:(license?)': 'No licence is free',
};

const asBytes = (text: string): string => String.fromCharCode(...new TextEncoder().encode(text));

interface Outgoing {
  command: Command;
  to?: Address;
  wantsAck?: boolean;
  sent(): void;
}

/** One session with a PCK gateway: the login, the pace, and the keep-alive. */
export class Gateway {
  readonly events = new Emitter<{
    report: Report;
    line: Omit<WireLine, 'at' | 'device'> & { address?: Address };
    bus: boolean;
  }>();
  /** 0 on a bus with no couplers. */
  localSegment = 0;
  busConnected?: boolean;
  readonly #own: Backlog<string>;
  readonly #ended = new AbortController();
  readonly #urgent: Outgoing[] = [];
  readonly #others: Outgoing[] = [];
  #pacing = false;
  #busyAt = -Infinity;
  #heardAt = -Infinity;

  constructor(
    private readonly stream: ByteStream,
    private readonly clock: Clock,
  ) {
    this.#own = new Backlog(clock);
    const lines = new Splitter([LF], 1024);
    stream.events.on('data', (bytes) => {
      for (const line of lines.push(bytes)) this.#heard(String.fromCharCode(...line).replace(/\r$/, ''));
    });
    stream.events.on('lost', (error) => this.close(error));
  }

  /** Aborts with the cause once the session is over. */
  get signal(): AbortSignal {
    return this.#ended.signal;
  }

  async logIn({ user, password, steps }: Settings): Promise<void> {
    const notPck =
      'Something is at that address, but it is no LCN-PCHK or LCN-PKE. Check the port, which is usually 4114.';
    await this.#expect('Username:', notPck);
    await this.#write(asBytes(user), 'The user name');
    await this.#expect('Password:', 'The gateway did not ask for the password.');
    await this.#write(asBytes(password), 'The password', '••••');
    await this.#expect('OK', 'The gateway did not answer the login.');
    await this.#write(session.decimal().pck, session.decimal().text);
    await this.#expect(
      '(dec-mode)',
      'The gateway did not confirm decimal numbers, so no address would be safe to send.',
    );
    await this.#write(session.mode(steps).pck, session.mode(steps).text);
    // A missing licence is told only now.
    if (this.busConnected === undefined)
      await waitFor(this.clock, BUS_NEWS_MS, (deliver) => this.events.on('bus', deliver), this.signal);
  }

  /** Rejects once the session is over. */
  async keepAlive(): Promise<never> {
    for (let count = 1; ; count++) {
      await sleep(this.clock, PING_EVERY_MS, this.signal);
      const askedAt = this.clock.now();
      await this.#write(session.ping(count).pck, session.ping(count).text);
      await sleep(this.clock, PONG_MS, this.signal);
      if (this.#heardAt < askedAt) throw new WaveportError('no-answer', 'The gateway has stopped answering.');
    }
  }

  /** Resolves as it goes out. What a person waits for is `urgent`, and goes first. */
  send(to: Address, command: Command, { wantsAck = false, urgent = false } = {}): Promise<void> {
    const going = waitFor<true>(
      this.clock,
      Infinity,
      (deliver) => {
        (urgent ? this.#urgent : this.#others).push({ command, to, wantsAck, sent: () => deliver(true) });
        return () => {};
      },
      this.signal,
    );
    if (!this.#pacing) this.#pace().catch((error: Error) => this.close(error));
    return going.then(() => {});
  }

  close(cause: Error): void {
    if (this.signal.aborted) return;
    this.#ended.abort(cause);
    // A socket that is gone can't be closed, and needn't be.
    void this.stream.close().catch(() => {});
  }

  async #pace(): Promise<void> {
    this.#pacing = true;
    try {
      while (this.#urgent.length + this.#others.length > 0) {
        const latest = this.clock.now() + LONGEST_PAUSE_MS;
        const left = (): number => Math.min(this.#busyAt + QUIET_MS, latest) - this.clock.now();
        while (left() > 0) await sleep(this.clock, left(), this.signal);
        const next = this.#urgent.shift() ?? this.#others.shift();
        const { command, to, wantsAck = false } = next ?? {};
        if (command && to)
          await this.#write(header(to, this.localSegment, wantsAck) + command.pck, command.text, undefined, to);
        next?.sent();
      }
    } finally {
      this.#pacing = false;
    }
  }

  async #expect(wanted: string, otherwise: string): Promise<void> {
    const deadline = this.clock.now() + LOGIN_MS;
    while (this.clock.now() < deadline) {
      if ((await this.#own.next(deadline - this.clock.now(), this.signal)) === wanted) return;
    }
    throw new WaveportError('no-answer', otherwise);
  }

  #write(line: string, text: string, shown = line, address?: Address): Promise<void> {
    this.#busyAt = this.clock.now();
    this.events.emit('line', { direction: 'out', raw: shown, text, address });
    return this.stream.write(Uint8Array.from(`${line}\n`, (letter) => letter.charCodeAt(0)));
  }

  #heard(line: string): void {
    this.#busyAt = this.#heardAt = this.clock.now();
    const report = parseReport(line);
    if (report) {
      if (report.from.segment === this.localSegment) report.from.segment = 0;
      const raw = report.kind === 'code-lock' ? line.replace(/\d{9}$/, '••••') : line;
      const problem = report.kind === 'ack' && report.refusal !== undefined;
      this.events.emit('line', { direction: 'in', raw, text: reportText(report), address: report.from, problem });
      return this.events.emit('report', report);
    }
    const own = line.trim();
    const problem = /\?\)$|failed|disconnected/.test(own);
    const text = Object.hasOwn(OWN_LINES, own) ? OWN_LINES[own] : undefined;
    this.events.emit('line', {
      direction: 'in',
      raw: line,
      text: text ?? (problem ? `The gateway objects: ${own}` : own),
      problem,
    });
    if (own === 'Authentification failed.')
      this.close(new WaveportError('login-refused', 'The gateway refused the user name or the password.'));
    else if (own === '$err:(license?)')
      this.close(
        new WaveportError(
          'busy',
          'The gateway has no licence free. Each client takes one: close LCN-PRO or a hub, or add a licence.',
        ),
      );
    else if (own.startsWith('$io:#LCN:')) this.events.emit('bus', (this.busConnected = own.endsWith(':connected')));
    else if (['Username:', 'Password:', 'OK', '(dec-mode)'].includes(own)) this.#own.push(own);
  }
}
