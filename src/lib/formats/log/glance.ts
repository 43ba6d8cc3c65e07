/**
 * Nearly all of a log is commands on their way to or from a node. A pass needs three or four fields of those frames, and
 * reading just these in place is many times quicker than decoding a whole layout.
 */
import { decodePart, sendData, type AnyFunction, type NodeIdBits, type Part } from '../../zwave/serial-api/functions';

export type Fields = Record<string, unknown>;

/** After a request's command come the options, a bridge's four bytes of route, and the callback id. */
const trailerOf = (fn: AnyFunction): number => (fn === sendData ? 2 : 6);

/** What `decodePart` gives, or for a function that carries a command, as much of it as a pass needs. */
export function glance(fn: AnyFunction, part: Part, payload: Uint8Array, bits: NodeIdBits): Fields | undefined {
  if (!fn.commandOffset) return decodePart(fn, part, payload, bits).fields as Fields | undefined;
  if (part === 'response') return payload.length ? {} : undefined;
  if (part === 'callback') return payload.length > 1 ? { txStatus: payload[1] } : undefined;

  const start = fn.commandOffset(bits / 8);
  const end = start + (payload[start - 1] ?? 0);
  const trailer = part === 'request' ? trailerOf(fn) : 0;
  if (end + trailer > payload.length) return undefined;
  return {
    nodeId: (bits === 16 ? (payload[start - 3] ?? 0) * 256 : 0) + (payload[start - 2] ?? 0),
    command: payload.subarray(start, end),
    callbackId: trailer ? payload[end + trailer - 1] : undefined,
  };
}

/** Tells the host's request to send a command from the stick's callback: only the request is filled by its command. */
export function isSendRequest(fn: AnyFunction, payload: Uint8Array, bits: NodeIdBits): boolean {
  if (!fn.request || !fn.commandOffset) return false;
  const start = fn.commandOffset(bits / 8);
  const length = payload[start - 1] ?? 0;
  return length > 0 && start + length + trailerOf(fn) === payload.length;
}
