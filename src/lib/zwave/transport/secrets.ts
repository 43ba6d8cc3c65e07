/** Blanks keys, PINs and user codes in a command, so that its bytes can be shown, logged and exported. */
import { sameBytes } from '../codec/bytes';
import { Malformed, Reader } from '../codec/cursor';
import { holdsSecret, type Layout, type Siblings } from '../codec/layout';
import { hasValidCrc, withCrc } from '../command-classes/crc16';
import { ClassId } from '../command-classes/framework/ids';
import { awaitedFamily, parseCommand } from '../command-classes/loaded';
import { isSegment, parseSegment } from '../command-classes/transport-service';
import { isS0Encapsulation, S0_OVERHEAD } from './crypto/s0';
import { isS2Encapsulation } from './crypto/s2-frame';
import { unwrap } from './wrapping';

/** S0 sends its key under a key of zeros, which hides nothing. Only the length tells that frame from others. */
export const S0_KEY_FRAME_LENGTH = S0_OVERHEAD + 2 + 16;

/** Zeroes the secret fields. Where the fields can't be told apart, it zeroes all that follows. */
function blankFields(layout: Layout, payload: Uint8Array): void {
  const reader = new Reader(payload.slice());
  const siblings: Siblings = {};
  for (const [name, field] of Object.entries(layout)) {
    const start = payload.length - reader.remaining;
    try {
      siblings[name] = field.read(reader, siblings);
    } catch (error) {
      if (!(error instanceof Malformed)) throw error;
      return void payload.fill(0, start);
    }
    if (field.secret) payload.fill(0, start, payload.length - reader.remaining);
  }
  // A wrong length byte leaves part of a code behind the last field.
  payload.fill(0, payload.length - reader.remaining);
}

/** Blanks one innermost command in place. Gives false where it holds no secret. */
function blankInnermost(bytes: Uint8Array): boolean {
  const { command } = parseCommand(bytes.subarray(0, 2));
  const payload = bytes.subarray(2);
  const holdsS0Key = isS0Encapsulation(bytes) && bytes.length === S0_KEY_FRAME_LENGTH;
  // Until its class has loaded, any part of a command may be a code.
  const from = holdsS0Key || awaitedFamily(bytes[0]) === 'access' ? 0 : command?.secretFrom?.(payload);
  if (from !== undefined) payload.fill(0, from);
  else if (command && holdsSecret(command.layout)) blankFields(command.layout, payload);
  else return false;
  return true;
}

const hasSecret = (bytes: Uint8Array): boolean => blankInnermost(Uint8Array.from(bytes));

/** For bytes whose structure is broken: blanks from the first thing that looks like a command with a secret. */
export function blankAnywhere(bytes: Uint8Array): Uint8Array {
  const at = bytes.findIndex((_, start) => {
    const rest = bytes.subarray(start);
    return hasSecret(rest) || (isS0Encapsulation(rest) && rest.length >= S0_KEY_FRAME_LENGTH);
  });
  return at < 0 ? bytes : Uint8Array.from(bytes).fill(0, at + 2);
}

function blankParts(bytes: Uint8Array): Uint8Array {
  if (isSegment(bytes)) {
    const segment = parseSegment(bytes).fields;
    const ciphertext = segment && (segment.offset > 0 || isS2Encapsulation(segment.payload));
    return ciphertext ? bytes : blankAnywhere(bytes);
  }
  const blanked = Uint8Array.from(bytes);
  const parts = unwrap(bytes);
  for (const { bytes: command, offset, invalid } of parts) {
    const place = blanked.subarray(offset, offset + command.length);
    if (!blankInnermost(place) && invalid) place.set(blankAnywhere(command));
  }
  // What an encapsulation's length byte leaves out is still part of the frame.
  const last = parts.at(-1);
  if (last && last.offset + last.bytes.length < bytes.length - (last.crc16 ? 2 : 0)) {
    blanked.set(blankAnywhere(bytes.subarray(last.offset)), last.offset);
  }
  return blanked;
}

/** Gives the same array where there is nothing to hide. */
export function blankCommand(bytes: Uint8Array): Uint8Array {
  const blanked = blankParts(bytes);
  if (sameBytes(blanked, bytes)) return bytes;
  // Sixteen bits of checksum would give a four-digit code away.
  const checked = (bytes[0] === ClassId.Crc16 || bytes[0] === ClassId.TransportService) && hasValidCrc(bytes);
  return checked ? withCrc(blanked.subarray(0, -2)) : blanked;
}
