/** Reads a serial frame down to its innermost command: for `zwave.decode`, the traffic list and the log viewer. */
import { hexId, sameBytes } from '../codec/bytes';
import { encodeLayout } from '../codec/layout';
import { ClassId } from '../command-classes/framework/ids';
import { multiCommand } from '../command-classes/multi-command';
import { classById, commandName, messageText } from '../command-classes/parse';
import { className } from '../command-classes/framework/class-names';
import { isSegment, parseSegment } from '../command-classes/transport-service';
import { decodeFrame as splitFrame, encodeFrame, PAYLOAD_OFFSET } from '../link/frame';
import { describeFrame, type FrameDescription } from '../serial-api/describe';
import { decodePart, findFunction } from '../serial-api/functions';
import { isS0Encapsulation, s0NonceId } from './crypto/s0';
import { isS2Encapsulation, parseS2 } from './crypto/s2-frame';
import { blankAnywhere, blankCommand } from './secrets';
import { valuesOf } from './words/fields';
import { meaningOf } from './words/meaning';
import type { Names } from './words/names';
import { unwrap, type Part } from './wrapping';

export interface FrameOptions {
  from?: 'stick' | 'host';
  nodeIdBits?: 8 | 16;
}

export interface DecodedCommand {
  /** The device's endpoint, whichever way the command goes. */
  endpoint: number;
  /** The innermost ones. A Multi Command keeps its own, and has `parts`. */
  commandClass?: number;
  command?: number;
  /** Such as `Meter Report`. */
  name: string;
  /** What it says, such as `Power 456.8 W`. */
  meaning: string;
  /** The name and the fields in words, with secrets hidden. */
  text: string;
  values?: { value: unknown; unit?: string }[];
  /** Their names, outermost first. */
  encapsulations: string[];
  parts?: DecodedCommand[];
  /** It can be read only with its key and the frames before it; see eavesdrop.ts. */
  encrypted?: boolean;
  /** Why the content can't be trusted. */
  invalid?: string;
}

export interface DecodedFrame extends Partial<DecodedCommand> {
  from: 'stick' | 'host';
  kind: FrameDescription['kind'];
  /** 0 for ACK, NAK, CAN and noise. */
  function: number;
  functionName: string;
  nodeId?: number;
  callbackId?: number;
  /** The command's name, or the function's where the frame carries none. */
  name: string;
  meaning: string;
  text: string;
  /** The function's own fields in words. */
  functionText: string;
  encapsulations: string[];
  /** Its bytes hold a key, a PIN or a code. Show, log and export only what `blankFrame` gives. */
  secret: boolean;
}

function nameOf({ command, classId, commandId, bytes }: Part): string {
  if (command) return commandName(command);
  if (classId === undefined) return 'Empty command';
  if (isSegment(bytes)) return 'Transport Service Segment';
  const name = classById(classId)?.name ?? className(classId);
  return commandId === undefined ? name : `${name} command ${hexId(commandId)}`;
}

function problemOf({ bytes, invalid }: Part): string | undefined {
  if (isSegment(bytes)) return parseSegment(bytes).invalid;
  const cut = isS2Encapsulation(bytes) ? !parseS2(bytes) : isS0Encapsulation(bytes) && s0NonceId(bytes) === undefined;
  return cut ? 'it ends too early' : invalid;
}

function describePart(part: Part, from: 'stick' | 'host', names: Names): DecodedCommand {
  const { message, classId, commandId, bytes, encapsulations } = part;
  const name = nameOf(part);
  const endpoint = from === 'host' ? part.destination : part.source;
  const meaning = classId === ClassId.NoOperation ? 'Ping' : name;
  const decoded = { endpoint, commandClass: classId, command: commandId, name, meaning, text: name, encapsulations };
  const problem = problemOf(part);
  if (problem) return { ...decoded, invalid: `${name} is malformed: ${problem}.` };
  if (isS0Encapsulation(bytes) || isS2Encapsulation(bytes))
    return { ...decoded, meaning: 'Encrypted', encrypted: true };
  if (!message || isSegment(bytes)) return decoded;
  return {
    ...decoded,
    meaning: meaningOf(message, { from, endpoint, names }),
    text: messageText(message),
    values: valuesOf(message),
  };
}

