/**
 * Silicon Labs' packet trace, which a development kit writes in place of the Zniffer's serial messages. Each packet is
 * turned into the message that a Zniffer would have sent for it.
 */
import { concat } from '../../zwave/codec/bytes';
import { BEAM_TAG, DATA, DataType } from '../../zwave/zniffer/messages';

const [OPEN, CLOSE] = [0x5b, 0x5d];
/** Where the radio's own record starts, by the version of the debug channel. */
const RECORD_OFFSETS: Readonly<Record<number, number>> = { 0: 14, 2: 14, 3: 21 };
const [RECEIVED, SENT] = [0xf8, 0xfc];
const Z_WAVE = 6;
const SYNC_WORD_BYTES = 4;
/** The Zniffer's number for each region of the radio library. */
const REGIONS = [254, 0, 1, 2, 3, 254, 5, 32, 7, 6, 33, 8, 9, 10, 48, 11, 11, 11];
const Rail = { japan: 7, korea: 10, firstLongRange: 12, backup: [13, 16], longRangeOnly: [14, 17] };
const Speed = { 9.6: 0, 40: 1, 100: 2, longRange: 3 };

function channelAndSpeed(region: number, channel: number): [number, number] {
  if (Rail.longRangeOnly.includes(region)) return [channel + 3, Speed.longRange];
  if (region >= Rail.firstLongRange && channel === 3) return [Rail.backup.includes(region) ? 4 : 3, Speed.longRange];
  if (region === Rail.japan || region === Rail.korea || channel === 0) return [channel, Speed[100]];
  return [channel, channel === 1 ? Speed[40] : Speed[9.6]];
}

/** A record is a start mark, the frame, an end mark, and details whose last byte says which of them there are. */
function messageOf(packet: Uint8Array): Uint8Array | undefined {
  const offset = RECORD_OFFSETS[packet[3] ?? -1];
  if (offset === undefined || (packet[offset] !== RECEIVED && packet[offset] !== SENT)) return undefined;
  const [status = 0, layout = 0] = packet.subarray(-3, -1);
  const optional = (layout >> 3) & 7;
  const end = packet.length - 5 - optional;
  if ((status & 0x0f) !== Z_WAVE || end <= offset + 1) return undefined;

  const details = packet.subarray(end + 1);
  const signalBytes = layout & 0x40 ? 1 : 0;
  const regionAt = signalBytes + (optional - signalBytes >= SYNC_WORD_BYTES ? SYNC_WORD_BYTES : 0);
  const region = regionAt < optional ? (details[regionAt] ?? 0) & 0x1f : 0;
  const [channel, speed] = channelAndSpeed(region, (details[optional] ?? 0) & 0x3f);
  const dbm = (((details[0] ?? 0) << 24) >> 24) - ((layout & 7) === 1 ? 50 : 0);
  const reception = [0, 0, (channel << 5) | speed, REGIONS[region] ?? 254, signalBytes && Math.round((dbm + 256) / 4)];

  const frame = packet.subarray(offset + 1, end);
  if (frame[0] === BEAM_TAG) {
    const [, first = 0, second, third = 0] = frame;
    const beam = speed === Speed.longRange ? [second ?? 0, third] : [Number(second !== undefined), second ?? 0];
    return Uint8Array.of(DATA, DataType.beamStart, ...reception, BEAM_TAG, first, ...beam);
  }
  // The radio may go on recording after the length that the frame states.
  const stated = frame[7] ?? 0;
  const whole = frame.subarray(0, stated > 7 ? stated : 255);
  return concat([DATA, DataType.frame, ...reception, DATA, 0x03, whole.length], whole);
}

export class TraceSplitter {
  skipped = 0;
  #rest: Uint8Array = new Uint8Array();

  get waiting(): boolean {
    return this.#rest.length > 0;
  }

  push(chunk: Uint8Array, deliver: (message: Uint8Array) => void): void {
    const bytes = this.waiting ? concat(this.#rest, chunk) : chunk;
    let at = 0;
    while (at < bytes.length) {
      // The length counts itself, and neither bracket.
      const end = at + 2 + (bytes[at + 1] ?? 0xff) + 256 * (bytes[at + 2] ?? 0xff);
      if (bytes[at] === OPEN && end > bytes.length) break;
      if (bytes[at] === OPEN && bytes[end - 1] === CLOSE) {
        const message = messageOf(bytes.subarray(at, end));
        if (message) deliver(message);
        at = end;
      } else {
        this.skipped++;
        at++;
      }
    }
    this.#rest = bytes.slice(at);
  }
}
