/**
 * Finds the serial frames in a log, line by line. It holds no more than one unfinished frame and a short memory of
 * received ones, so a log of any size streams through it.
 */
import { ACK, CAN, decodeFrame, encodeFrame, NAK, SOF } from '../../zwave/link/frame';
import { withoutColours } from '../text';
import { TimeReader } from './time';

export type LogFormat = 'openhab' | 'zwave-js' | 'waveport' | 'hex';

export interface LoggedFrame {
  /** Undefined where the log doesn't say. */
  from?: 'stick' | 'host';
  /** They hold only until the next frame is read. */
  bytes: Uint8Array;
  /** NaN where the log has no times. */
  at: number;
  line: number;
}

// Lines are read as Latin-1, which gives « and » in UTF-8 a letter or more in front, and keeps them in Windows-1252.
const ZWAVE_JS = /SERIAL[\s\x80-\uffff]+?([«»])[\s\xc2]*(?:0x([0-9a-f]+)|\[(ACK|NAK|CAN)\])/i;
const WRAPPED = /(?:^|\s\s|\t|\|\s)([0-9a-f]+)\s*$/i;
const OPENHAB = /(?:(Receive)|(?<!Port closed )Sending(?: REQUEST)?) +Message *= *((?:[0-9a-f]{2} *)+)(?!\S*[g-z])/i;
const OPENHAB_ECHO = /Received msg \(\d+\): Message: class=\w*\[(\w+)\], type=(\w+)\[.*payload=((?:[0-9a-f]{2} *)*)/i;
const OPENHAB_SIGNAL = /Response SENT (6|21|24)\s*$/;
const WAVEPORT = /^\s*\d{4}-\S+Z\s+(host|stick)\s+([0-9a-f]+)\s*(?:#|$)/i;
const WAVEPORT_HOME_ID = /^\s*#\s*Waveport traffic log.*home id (0x[0-9a-f]{8})/i;
const BARE = /^(?:\[?(?:[\d-]{10}[ T])?\d\d:\d\d:\d\d(?:[.,]\d+)?Z?\]?\s+)?((?:0x)?(?:01|06|15|18)[0-9a-fx\s,:]*)$/i;
const HINT = /SERIAL|Message *=|Received msg|Response SENT/i;
/** Pasting into a forum drops a colour code's escape character and leaves the rest. */
const COLOUR_REMAINS = /\[[\d;]+m/g;

const SIGNALS: Record<string, number> = { ACK, NAK, CAN };

/** Twice what openHAB's receive queue holds. */
const ECHO_MEMORY = 256;

/** Several times the longest line that can hold a frame. The rest of a longer line is passed over. */
export const LONGEST_LINE = 4096;

const DIGITS = Int8Array.from({ length: 128 }, (_, code) =>
  '0123456789abcdef'.indexOf(String.fromCharCode(code).toLowerCase()),
);
const scratch = new Uint8Array(LONGEST_LINE);
const views: Uint8Array[] = [];

/**
 * Undefined for anything but hex digits and spaces. A log has millions of frames, so nothing is allocated for one: the
 * bytes hold until the next call.
 */
function plainHex(text: string): Uint8Array | undefined {
  let digits = 0;
  let byte = 0;
  for (let at = 0; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code === 0x20) continue;
    const digit = DIGITS[code] ?? -1;
    if (digit < 0) return undefined;
    byte = (byte << 4) | digit;
    if (++digits % 2 === 0) scratch[(digits >> 1) - 1] = byte;
  }
  return (views[digits >> 1] ??= scratch.subarray(0, digits >> 1));
}

function bytesOf(hex: string): Uint8Array {
  return plainHex(hex) ?? plainHex(hex.replace(/0x|[^0-9a-f]/gi, '')) ?? new Uint8Array();
}

function isSignal(bytes: Uint8Array): boolean {
  return bytes.length === 1 && (bytes[0] === ACK || bytes[0] === NAK || bytes[0] === CAN);
}

const mayBeFrame = (bytes: Uint8Array): boolean => isSignal(bytes) || (bytes[0] === SOF && bytes.length > 4);

export class LineParser {
  readonly times = new TimeReader();
  /** Of the first line that marks one. */
  format?: LogFormat;
  /** Where the log states it in words. */
  homeId?: number;
  #line = 0;
  #wrapped?: Omit<LoggedFrame, 'bytes'> & { hex: string };
  /** Received frames that openHAB has not yet repeated as `Received msg`, oldest first. */
  #awaitingEcho: string[] = [];

  constructor(private readonly found: (frame: LoggedFrame) => void) {}

  push(whole: string): void {
    const raw = whole.length > LONGEST_LINE ? whole.slice(0, LONGEST_LINE) : whole;
    this.#line++;
    // Bare hex is by far the densest form, so its plainest lines meet no regular expression.
    const plain = this.format === 'hex' && plainHex(raw);
    if (plain && mayBeFrame(plain)) return this.found({ bytes: plain, at: this.times.last, line: this.#line });
    const line = /\[[\d;]*m/.test(raw) ? withoutColours(raw).replace(COLOUR_REMAINS, '') : raw;
    if (this.#wrapped && this.#continues(this.#wrapped, line)) return;
    // Ours comes first, because the comment on one of its lines can hold any words.
    const isForeign = this.format === 'openhab' || this.format === 'zwave-js';
    if (!isForeign && (this.#bare(line) || this.#waveport(line))) return;
    if (HINT.test(line) && !this.#zwaveJs(line) && !this.#openhab(line)) this.#openhabEcho(line);
  }

  /** Gives up a frame whose last lines are missing. It is listed as damaged. */
  end(): void {
    if (!this.#wrapped) return;
    const { hex, from, at, line } = this.#wrapped;
    this.#wrapped = undefined;
    this.found({ from, bytes: bytesOf(hex), at, line });
  }

  #emit(format: LogFormat, from: LoggedFrame['from'], bytes: Uint8Array, line: string): true {
    this.#mark(format);
    this.found({ from, bytes, at: this.times.read(line), line: this.#line });
    return true;
  }

  #mark(format: LogFormat): void {
    if (!this.format || this.format === 'hex') this.format = format;
  }

  #zwaveJs(line: string): boolean {
    const [, arrow, hex, signal = ''] = ZWAVE_JS.exec(line) ?? [];
    if (!arrow) return false;
    const from = arrow === '»' ? 'host' : 'stick';
    if (!hex) return this.#emit('zwave-js', from, Uint8Array.of(SIGNALS[signal.toUpperCase()] ?? 0), line);
    this.#mark('zwave-js');
    this.#wrapped = { from, hex, at: this.times.read(line), line: this.#line };
    this.#endIfWhole(hex);
    return true;
  }

  #endIfWhole(hex: string): void {
    if (!hex.startsWith('01') || hex.length >= (parseInt(hex.slice(2, 4), 16) + 2) * 2) this.end();
  }

  #continues(wrapped: { hex: string }, line: string): boolean {
    if (!line.trim()) return true;
    const more = WRAPPED.exec(line)?.[1];
    if (more) this.#endIfWhole((wrapped.hex += more));
    else this.end();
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

  #waveport(line: string): boolean {
    const [, from, hex] = WAVEPORT.exec(line) ?? [];
    if (from && hex) return this.#emit('waveport', /host/i.test(from) ? 'host' : 'stick', bytesOf(hex), line);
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
