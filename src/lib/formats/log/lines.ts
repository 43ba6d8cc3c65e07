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

/** Trusts its caller that the text is hex digits and separators; `fromHex` checks, and is several times slower. */
function bytesOf(hex: string): Uint8Array {
  const bytes = new Uint8Array(hex.length >> 1);
  let digits = 0;
  let byte = 0;
  for (let at = 0; at < hex.length; at++) {
    const code = hex.charCodeAt(at) | 0x20;
    const digit = code >= 0x30 && code <= 0x39 ? code - 0x30 : code >= 0x61 && code <= 0x66 ? code - 0x57 : -1;
    if (digit < 0) continue;
    byte = (byte << 4) | digit;
    if (++digits % 2 === 0) bytes[digits / 2 - 1] = byte;
  }
  return digits >> 1 === bytes.length ? bytes : bytes.slice(0, digits >> 1);
}

const isSignal = (bytes: Uint8Array): boolean => bytes.length === 1 && [ACK, NAK, CAN].includes(bytes[0] ?? 0);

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

  push(raw: string): void {
    this.#line++;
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
    const bytes = bytesOf(hex.replace(/0x/gi, ''));
    const fits = this.format ? isSignal(bytes) || (bytes[0] === SOF && bytes.length > 4) : decodeFrame(bytes).frame;
    return fits ? this.#emit('hex', undefined, bytes, line.slice(0, line.length - hex.length)) : false;
  }
}
