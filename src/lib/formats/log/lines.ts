/**
 * Finds the serial frames in a log, line by line. It holds no more than one unfinished frame and a short memory of
 * received ones, so a log of any size streams through it.
 */
import { ACK, CAN, decodeFrame, encodeFrame, NAK, SOF } from '../../zwave/link/frame';
import { bytesOf, isSignal, LONGEST_LINE, mayBeFrame, plainHex, plainHexLines } from './hex';
import { openZWaveEntry } from './open-zwave';
import { TimeReader } from './time';
import { innerLines, writerOf } from './wrappers';

export type LogFormat = 'openhab' | 'zwave-js' | 'openzwave' | 'waveport' | 'hex';

export interface LoggedFrame {
  /** Undefined where the log doesn't say. */
  from?: 'stick' | 'host';
  /** They hold only until the next frame is read. */
  bytes: Uint8Array;
  /** NaN where the log has no times. */
  at: number;
  line: number;
}

export interface LogListener {
  frame(frame: LoggedFrame): void;
  /** The hub threw this many bytes away, because they were part of no frame. */
  stray?(bytes: number): void;
  /** What the last frame held, where the hub logs that. The bytes hold only until the next line. */
  plaintext?(bytes: Uint8Array): void;
}

// Lines are read as Latin-1, which gives « and » in UTF-8 a letter or more in front, and keeps them in Windows-1252.
const ZWAVE_JS = /SERIAL[\s\x80-\uffff]+?([«»])[\s\xc2]*(?:0x([0-9a-f]+)|\[(ACK|NAK|CAN)\])/i;
const DISCARDED = /SERIAL.{1,8}\[DISCARDED\].*\((\d+) bytes\)/;
const WRAPPED = /(?:^|\s\s|\t|\|\s)([0-9a-f]+)\s*$/i;
const OPENHAB = /(?:(Receive)|(?<!Port closed )Sending(?: REQUEST)?) +Message *= *((?:[0-9a-f]{2} *)+)(?!\S*[g-z])/i;
const OPENHAB_ECHO = /Received msg \(\d+\): Message: class=\w*\[(\w+)\], type=(\w+)\[.*payload=((?:[0-9a-f]{2} *)*)/i;
const OPENHAB_SIGNAL = /Response SENT (6|21|24)\s*$/;
const WAVEPORT = /^\s*\d{4}-\S+Z\s+(host|stick)\s+([0-9a-f]+)\s*(?:#|$)/i;
const WAVEPORT_HOME_ID = /^\s*#\s*Waveport traffic log.*home id (0x[0-9a-f]{8})/i;
const BARE = /^(?:\[?(?:[\d-]{10}[ T])?\d\d:\d\d:\d\d(?:[.,]\d+)?Z?\]?\s+)?((?:0x)?(?:01|06|15|18)[0-9a-fx\s,:]*)$/i;
const HINT = /SERIAL|Message *=|Received msg|Response SENT/i;

const SIGNALS: Record<string, number> = { ACK, NAK, CAN };

/** Twice what openHAB's receive queue holds. */
const ECHO_MEMORY = 256;

export class LineParser {
  readonly times = new TimeReader();
  /** Of the first line that marks one. */
  format?: LogFormat;
  /** Where the log states it in words. */
  homeId?: number;
  #line = 0;
  #wrapped?: Omit<LoggedFrame, 'bytes'> & { hex: string; writer?: string };
  /** Received frames that openHAB has not yet repeated as `Received msg`, oldest first. */
  #awaitingEcho: string[] = [];

  constructor(private readonly found: LogListener) {}

  /** Takes one line, or many with `\n` between them. */
  push(text: string): void {
    for (let start = 0; start <= text.length;) {
      const lineBreak = text.indexOf('\n', start);
      const lineEnd = lineBreak < 0 ? text.length : lineBreak;
      const end = Math.min(lineEnd, start + LONGEST_LINE);
      this.#line++;
      // The plainest lines of bare hex meet no regular expression.
      const plain = this.format === 'hex' && plainHex(text, start, end);
      if (plain && mayBeFrame(plain)) this.found.frame({ bytes: plain, at: this.times.last, line: this.#line });
      else for (const line of innerLines(text.slice(start, end))) this.#take(line);
      start = lineEnd + 1;
    }
  }

  /** Takes what it can of a file's bytes without their text. See `Shortcut`. */
  pushBytes(chunk: Uint8Array, start: number): number {
    if (this.format !== 'hex' || this.#wrapped) return start;
    return plainHexLines(chunk, start, (bytes) => this.found.frame({ bytes, at: this.times.last, line: ++this.#line }));
  }

  /** Each file's lines are numbered from 1. */
  endFile(): void {
    this.#endFrame();
    this.#line = 0;
  }

  #take(line: string): void {
    if (this.#wrapped && this.#continues(this.#wrapped, line)) return;
    // Ours comes first, because the comment on one of its lines can hold any words.
    const isForeign = this.format !== undefined && this.format !== 'waveport' && this.format !== 'hex';
    if (!isForeign && (this.#bare(line) || this.#waveport(line))) return;
    if (HINT.test(line) && (this.#zwaveJs(line) || this.#openhab(line) || this.#openhabEcho(line))) return;
    if (!isForeign || this.format === 'openzwave') this.#openZWave(line);
  }

  /** Gives up a frame whose last lines are missing. It is listed as damaged. */
  #endFrame(): void {
    if (!this.#wrapped) return;
    const { hex, from, at, line } = this.#wrapped;
    this.#wrapped = undefined;
    this.found.frame({ from, bytes: bytesOf(hex), at, line });
  }

  #emit(format: LogFormat, from: LoggedFrame['from'], bytes: Uint8Array, line: string): true {
    this.#mark(format);
    this.found.frame({ from, bytes, at: this.times.read(line), line: this.#line });
    return true;
  }

  #mark(format: LogFormat): void {
    if (!this.format || this.format === 'hex') this.format = format;
  }

  #zwaveJs(line: string): boolean {
    const [, arrow, hex, signal = ''] = ZWAVE_JS.exec(line) ?? [];
    if (!arrow) {
      const discarded = DISCARDED.exec(line)?.[1];
      if (discarded) this.found.stray?.(Number(discarded));
      return discarded !== undefined;
    }
    const from = arrow === '»' ? 'host' : 'stick';
    if (!hex) return this.#emit('zwave-js', from, Uint8Array.of(SIGNALS[signal.toUpperCase()] ?? 0), line);
    this.#mark('zwave-js');
    this.#wrapped = { from, hex, at: this.times.read(line), line: this.#line };
    this.#endIfWhole(hex);
    if (this.#wrapped) this.#wrapped.writer = writerOf(line);
    return true;
  }

  #endIfWhole(hex: string): void {
    if (!hex.startsWith('01') || hex.length >= (parseInt(hex.slice(2, 4), 16) + 2) * 2) this.#endFrame();
  }

  #continues(wrapped: { hex: string; writer?: string }, line: string): boolean {
    // In a shared log, another program's line may come between the lines of one frame.
    const isAnothers = wrapped.writer && (writerOf(line) ?? wrapped.writer) !== wrapped.writer && !HINT.test(line);
    if (isAnothers || !line.trim()) return true;
    const more = WRAPPED.exec(line)?.[1];
    if (more) this.#endIfWhole((wrapped.hex += more));
    else this.#endFrame();
    return more !== undefined;
  }

  #openhab(line: string): boolean {
    const [, received, hex] = OPENHAB.exec(line) ?? [];
    if (!hex) {
      const signal = this.format === 'openhab' && OPENHAB_SIGNAL.exec(line)?.[1];
      return signal ? this.#emit('openhab', 'host', Uint8Array.of(Number(signal)), line) : false;
    }
    const bytes = bytesOf(hex);
    // Other bindings log in the same words, so what is no frame counts only under the binding's own logger.
    if (!isSignal(bytes) && !(bytes[0] === SOF && (decodeFrame(bytes).frame || /wave/i.test(line)))) return false;
    if (received && this.#awaitingEcho.push(String.fromCharCode(...bytes)) > ECHO_MEMORY) this.#awaitingEcho.shift();
    return this.#emit('openhab', received ? 'stick' : 'host', bytes, line);
  }

  /** Repeats a frame in a whole log, and is all there is of it in some excerpts. */
  #openhabEcho(line: string): boolean {
    const [, functionId, type, hex = ''] = OPENHAB_ECHO.exec(line) ?? [];
    const payload = bytesOf(hex);
    if (!type || payload.length > 0xff - 3) return false;
    const signal = SIGNALS[type.toUpperCase()];
    const bytes = signal
      ? Uint8Array.of(signal)
      : encodeFrame({ type: /^res/i.test(type) ? 'response' : 'request', functionId: Number(functionId), payload });
    const echoed = this.#awaitingEcho.indexOf(String.fromCharCode(...bytes));
    if (echoed < 0) return this.#emit('openhab', 'stick', bytes, line);
    this.#awaitingEcho.splice(0, echoed + 1);
    return true;
  }

  #openZWave(line: string): void {
    const entry = openZWaveEntry(line);
    if (!entry) return;
    // Only a sound frame shows that the log is OpenZWave's, since its other lines are everyday words.
    if (this.format !== 'openzwave' && !(entry.kind === 'frame' && decodeFrame(entry.bytes).frame)) return;
    if (entry.kind === 'frame') this.#emit('openzwave', entry.from, entry.bytes, line);
    else if (entry.kind === 'plaintext') this.found.plaintext?.(entry.bytes);
    else this.found.stray?.(1);
  }

  #waveport(line: string): boolean {
    const [, from, hex] = WAVEPORT.exec(line) ?? [];
    if (from && hex)
      return this.#emit('waveport', /host/i.test(from) ? 'host' : 'stick', bytesOf(hex), line.split('#', 1).join());
    const homeId = WAVEPORT_HOME_ID.exec(line)?.[1];
    if (homeId) this.homeId = Number(homeId);
    return homeId !== undefined;
  }

  /** Any text can hold a line of hex, so the first must be a sound frame. */
  #bare(line: string): boolean {
    const hex = BARE.exec(line.trimStart())?.[1];
    if (!hex) return false;
    const bytes = bytesOf(hex);
    const fits = this.format ? mayBeFrame(bytes) : decodeFrame(bytes).frame;
    return fits ? this.#emit('hex', undefined, bytes, line.slice(0, line.length - hex.length)) : false;
  }
}
