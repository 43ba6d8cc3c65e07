import { command, Fn } from '../../zwave/zniffer/messages';
import { messageAt, timeAt, type Recording } from '../../zwave/zniffer/recording';
import {
  Ending,
  ENTRY_OVERHEAD,
  ENTRY_START_BYTES,
  HEADER_BYTES,
  headerChecksum,
  LATEST_VERSION,
  TICKS_AT_1970,
  TICKS_PER_MS,
} from './layout';

/** .NET's mark for a moment that is to be shown in local time. */
const LOCAL_TIME = 1n << 63n;
const SESSION = 1;

/** Every frame as it was heard, so with whatever keys and codes went over the air. */
export function writeZlf(recording: Recording): Uint8Array {
  const { first, end, version } = recording;
  const greeting = version && end > first ? command(Fn.version, ...version) : undefined;
  let size = HEADER_BYTES + (greeting ? ENTRY_OVERHEAD + greeting.length : 0);
  for (let index = first; index < end; index++) size += ENTRY_OVERHEAD + messageAt(recording, index).length;

  const file = new Uint8Array(size);
  const view = new DataView(file.buffer);
  file[0] = LATEST_VERSION;
  view.setUint16(HEADER_BYTES - 2, headerChecksum(file), true);
  let offset = HEADER_BYTES;
  const add = (at: number, message: Uint8Array): void => {
    view.setBigUint64(offset, (BigInt(Math.floor(at)) * BigInt(TICKS_PER_MS) + TICKS_AT_1970) | LOCAL_TIME, true);
    file[offset + 8] = SESSION;
    view.setUint32(offset + 9, message.length, true);
    file.set(message, offset + ENTRY_START_BYTES);
    offset += ENTRY_OVERHEAD + message.length;
    file[offset - 1] = Ending.serial;
  };
  if (greeting) add(timeAt(recording, first), greeting);
  for (let index = first; index < end; index++) add(timeAt(recording, index), messageAt(recording, index));
  return file;
}