/** Reads a command as it went over the air, or its plaintext. Never throws. */
export function decodeCommand(bytes: Uint8Array, from: 'stick' | 'host', names: Names = {}): DecodedCommand {
  const parts = unwrap(bytes).map((part) => describePart(part, from, names));
  const [first] = parts;
  const depth = first?.encapsulations.indexOf(multiCommand.name) ?? -1;
  if (first && depth < 0) return first;
  const { Encapsulation } = multiCommand.commands;
  return {
    endpoint: first?.endpoint ?? 0,
    commandClass: Encapsulation.classId,
    command: Encapsulation.id,
    name: multiCommand.name,
    meaning: parts.map(({ meaning }) => meaning).join('; '),
    text: parts.map(({ text }) => text).join('; '),
    values: parts.flatMap(({ values }) => values ?? []),
    encapsulations: first?.encapsulations.slice(0, depth) ?? [],
    parts,
    invalid: parts.find(({ invalid }) => invalid)?.invalid,
  };
}

/** A request is the host's where the host's layout accounts for exactly its bytes, or the stick's can't read it. */
export function guessSender(bytes: Uint8Array, nodeIdBits: 8 | 16): 'stick' | 'host' {
  const { frame } = splitFrame(bytes);
  const fn = frame?.type === 'request' ? findFunction(frame.functionId, frame.payload) : undefined;
  if (!frame || !fn?.request) return 'stick';
  if (!fn.callback && !fn.unsolicited) return 'host';
  const { fields } = decodePart(fn, 'request', frame.payload, nodeIdBits);
  // An older stick's callback of four bytes has the shape of a request to send nothing.
  if (!fields || (fields as { command?: Uint8Array }).command?.length === 0) return 'stick';
  if (decodePart(fn, fn.callback ? 'callback' : 'unsolicited', frame.payload, nodeIdBits).invalid) return 'host';
  try {
    return encodeLayout(fn.request, fields, { nodeIdBits }).length === frame.payload.length ? 'host' : 'stick';
  } catch {
    return 'stick';
  }
}

function blank(bytes: Uint8Array, { secret, invalid, command, commandOffset }: FrameDescription): Uint8Array {
  let blanked: Uint8Array;
  if (secret) {
    blanked = Uint8Array.from(bytes).fill(0, PAYLOAD_OFFSET);
  } else if (invalid) {
    blanked = blankAnywhere(bytes);
  } else if (command && commandOffset !== undefined) {
    const shown = blankCommand(command);
    if (shown === command) return bytes;
    blanked = Uint8Array.from(bytes);
    blanked.set(shown, commandOffset);
  } else {
    return bytes;
  }
  // A good checksum is made anew: the old one would tell of the secret, and none would make the frame look damaged.
  const { frame } = splitFrame(bytes);
  if (frame) blanked = encodeFrame({ ...frame, payload: blanked.subarray(PAYLOAD_OFFSET, -1) });
  return sameBytes(blanked, bytes) ? bytes : blanked;
}

/** The frame with every key, PIN and code set to zero; the same array where it holds none. */
export function blankFrame(bytes: Uint8Array, { from, nodeIdBits = 8 }: FrameOptions = {}): Uint8Array {
  return blank(bytes, describeFrame(bytes, from ?? guessSender(bytes, nodeIdBits), nodeIdBits));
}

/** Never throws: whatever is wrong with the bytes is in `invalid`. */
export function decodeFrame(
  bytes: Uint8Array,
  options: FrameOptions = {},
  namesOf?: (nodeId: number | undefined) => Names,
): DecodedFrame {
  const { nodeIdBits = 8, from = guessSender(bytes, nodeIdBits) } = options;
  const description = describeFrame(bytes, from, nodeIdBits);
  const { kind, functionId = 0, name, text, nodeId, callbackId, command, invalid } = description;
  const said = text ? `${name}: ${text}` : name;
  return {
    from,
    kind,
    function: functionId,
    functionName: name,
    functionText: text,
    nodeId,
    callbackId,
    secret: blank(bytes, description) !== bytes,
    ...(command
      ? decodeCommand(command, from, namesOf?.(nodeId))
      : { name, meaning: said, text: said, encapsulations: [], invalid }),
  };
}
