/** Reads one serial frame for people: the traffic page, the log viewer and `decode`. */
import { holdsSecret, layoutText, type Layout } from '../codec/layout';
import { ACK, CAN, decodeFrame, NAK, PAYLOAD_OFFSET, SOF, type Frame } from '../link/frame';
import { decodePart, findFunction, functionName, type AnyFunction, type NodeIdBits, type Part } from './functions';

export interface FrameDescription {
  kind: Part | 'ack' | 'nak' | 'can' | 'noise';
  /** Absent for ACK, NAK, CAN and noise. */
  functionId?: number;
  subCommand?: number;
  name: string;
  fields?: Record<string, unknown>;
  nodeId?: number;
  callbackId?: number;
  /** The carried command, cut by its own length byte, and where in the frame it starts. */
  command?: Uint8Array;
  commandOffset?: number;
  /** The fields in words. The carried command is left out, since it can hold a secret. */
  text: string;
  /** The frame can hold keys (it carries the stick's memory), so its bytes may not be logged. */
  secret?: boolean;
  /** Why the content can't be trusted. */
  invalid?: string;
}

const SIGNALS: Readonly<Record<number, FrameDescription>> = {
  [ACK]: { kind: 'ack', name: 'ACK', text: '' },
  [NAK]: { kind: 'nak', name: 'NAK', text: '' },
  [CAN]: { kind: 'can', name: 'CAN', text: '' },
};

function partOf(type: Frame['type'], from: 'stick' | 'host', fn: AnyFunction | undefined): Part {
  if (type === 'response') return 'response';
  if (from === 'host') return 'request';
  return fn?.callback ? 'callback' : 'unsolicited';
}

function describeBroken(bytes: Uint8Array, from: 'stick' | 'host', reason: string): FrameDescription {
  const invalid = `The frame is damaged: ${reason}.`;
  const functionId = bytes[3];
  if (bytes[0] !== SOF || functionId === undefined) return { kind: 'noise', name: 'Noise', text: '', invalid };
  const fn = findFunction(functionId);
  const kind = partOf(bytes[2] === 1 ? 'response' : 'request', from, fn);
  const layout = fn?.[kind];
  return { kind, functionId, name: functionName(functionId), text: '', invalid, secret: layout && holdsSecret(layout) };
}

function offsetOfCommand(fn: AnyFunction, frame: Frame, command: Uint8Array, nodeIdBits: NodeIdBits): number {
  // A multicast has a list of any length in front, and two bytes behind.
  return PAYLOAD_OFFSET + (fn.commandOffset?.(nodeIdBits / 8) ?? frame.payload.length - command.length - 2);
}

/** Never throws: whatever is wrong with the bytes is in `invalid`. */
export function describeFrame(bytes: Uint8Array, from: 'stick' | 'host', nodeIdBits: NodeIdBits = 8): FrameDescription {
  const signal = bytes.length === 1 && SIGNALS[bytes[0] ?? 0];
  if (signal) return { ...signal };
  const { frame, invalid } = decodeFrame(bytes);
  if (!frame) return describeBroken(bytes, from, invalid);

  const { functionId, payload } = frame;
  const fn = findFunction(functionId, payload);
  const kind = partOf(frame.type, from, fn);
  const description: FrameDescription = { kind, functionId, name: fn?.name ?? functionName(functionId), text: '' };
  const layout: Layout | undefined = fn?.[kind];
  if (!fn || !layout) return description;

  if (fn.subCommand !== undefined) description.subCommand = fn.subCommand;
  if (holdsSecret(layout)) description.secret = true;
  const decoded = decodePart(fn, kind, payload, nodeIdBits);
  if (decoded.invalid !== undefined) return { ...description, invalid: `${fn.name} is malformed: ${decoded.invalid}.` };

  const fields: Record<string, unknown> = decoded.fields ?? {};
  const { nodeId, callbackId, command } = fields;
  description.fields = fields;
  if (typeof nodeId === 'number') description.nodeId = nodeId;
  if (typeof callbackId === 'number') description.callbackId = callbackId;
  if (command instanceof Uint8Array) {
    description.command = command;
    description.commandOffset = offsetOfCommand(fn, frame, command, nodeIdBits);
  }
  description.text = layoutText(layout, description.command ? { ...fields, command: undefined } : fields);
  return description;
}
