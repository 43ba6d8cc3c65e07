/** A notification's event parameters, and the user codes that locks put in them. */
import { bytes } from '../../codec/fields';
import type { Field } from '../../codec/layout';
import { Reader } from '../../codec/cursor';
import { reportDuration } from '../../codec/quantities';
import type { NotificationEvent } from '../framework/tables';

const ACCESS_CONTROL = 6;
const HOME_SECURITY = 7;
const INVALID_CODE = 4;
/** From here on, Access Control's events are about credentials, and their parameters open with the user's id. */
const FIRST_CREDENTIAL_EVENT = 35;

const USER_CODE_CLASS = 0x63;
const EXTENDED_USER_CODE_REPORT = 0x0d;
const NODE_NAMING_CLASS = 0x77;

/** A user's id is at most two bytes, and a code at least four. */
const ID_BYTES = 2;
const PARAMETERS_AT = 7;

/** How many of the parameters are known not to be part of a code. */
function harmlessLength(type: number, event: number, parameters: Uint8Array): number {
  if (parameters.length <= ID_BYTES) return parameters.length;
  // Class, command, the user's id and the slot's status; the extended report adds a count and a byte of id.
  if (parameters[0] === USER_CODE_CLASS) return parameters[1] === EXTENDED_USER_CODE_REPORT ? 6 : 4;
  if (type === ACCESS_CONTROL) return isCredentialUse(event, parameters) ? parameters.length : 0;
  return type === HOME_SECURITY && event === INVALID_CODE ? 0 : parameters.length;
}

/** The user's id, a count, then each credential's type and slot. */
function isCredentialUse(event: number, parameters: Uint8Array): boolean {
  return event >= FIRST_CREDENTIAL_EVENT && parameters.length === 3 + 3 * (parameters[2] ?? 0);
}

/** Where a code may start in the bytes of a Report, even a malformed one. */
export function startOfCode(payload: Uint8Array): number | undefined {
  const [, , , , type = 0, event = 0, length = 0] = payload;
  const rest = payload.subarray(PARAMETERS_AT);
  const parameters = rest.subarray(0, length & 0x1f);
  // Where the length is wrong, a code may lie in the bytes after it.
  const judged = rest.length - parameters.length > ID_BYTES ? rest : parameters;
  const harmless = harmlessLength(type, event, judged);
  return harmless < judged.length ? PARAMETERS_AT + harmless : undefined;
}

const raw = bytes('_length');

/** A code is cut off as it is read, so nothing above the codec ever sees one. */
export const eventParameters: Field<Uint8Array | undefined> = {
  read(reader, siblings) {
    const all = raw.read(reader, siblings);
    const kept = all.slice(0, harmlessLength(Number(siblings.notificationType), Number(siblings.event), all));
    return kept.length ? kept : undefined;
  },
  write: (writer, parameters = new Uint8Array()) => writer.bytes(parameters),
};

const numberIn = (parameters: Uint8Array): number => parameters.reduce((sum, byte) => sum * 256 + byte, 0);

function userIn(event: number, parameters: Uint8Array): number | undefined {
  if (parameters.length <= ID_BYTES) return numberIn(parameters);
  if (parameters[0] !== USER_CODE_CLASS) {
    return isCredentialUse(event, parameters) ? numberIn(parameters.subarray(0, 2)) : undefined;
  }
  return parameters[1] === EXTENDED_USER_CODE_REPORT ? numberIn(parameters.subarray(3, 5)) : parameters[2];
}

function locationIn(parameters: Uint8Array): string {
  const isUtf16 = ((parameters[2] ?? 0) & 0b111) === 2;
  return new TextDecoder(isUtf16 ? 'utf-16be' : 'latin1').decode(parameters.subarray(3)).replace(/\0+$/, '');
}

/** What the parameters add to an event, such as `{ user: 3 }`. */
export function describeParameters(
  type: number,
  event: number,
  known: NotificationEvent | undefined,
  parameters: Uint8Array | undefined,
): Record<string, string | number> {
  if (!parameters?.length) return {};
  if (known?.carries === 'duration') return { seconds: reportDuration.read(new Reader(parameters), {}) };
  if (known?.details) return { detail: known.details[numberIn(parameters)] ?? numberIn(parameters) };
  if (known?.parameter && known.parameter !== 'user ID')
    return { [known.parameter]: numberIn(parameters.subarray(0, 4)) };
  if (type === ACCESS_CONTROL) {
    const user = userIn(event, parameters);
    return user === undefined ? {} : { user };
  }
  if (parameters[0] === NODE_NAMING_CLASS && parameters.length > 3) return { location: locationIn(parameters) };
  return { parameters: Array.from(parameters).join(' ') };
}
