/** Decodes and filters the traffic log. It is loaded when someone first looks. */
import { toHex } from '../zwave/codec/bytes';
import { ACK } from '../zwave/link/frame';
import { blankFrame, decodeCommand, decodeFrame } from '../zwave/transport/decode';
import type { Entry, TrafficFilter, TrafficRow } from './traffic-types';

/** Oldest first. */
export function rowsOf(
  entries: readonly Entry[],
  { text = '', nodeId, from, show = 'all', until = Infinity }: TrafficFilter = {},
): TrafficRow[] {
  const words = String(text ?? '')
    .toLowerCase()
    .split(/\s+/)
    .filter(Boolean);
  const isShown = (row: TrafficRow): boolean =>
    show === 'all' ||
    (show === 'problems'
      ? row.problem !== undefined
      : show === 'frames'
        ? row.hex.length > 2
        : row.commandClass !== undefined);
  const holdsWords = ({ text, functionName, hex, problem = '' }: TrafficRow): boolean => {
    const all = words.length
      ? `${text} ${functionName} ${problem} ${hex} ${hex.replaceAll(' ', '')}`.toLowerCase()
      : '';
    return words.every((word) => all.includes(word));
  };
  return entries
    .filter(
      (entry) => entry.seq <= until && (!from || entry.from === from) && (show === 'all' || entry.bytes[0] !== ACK),
    )
    .map((entry) => (entry.row ??= rowOf(entry)))
    .filter((row) => (nodeId === undefined || row.nodeId === nodeId) && isShown(row) && holdsWords(row));
}

function rowOf({ seq, at, from, bytes, nodeIdBits, plaintext, dropped }: Entry): TrafficRow {
  const frame = decodeFrame(bytes, { from, nodeIdBits });
  const inner = plaintext && frame.commandClass !== undefined ? decodeCommand(plaintext, from) : undefined;
  const { endpoint, commandClass, name, text, invalid } = inner ?? frame;
  const { kind, nodeId, functionName, functionText } = frame;
  return {
    seq,
    at,
    from,
    kind,
    nodeId,
    endpoint,
    commandClass,
    name,
    text,
    functionName,
    functionText,
    encapsulations: inner ? [...frame.encapsulations, frame.name, ...inner.encapsulations] : frame.encapsulations,
    hex: toHex(frame.secret ? blankFrame(bytes, { from, nodeIdBits }) : bytes, ' '),
    plaintextHex: inner && plaintext && toHex(plaintext, ' '),
    problem: invalid ?? dropped ?? (from === 'stick' && bytes.length === 1 && bytes[0] !== ACK ? name : undefined),
  };
}
